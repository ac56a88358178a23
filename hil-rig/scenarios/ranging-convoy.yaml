# What it takes to run really close: closed-loop brakes with a narrow spread, a fast link and a range sensor.
format: vcts-scenario/1
name: two metro units with a fast link and a range sensor
line:
  length: 8 km
  speed_limits: [[0 m, 80 km/h]]
stock:
  metro:
    length: 120 m
    mass: 200 t
    emergency_brake: {guaranteed: 1.0 m/s2, max: 1.02 m/s2}
    brake_delay: 0.3 s
trains:
  - {id: A, stock: metro}
  - {id: B, stock: metro, follow: A}
control: {outage_budget: 80 ms}
sensors:
  speed_error: 0.25 km/h
  range: {max: 200 m, error: 0.2 m}
radio:
  t2t: {period: 20 ms, latency: 5 ms, jitter: 2 ms}
expect: {min_gap: 2 m, max_gap: 35 m, max_interventions: 0, max_jerk: 1 m/s3}
