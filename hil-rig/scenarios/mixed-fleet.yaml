# The railcar has weaker brakes than its leader and needs a long gap. The tram-train has stronger ones, so it would
# come closest before either has stopped. The head of the convoy holds back for the weakest of the three.
format: vcts-scenario/1
name: three unlike units share a regional line
line:
  length: 14 km
  speed_limits: [[0 km, 120 km/h], [8 km, 70 km/h], [9 km, 120 km/h]]
  gradients: [[0 km, 0 permil], [2 km, 12 permil], [4 km, 0 permil], [10 km, -15 permil], [12 km, 0 permil]]
  stops: [{name: Halfway, at: 6.5 km}, {name: Harbour, at: 13.8 km}]
stock:
  electric:
    length: 80 m
    mass: 160 t
    max_speed: 160 km/h
    max_force: 190 kN
    max_power: 2600 kW
    service_brake: 0.9 m/s2
    emergency_brake: {guaranteed: 1.1 m/s2, max: 1.25 m/s2}
    brake_delay: 0.8 s
  railcar:
    length: 45 m
    mass: 85 t
    max_speed: 120 km/h
    max_force: 85 kN
    max_power: 600 kW
    service_brake: 0.65 m/s2
    emergency_brake: {guaranteed: 0.85 m/s2, max: 1.0 m/s2}
    brake_delay: 1.5 s
  tram-train:
    length: 37 m
    mass: 70 t
    max_speed: 100 km/h
    max_force: 80 kN
    max_power: 650 kW
    service_brake: 1.1 m/s2
    emergency_brake: {guaranteed: 1.6 m/s2, max: 1.9 m/s2}
    brake_delay: 0.4 s
trains:
  - {id: electric, stock: electric}
  - {id: railcar, stock: railcar, follow: electric}
  - {id: tram-train, stock: tram-train, follow: railcar}
expect: {min_gap: 2 m, max_gap: 350 m, max_interventions: 0, stop_error: 1.5 m, max_jerk: 1 m/s3}
