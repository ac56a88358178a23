# Operational scenario 1. Run it with --set control.relativity=0 to see what relative braking distance buys.
format: vcts-scenario/1
name: two units couple at rest and stay coupled
line:
  length: 8 km
  speed_limits: 100 km/h
  stops: [{name: Midway, at: 4 km, length: 200 m}, {name: Terminus, at: 7.9 km, length: 200 m}]
stock:
  unit: {length: 80 m, mass: 150 t, max_speed: 120 km/h}
trains:
  - {id: A}
  - {id: B, follow: A}
expect:
  min_gap: 2 m
  max_interventions: 0
  stop_error: 1.5 m
  sequence:
    - {train: B, state: coupled, behind: A, max_speed: 0, before: 10 s}
    - {train: B, state: coupled, behind: A, min_speed: 85 km/h}
    - {train: B, state: coupled, behind: A, max_speed: 0, max_gap: 15 m}
    - {train: B, state: coupled, behind: A, min_speed: 85 km/h}
