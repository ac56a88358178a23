# `vcts sweep margin-terms` varies the three terms of the relative braking distance. In sweep.csv, the settled gap of
# the closed loop stands beside the yardstick. Equal brakes, exact sensors and no resistance leave only those terms.
format: vcts-scenario/1
name: the gap follows latency, position error and speed error
line: {length: 6 km, speed_limits: 80 km/h}
stock:
  metro:
    davis: {a: 0, b: 0, c: 0}
    emergency_brake: {guaranteed: 1 m/s2, max: 1 m/s2}
trains:
  - {id: A}
  - {id: B, follow: A}
sensors: {odometry_error: 0 %}
radio:
  t2t: {loss: 0 %}
plant: {errors: none}
expect: {min_gap: 2 m, max_interventions: 0}
sweep:
  radio.t2t.latency: [20 ms, 300 ms, 600 ms]
  sensors.position_error: [1 m, 5 m, 10 m]
  sensors.speed_error: [0.5 km/h, 1.5 km/h, 3.1 km/h]
