# The case study of Miao's thesis (2021), chapter 5, with 9,000 kW for the 900 that it prints.
# Our assumptions: the dwells, platforms for two trains, the period, and all that the protection rules need.
format: vcts-problem/1
name: trains that part at a junction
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
  unit:
    {length: 180 m, mass: 480 t, rotating_mass_factor: 1.07, max_speed: 150 km/h, max_force: 450 kN, max_power: 9000 kW,
     davis: {a: 10689, b: 289.06, c: 11.282}, service_brake: 0.8 m/s2}
