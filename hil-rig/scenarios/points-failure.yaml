# B gets no authority over them, stops with its service brake, and goes on when they are mended.
format: vcts-scenario/1
name: points fail to lock between two splitting trains
network:
  tracks:
    trunk: {length: 5 km, speed_limits: 80 km/h}
    main: {length: 1.5 km, speed_limits: 80 km/h}
    branch: {length: 1.5 km, speed_limits: 80 km/h}
  points:
    - {id: junction, from: trunk, to: [main, branch]}
stock:
  unit: {length: 80 m, mass: 150 t, max_speed: 120 km/h}
trains:
  - {id: A, route: [trunk, main]}
  - {id: B, route: [trunk, branch], follow: A}
events:
  - {at: 200 s, do: points-failure, points: junction, for: 160 s}
expect:
  min_gap: 2 m
  max_interventions: 0
  arrive_by: 520 s
  sequence:
    - {train: B, state: decoupling, min_speed: 60 km/h}
    - {train: B, state: moving-block, on: trunk, max_speed: 0, after: 300 s}
    - {train: B, on: branch, after: 360 s}
