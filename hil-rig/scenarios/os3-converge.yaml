# Operational scenario 3. B is let over the points after A, which then holds back until B has closed in.
format: vcts-scenario/1
name: two trains couple in motion after a junction
network:
  tracks:
    north: {length: 2 km, speed_limits: 100 km/h}
    south: {length: 2 km, speed_limits: 100 km/h}
    trunk: {length: 9 km, speed_limits: 100 km/h}
  points:
    - {id: junction, from: [north, south], to: trunk}
stock:
  unit: {length: 80 m, mass: 150 t, max_speed: 120 km/h}
trains:
  - {id: A, route: [north, trunk]}
  - {id: B, route: [south, trunk], depart: 35 s, follow: A}
expect:
  min_gap: 2 m
  max_interventions: 0
  sequence:
    - {train: B, state: moving-block, on: south, min_speed: 60 km/h}
    - {train: B, state: coupling, behind: A, min_speed: 60 km/h}
    - {train: B, state: coupled, behind: A, on: trunk, min_speed: 60 km/h}
