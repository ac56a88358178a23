# Neither platform could take both units. The order to follow stands throughout, so they couple again beyond the
# station.
format: vcts-scenario/1
name: a convoy splits for two platforms and joins again
network:
  tracks:
    approach: {length: 5 km, speed_limits: 80 km/h}
    platform-1: {length: 400 m, speed_limits: 60 km/h, stops: [{name: Central 1, at: 280 m, length: 100 m, dwell: 45 s}]}
    platform-2: {length: 400 m, speed_limits: 60 km/h, stops: [{name: Central 2, at: 280 m, length: 100 m}]}
    onward: {length: 6 km, speed_limits: 80 km/h}
  points:
    - {id: entry, from: approach, to: [platform-1, platform-2]}
    - {id: exit, from: [platform-1, platform-2], to: onward}
stock:
  unit: {length: 80 m, mass: 150 t, max_speed: 120 km/h}
trains:
  - {id: A, route: [approach, platform-1, onward]}
  - {id: B, route: [approach, platform-2, onward], follow: A}
expect:
  min_gap: 2 m
  max_interventions: 0
  stop_error: 1.5 m
  sequence:
    - {train: A, on: platform-1, max_speed: 0}
    - {train: B, state: coupled, behind: A, on: approach, min_speed: 60 km/h}
    - {train: B, state: decoupling, on: approach}
    - {train: B, state: moving-block, on: platform-2, max_speed: 0}
    - {train: B, state: coupled, behind: A, on: onward, min_speed: 50 km/h}
