# Operational scenario 2. B falls back just far enough for the points to move between the two, and does not stop.
format: vcts-scenario/1
name: a convoy splits in motion before a junction
network:
  tracks:
    trunk: {length: 7 km, speed_limits: 100 km/h}
    main: {length: 2 km, speed_limits: 100 km/h}
    branch: {length: 2 km, speed_limits: 80 km/h}
  points:
    - {id: junction, from: trunk, to: [main, branch]}
stock:
  unit: {length: 80 m, mass: 150 t, max_speed: 120 km/h}
trains:
  - {id: A, route: [trunk, main]}
  - {id: B, route: [trunk, branch], follow: A}
expect:
  min_gap: 2 m
  max_interventions: 0
  sequence:
    - {train: B, state: coupled, behind: A, min_speed: 85 km/h}
    - {train: B, state: decoupling, min_speed: 85 km/h}
    - {train: B, state: moving-block, on: trunk, min_speed: 60 km/h}
    - {train: B, on: branch, min_speed: 60 km/h}
