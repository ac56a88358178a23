# At 300 km/h the spread of the brake rate and the speed error cost far more distance than the radio does.
format: vcts-scenario/1
name: two high-speed sets run 90 km at up to 300 km/h
line:
  length: 90 km
  speed_limits: [[0 km, 160 km/h], [3 km, 300 km/h], [52 km, 230 km/h], [56 km, 300 km/h], [86 km, 160 km/h]]
  gradients: [[0 km, 0 permil], [20 km, 8 permil], [28 km, -6 permil], [38 km, 0 permil], [64 km, -12 permil], [69 km, 0 permil]]
  stops: [{name: Terminus, at: 89.5 km}]
  balise_spacing: 1 km
stock:
  express:
    length: 200 m
    mass: 430 t
    rotating_mass_factor: 1.04
    max_speed: 320 km/h
    max_force: 290 kN
    max_power: 8800 kW
    davis: {a: 3000, b: 35, c: 6.2}
    service_brake: 0.6 m/s2
    emergency_brake: {guaranteed: 0.75 m/s2, max: 0.8 m/s2}
    brake_delay: 2 s
trains:
  - {id: front, stock: express}
  - {id: rear, stock: express, follow: front}
control: {standstill_gap: 5 m, outage_budget: 500 ms}
sensors: {position_error: 5 m, odometry_error: 0.5 %, speed_error: 2 km/h}
expect: {min_gap: 5 m, max_gap: 1500 m, max_interventions: 0, stop_error: 5.5 m, max_jerk: 1 m/s3}
