# The express runs through Halt at full speed. The slip stays coupled until it has to brake for the platform.
format: vcts-scenario/1
name: the rear unit slips off to call at a station
line:
  length: 9 km
  speed_limits: 120 km/h
  stops: [{name: Halt, at: 5 km, length: 100 m}, {name: City, at: 8.9 km}]
stock:
  unit: {length: 80 m, mass: 150 t, max_speed: 120 km/h}
trains:
  - {id: express, stops: [City]}
  - {id: slip, follow: express}
events:
  - {at: 0 s, do: split, train: slip, before: Halt}
expect:
  min_gap: 2 m
  max_interventions: 0
  stop_error: 1.5 m
  sequence:
    - {train: slip, state: coupled, behind: express, min_speed: 105 km/h}
    - {train: slip, state: decoupling, min_speed: 105 km/h, max_gap: 200 m}
    - {train: slip, state: moving-block, max_speed: 0, min_gap: 500 m}
    - {train: express, min_speed: 110 km/h, after: 190 s}
