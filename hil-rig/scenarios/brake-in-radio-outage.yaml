# The worst case that the margin is made for. Each train reads its position and speed as far off as its bounds allow,
# in the direction that makes the gap look larger. Afterwards the brake is released, and the convoy goes on.
format: vcts-scenario/1
name: the leader brakes fully while the radio is down
line:
  length: 6 km
  speed_limits: [[0 m, 80 km/h]]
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
  - id: A
    stock: metro
    actual: {emergency_brake: 1.2 m/s2, brake_delay: 0 s, position_bias: 1 m, odometry_bias: 0.5 %, speed_bias: 0.5 km/h}
  - id: B
    stock: metro
    follow: A
    actual: {emergency_brake: 1.0 m/s2, brake_delay: 0.6 s, position_bias: -1 m, odometry_bias: -0.5 %, speed_bias: -0.5 km/h}
events:
  - {at: 120 s, do: radio-outage, link: t2t, for: 30 s}
  - {at: 120 s, do: emergency-brake, train: A, for: 40 s}
expect: {min_gap: 2 m, max_interventions: 1, arrive_by: 400 s}
