# The four operational scenarios of Erdem (2023), section 5.1, and his slip coach.
# The train, its delays and its speed error are his. His 5.5 s are 2.5 s for the brake, 1 s on board and 2 s for the radio.
# Our assumptions: a level line at 201 km/h, 400 kN of traction, 6,000 kW for his misprinted 600, and a balise every 500 m.
# He allows 60 s at a junction for the points and a stop before them. Protection adds the stop, so the points take his 10 s.
format: vcts-study/1
name: operational scenarios at relative and absolute braking distance
network:
  tracks:
    trunk: &trunk {length: 25 km, speed_limits: 201 km/h}
stock:
  pendolino: &unit
    {length: 217.5 m, mass: 592.8 t, max_speed: 201 km/h, max_force: 400 kN, max_power: 6000 kW, seats: 469,
     davis: {a: 5421.5, b: 69.03, c: 10.3}, service_brake: 0.675 m/s2,
     emergency_brake: {guaranteed: 0.675 m/s2, max: 0.675 m/s2}, brake_delay: 2.5 s}
timetable:
  - &first {train: 1, depart: 8:00}
  - &second {train: 2, depart: 8:00}
convoy: endless
sensors: {position_error: 5 m, odometry_error: 0.5 %, speed_error: 5 km/h}
control:
  cycle: 100 ms
  command_timeout: 1 s
  outage_budget: 1 s
  period: 500 ms
  horizon: 10 s
  max_jerk: 0.5 m/s3
  stop_tolerance: 2 m
  cooperation: primary-secondary
radio:
  t2t: {period: 500 ms, latency: 500 ms, jitter: 0 s, loss: 0 %}
  t2g: {period: 1 s, latency: 1 s, jitter: 0 s, loss: 0 %}
plant: {errors: none}
cases:
  - name: OS1 plain line
    vary: {relativity: [1, 0]}
    published: {trains_per_hour: [240, 70]}
  - name: OS2 diverging
    set: &diverging
      network:
        tracks: {trunk: *trunk, east: &leg {length: 6 km, speed_limits: 201 km/h}, west: *leg}
        points: [&fork {id: fork, from: trunk, to: [east, west], moving_time: 10 s}]
      routes: {one: [trunk, east], other: [trunk, west]}
      timetable: &apart [*first, {<<: *second, route: other}]
    vary: {relativity: [1, 0]}
    published: {trains_per_hour: [60, 60]}
  - name: OS2 with points that take 60 s
    set:
      <<: *diverging
      network.points: [{<<: *fork, moving_time: 60 s}]
  - name: OS3 converging
    cooperation: multi-agent
    set:
      network:
        tracks: {north: *leg, south: *leg, trunk: *trunk}
        points: [&merge {id: merge, from: [north, south], to: trunk, moving_time: 10 s}]
      routes: {one: [north, trunk], other: [south, trunk]}
      timetable: *apart
    vary: {relativity: [1, 0]}
    published: {trains_per_hour: [60, 60]}
  - name: OS4 converging and diverging
    cooperation: multi-agent
    set:
      network:
        tracks: {north: *leg, south: *leg, trunk: {<<: *trunk, length: 40 km}, east: *leg, west: *leg}
        points: [*merge, *fork]
      routes: {one: [north, trunk, east], other: [south, trunk, west]}
      timetable: *apart
    vary: {relativity: [1, 0]}
    published: {trains_per_hour: [60, 60]}
  - name: slip coach, until it slips
    set:
      network.tracks.trunk.stops: [{name: Halt, at: 8.5 km}]
      stock:
        seven cars: {<<: *unit, length: 169 m, mass: 461 t, max_force: 311 kN, max_power: 4667 kW, seats: 365}
        two cars: {<<: *unit, length: 48.5 m, mass: 132 t, max_force: 89 kN, max_power: 1333 kW, seats: 104}
      timetable: [{<<: *first, stock: seven cars}, {<<: *second, stock: two cars, Halt: x}]
      measured: {to: 6.7 km}
    published: {trains_per_hour: 225}
