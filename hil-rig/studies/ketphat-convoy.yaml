# The test case of Ketphat, Whiteing and Liu (2021): convoys of two at 60 m/s, 180 s from one convoy to the next.
# Rates, length, margin, time step and junction are theirs. Our assumptions: mass, power, a convoy that forms at rest,
# and headways taken once it has settled.
format: vcts-study/1
name: convoys of two under the state-movement law
network:
  tracks:
    line: &line {length: 90 km, speed_limits: 65 m/s}
stock:
  unit: {length: 100 m, mass: 200 t, max_speed: 70 m/s, max_force: 108 kN, max_power: 7000 kW,
         service_brake: 0.5 m/s2, emergency_brake: {guaranteed: 0.5 m/s2, max: 0.5 m/s2}}
timetable:
  - &first {train: 1, depart: 8:00}
  - &second {train: 2, depart: 8:00}
convoy: 2
min_headway: 180 s
measured: {from: 40 km}
control:
  law: ketphat
  law_margin: 2.4 km
  law_step: 10 s
  merge_speed: 5 m/s
  cooperation: primary-secondary
  headroom: {speed: 7.7 %}  # The leader runs at 60 m/s, and its follower closes in at 65.
  cycle: 100 ms
  command_timeout: 300 ms
radio: {t2t: {jitter: 0 s, loss: 0 %}, t2g: {jitter: 0 s, loss: 0 %}}
plant: {errors: none}
cases:
  - {signalling: moving-block, published: {trains_per_hour: 20}}
  - {name: convoy, published: {trains_per_hour: 30}}
  - name: convoy at a diverging junction
    set:
      network:
        tracks:
          line: {<<: *line, speed_limits: [[0 m, 65 m/s], [89.7 km, 30 m/s]]}
          left: &leg {length: 5 km, speed_limits: [[0 m, 30 m/s], [300 m, 65 m/s]]}
          right: *leg
        points: [{id: junction, from: line, to: [left, right], moving_time: 12 s}]
      routes: {left: [line, left], right: [line, right]}
      timetable: [*first, {<<: *second, route: right}]
    published: {trains_per_hour: 23}
  - {name: convoy under mpc, law: mpc}
