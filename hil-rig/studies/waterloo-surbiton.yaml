# The case study of Erdem's thesis (2023), chapter 7. Stations, dwells, stock and times are his.
# Our assumptions: level track; two units a train, which his seat figures imply; resistance by mass; trains 3, 6, 9 and 12
# turn off at New Malden and 5 and 10 at Raynes Park; the same sections under Level 2 as under fixed block.
# He allows 60 s at a junction for the points and a stop before them. Protection adds the stop, so the points take his 10 s.
# His 5.5 s of delay are 2.5 s for the brake, 1 s on board and 2 s for the radio.
format: vcts-study/1
name: London Waterloo to Surbiton under four kinds of signalling
network:
  tracks:
    inner:
      length: 13981 m
      speed_limits: 120 km/h
      stops:
        - {name: Waterloo, at: 0 m}
        - {name: Vauxhall, at: 2012 m, dwell: 60 s}
        - {name: Clapham Junction, at: 6437 m, dwell: 60 s}
        - {name: Earlsfield, at: 8851 m}
        - {name: Wimbledon, at: 11668 m, dwell: 60 s}
    middle:
      length: 1810 m
      speed_limits: 120 km/h
      stops: [{name: Raynes Park, at: 101 m}, {name: New Malden, at: 1710 m}]
    outer:
      length: 3521 m
      speed_limits: 120 km/h
      stops: [{name: Berrylands, at: 1912 m}, {name: Surbiton, at: 3521 m, dwell: 60 s}]
    first branch: {length: 500 m, speed_limits: 80 km/h}
    second branch: {length: 500 m, speed_limits: 80 km/h}
  points:
    - {id: Raynes Park, from: inner, to: [middle, first branch], moving_time: 10 s}
    - {id: New Malden, from: middle, to: [outer, second branch], moving_time: 10 s}
routes:
  main: [inner, middle, outer]
  first branch: [inner, first branch]
  second branch: [inner, middle, second branch]
stock:
  class 455: &unit
    {length: 164 m, mass: 264 t, max_speed: 121 km/h, max_force: 165 kN, max_power: 2000 kW, seats: 488,
     service_brake: 0.675 m/s2, emergency_brake: {guaranteed: 0.675 m/s2, max: 0.675 m/s2}, brake_delay: 2.5 s}
  class 450: {<<: *unit, mass: 352 t, max_speed: 160 km/h, max_force: 380 kN, max_power: 3000 kW, seats: 570}
  class 707: {<<: *unit, length: 204 m, mass: 330 t, max_speed: 160 km/h, max_force: 303 kN, max_power: 2400 kW, seats: 550}
timetable:
  - {train: 1, stock: class 450, Waterloo: 8:03, Vauxhall: 8:06, Clapham Junction: 8:11, Earlsfield: 8:15, Wimbledon: 8:18:30, Surbiton: 8:26:30}
  - {train: 2, stock: class 455, Waterloo: 8:06, Vauxhall: 8:09, Clapham Junction: 8:14, Earlsfield: 8:18, Wimbledon: 8:21:30,
     Raynes Park: 8:25, New Malden: 8:27:30, Berrylands: 8:30, Surbiton: 8:33:30}
  - {train: 3, stock: class 707, route: second branch, Waterloo: 8:12, Vauxhall: 8:15, Clapham Junction: 8:20, Wimbledon: 8:27:30,
     Raynes Park: 8:31, New Malden: 8:33:30}
  - {train: 4, stock: class 455, Waterloo: 8:20}
  - {train: 5, stock: class 455, route: first branch, Waterloo: 8:24}
  - {train: 6, stock: class 455, route: second branch, Waterloo: 8:27}
  - {train: 7, stock: class 455, Waterloo: 8:33}
  - {train: 8, stock: class 455, Waterloo: 8:36}
  - {train: 9, stock: class 707, route: second branch, Waterloo: 8:42}
  - {train: 10, stock: class 455, route: first branch, Waterloo: 8:50}
  - {train: 11, stock: class 455, Waterloo: 8:54}
  - {train: 12, stock: class 455, route: second branch, Waterloo: 8:57}
calls: all
turnaround: 15 min
calibrate: {speeds_from: 2, occupation: 75 %}
delay: {at: Vauxhall, for: 100 s}
random_dwell: {mean: 10 s, runs: 2}
sensors: {position_error: 5 m, odometry_error: 5 %, speed_error: 2 km/h}
control:
  cycle: 250 ms
  command_timeout: 1 s
  outage_budget: 1 s
  period: 1 s
  horizon: 12 s
  max_jerk: 0.5 m/s3
  stop_tolerance: 2 m
radio:
  t2t: {period: 500 ms, latency: 500 ms, jitter: 0 s, loss: 0 %}
  t2g: {period: 1 s, latency: 1 s, jitter: 0 s, loss: 0 %}
plant: {errors: none}
cases:
  - name: fast link and ranging, convoy 4, relativity 1
    convoy: 4
    set:
      control.cycle: 100 ms
      control.period: 500 ms
      control.command_timeout: 200 ms
      control.outage_budget: 200 ms
      radio.t2t: {period: 100 ms, latency: 20 ms, jitter: 0 s, loss: 0 %}
      sensors.range: {max: 300 m, error: 0.3 m}
  - vary: {relativity: [1, 0.5, 0], convoy: [4, 3, 2]}
    published: {trains_per_hour: [63, 54, 51, 62, 52, 48, 57, 49, 46]}
  - vary: {signalling: [moving-block, etcs-l2, fixed-block]}
    published: {trains_per_hour: [28, 20, 16]}
