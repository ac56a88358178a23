# B turns off. C runs on its own authority for a while, and then closes up on A.
format: vcts-scenario/1
name: the middle unit leaves a convoy of three
network:
  tracks:
    trunk: {length: 6 km, speed_limits: 80 km/h}
    main: {length: 12 km, speed_limits: 80 km/h}
    branch: {length: 1.5 km, speed_limits: 80 km/h}
  points:
    - {id: junction, from: trunk, to: [main, branch]}
stock:
  unit: {length: 80 m, mass: 150 t, max_speed: 120 km/h}
trains:
  - {id: A, route: [trunk, main]}
  - {id: B, route: [trunk, branch], follow: A}
  - {id: C, route: [trunk, main], follow: B}
events:
  - {at: 0 s, do: couple, train: C, to: A}
expect:
  min_gap: 2 m
  max_interventions: 0
  sequence:
    - {train: B, state: coupled, behind: A, min_speed: 60 km/h}
    - {train: B, state: moving-block, on: branch}
    - {train: C, state: coupled, behind: B, min_speed: 60 km/h}
    - {train: C, state: decoupling}
    - {train: C, state: moving-block, min_speed: 20 km/h}
    - {train: C, state: coupled, behind: A, on: main, min_speed: 50 km/h}
