# An invented line with humped stations and a river dive. Sensors and radio are the defaults.
format: vcts-scenario/1
name: three metro units serve five stations as one convoy
line:
  length: 7.2 km
  speed_limits: [[0 m, 60 km/h], [200 m, 80 km/h], [2900 m, 55 km/h], [3250 m, 80 km/h], [6300 m, 60 km/h]]
  gradients:
    - [0 m, 0 permil]
    - [250 m, -18 permil]
    - [550 m, 0 permil]
    - [800 m, 18 permil]
    - [1050 m, 0 permil]
    - [2750 m, -28 permil]
    - [3300 m, 0 permil]
    - [3550 m, 26 permil]
    - [4050 m, 0 permil]
    - [5900 m, -8 permil]
    - [6500 m, 0 permil]
  curves: [[0 m, straight], [2900 m, 250 m], [3250 m, straight]]
  stops:
    - {name: Foundry, at: 1400 m}
    - {name: North Bank, at: 2650 m}
    - {name: South Bank, at: 4450 m}
    - {name: College, at: 5700 m}
    - {name: Depot Road, at: 7000 m}
  dwell: 25 s
stock:
  metro:
    length: 120 m
    mass: 200 t
    max_speed: 100 km/h
    max_force: 240 kN
    max_power: 3000 kW
    davis: {a: 2500, b: 40, c: 6}
    service_brake: 0.8 m/s2
    emergency_brake: {guaranteed: 1.0 m/s2, max: 1.2 m/s2}
    brake_delay: 0.6 s
trains:
  - {id: A, stock: metro}
  - {id: B, stock: metro, follow: A}
  - {id: C, stock: metro, follow: B}
expect: {min_gap: 2 m, max_gap: 150 m, max_interventions: 0, stop_error: 1.5 m, max_jerk: 1 m/s3}
