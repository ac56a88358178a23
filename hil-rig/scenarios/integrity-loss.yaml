# They stop on their own brake, and B behind them. When the train is whole again, the convoy forms anew.
format: vcts-scenario/1
name: the leader loses its rear vehicles
line: {length: 7 km, speed_limits: 80 km/h}
stock:
  unit: {length: 80 m, mass: 150 t, max_speed: 120 km/h}
trains:
  - {id: A}
  - {id: B, follow: A}
events:
  - {at: 100 s, do: integrity-loss, train: A, for: 90 s}
expect:
  min_gap: 2 m
  max_interventions: 1
  arrive_by: 520 s
  sequence:
    - {train: B, state: coupled, min_speed: 70 km/h, before: 100 s}
    - {train: B, state: moving-block, refused: no-integrity, max_speed: 0}
    - {train: B, state: coupled, behind: A, min_speed: 60 km/h, after: 190 s}
