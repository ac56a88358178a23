# It comes back knowing nothing. Until C, whose radio is down, has reported too, it moves no points and gives no
# authority.
format: vcts-scenario/1
name: the RBC restarts while trains approach a junction
network:
  tracks:
    north: {length: 3 km, speed_limits: 80 km/h}
    south: {length: 3 km, speed_limits: 80 km/h}
    trunk: {length: 4 km, speed_limits: 80 km/h}
  points:
    - {id: junction, from: [north, south], to: trunk}
stock:
  unit: {length: 80 m, mass: 150 t, max_speed: 120 km/h}
trains:
  - {id: A, route: [north, trunk]}
  - {id: B, route: [north, trunk], follow: A}
  - {id: C, route: [south, trunk], depart: 20 s}
events:
  - {at: 110 s, do: rbc-restart}
  - {at: 110 s, do: radio-outage, link: t2g, train: C, for: 140 s}
expect:
  min_gap: 2 m
  max_interventions: 0
  arrive_by: 600 s
  sequence:
    - {train: A, max_speed: 0, after: 200 s, before: 250 s}
    - {train: B, state: coupled, behind: A, on: trunk, min_speed: 60 km/h, after: 250 s}
    - {train: C, on: trunk, after: 250 s}
