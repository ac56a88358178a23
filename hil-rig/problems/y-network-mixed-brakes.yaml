# y-network with the brakes of scenarios 1-1 and 2-1 in Miao's thesis (2021), table 5.6. The trains take the two kinds in turn.
format: vcts-problem/1
name: trains with unequal brakes that part at a junction
train_count: 6
pattern: batch                # or turns
signalling: virtual-coupling  # or moving-block
objective: rtmin              # or atmin, nummax
rules: protection             # or published
period: 25 min                # for nummax
network:
  tracks:
    trunk:
      length: 29.5 km
      speed_limits: 150 km/h
      stops: [{name: A, at: 0 m, dwell: 0 s, length: 400 m}]
    to C:
      length: 15.5 km
      speed_limits: 150 km/h
      stops: [{name: B, at: 500 m, dwell: 180 s, length: 400 m}, {name: C, at: 15.5 km, length: 400 m}]
    to D:
      length: 10.5 km
      speed_limits: 150 km/h
      stops: [{name: B, at: 500 m, dwell: 180 s, length: 400 m}, {name: D, at: 10.5 km, length: 400 m}]
  points: [{id: before B, from: trunk, to: [to C, to D], moving_time: 10 s}]
routes:
  C: [trunk, to C]
  D: [trunk, to D]
stock:
  weak: &weak
    {length: 180 m, mass: 480 t, rotating_mass_factor: 1.07, max_speed: 150 km/h, max_force: 450 kN, max_power: 9000 kW,
     davis: {a: 10689, b: 289.06, c: 11.282}, service_brake: 0.6 m/s2}
  strong: {<<: *weak, service_brake: 0.8 m/s2}
