# The range sensor carries protection while B falls back to moving block. Without it, B needs its emergency brake.
format: vcts-scenario/1
name: a convoy rides out half a minute without its link
line: {length: 12 km, speed_limits: 80 km/h}
stock:
  unit: {length: 80 m, mass: 150 t, max_speed: 120 km/h}
trains:
  - {id: A}
  - {id: B, follow: A}
sensors:
  range: {max: 300 m, error: 0.3 m}
events:
  - {at: 100 s, do: radio-outage, link: t2t, for: 30 s}
expect:
  min_gap: 2 m
  max_interventions: 0
  arrive_by: 700 s
  sequence:
    - {train: B, state: coupled, min_speed: 70 km/h, before: 100 s}
    - {train: B, state: unintended-decoupling}
    - {train: B, state: moving-block, min_speed: 30 km/h, before: 130 s}
    - {train: B, state: coupling, after: 130 s}
    - {train: B, state: coupled, behind: A, min_speed: 60 km/h}
