# Two tracks form a closed loop, and the trains end where they began.
format: vcts-scenario/1
name: a convoy laps a circle line three times
network:
  tracks:
    east: {length: 1.6 km, speed_limits: 70 km/h, stops: [{name: Harbour, at: 400 m}], next: west}
    west: {length: 1.4 km, speed_limits: 50 km/h, stops: [{name: Park, at: 700 m}], next: east}
  dwell: 15 s
stock:
  unit: {length: 80 m, mass: 150 t, max_speed: 120 km/h}
trains:
  - {id: A, route: [east, west], laps: 3, head: 400 m}
  - {id: B, route: [east, west], laps: 3, follow: A}
expect:
  min_gap: 2 m
  max_interventions: 0
  stop_error: 1.5 m
  arrive_by: 1000 s
  sequence:
    - {train: B, state: coupled, behind: A, on: west, min_speed: 40 km/h, max_gap: 60 m, after: 600 s}
