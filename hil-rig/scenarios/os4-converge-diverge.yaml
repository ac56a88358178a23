# Operational scenario 4: coupling in motion after one junction, and splitting in motion before the next.
format: vcts-scenario/1
name: two trains share a trunk as one convoy
network:
  tracks:
    north: {length: 2 km, speed_limits: 100 km/h}
    south: {length: 2 km, speed_limits: 100 km/h}
    trunk: {length: 12 km, speed_limits: 100 km/h}
    east: {length: 2 km, speed_limits: 100 km/h}
    west: {length: 2 km, speed_limits: 100 km/h}
  points:
    - {id: merge, from: [north, south], to: trunk}
    - {id: fork, from: trunk, to: [east, west]}
stock:
  unit: {length: 80 m, mass: 150 t, max_speed: 120 km/h}
trains:
  - {id: A, route: [north, trunk, east]}
  - {id: B, route: [south, trunk, west], depart: 35 s, follow: A}
expect:
  min_gap: 2 m
  max_interventions: 0
  sequence:
    - {train: B, state: coupling, behind: A, min_speed: 60 km/h}
    - {train: B, state: coupled, behind: A, on: trunk, min_speed: 60 km/h}
    - {train: B, state: decoupling, min_speed: 60 km/h}
    - {train: B, state: moving-block, on: west, min_speed: 60 km/h}
