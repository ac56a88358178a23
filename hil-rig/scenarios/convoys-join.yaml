# Both orders come from the trackside while the trains run.
format: vcts-scenario/1
name: two convoys become one, and part again
line: {length: 14 km, speed_limits: 80 km/h}
stock:
  unit: {length: 80 m, mass: 150 t, max_speed: 120 km/h}
trains:
  - {id: A, head: 1 km}
  - {id: B, follow: A}
  - {id: C, head: 200 m}
  - {id: D, follow: C}
events:
  - {at: 60 s, do: couple, train: C, to: B}
  - {at: 450 s, do: split, train: C}
expect:
  min_gap: 2 m
  max_interventions: 0
  sequence:
    - {train: C, state: moving-block, min_speed: 60 km/h}
    - {train: C, state: coupled, behind: B, min_speed: 60 km/h, max_gap: 120 m}
    - {train: C, state: decoupling, after: 450 s}
    - {train: C, state: moving-block, min_speed: 40 km/h}
    - {train: D, state: coupled, behind: C, after: 520 s}
