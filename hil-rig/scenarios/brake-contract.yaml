# Without the promise (--set control.brake_contract=false) the gap is several times as long. The promise holds
# through the outage.
format: vcts-scenario/1
name: a leader promises to brake no harder than its follower can
line: {length: 14 km, speed_limits: 120 km/h}
stock:
  modern:
    length: 100 m
    max_speed: 140 km/h
    emergency_brake: {guaranteed: 1.2 m/s2, max: 1.4 m/s2}
    adjustable_brake: true
  older:
    length: 100 m
    max_speed: 140 km/h
    emergency_brake: {guaranteed: 0.9 m/s2, max: 1.1 m/s2}
trains:
  - id: A
    stock: modern
    actual: {emergency_brake: 1.4 m/s2, brake_delay: 0 s, position_bias: 1 m, odometry_bias: 0.5 %, speed_bias: 0.5 km/h}
  - id: B
    stock: older
    follow: A
    actual: {emergency_brake: 0.9 m/s2, brake_delay: 0.6 s, position_bias: -1 m, odometry_bias: -0.5 %, speed_bias: -0.5 km/h}
control: {brake_contract: true}
events:
  - {at: 300 s, do: radio-outage, link: all, for: 45 s}
  - {at: 300 s, do: emergency-brake, train: A, for: 50 s}
expect:
  min_gap: 2 m
  max_interventions: 1
  sequence:
    - {train: B, state: coupled, min_speed: 114 km/h, max_gap: 70 m, after: 290 s, before: 300 s}
    - {train: B, max_speed: 0, max_gap: 20 m}
