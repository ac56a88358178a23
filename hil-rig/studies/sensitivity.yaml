# What the headway of a convoy depends on, after Erdem (2023), section 5.2.
# The train, its delays and its speed error are his. His 5.5 s are 2.5 s for the brake, 1 s on board and 2 s for the radio.
# Our assumptions: a level line at 201 km/h, 400 kN of traction, 6,000 kW for his misprinted 600, and a balise every 500 m.
format: vcts-study/1
name: what the headway depends on
network:
  tracks:
    line: {length: 30 km, speed_limits: 201 km/h}
stock:
  pendolino: &unit
    {length: 217.5 m, mass: 592.8 t, max_speed: 201 km/h, max_force: 400 kN, max_power: 6000 kW, seats: 469,
     davis: {a: 5421.5, b: 69.03, c: 10.3}, service_brake: 0.675 m/s2,
     emergency_brake: {guaranteed: 0.675 m/s2, max: 0.675 m/s2}, brake_delay: 2.5 s}
  follower: *unit
timetable:
  - &first {train: 1, stock: pendolino, depart: 8:00}
  - &second {train: 2, stock: follower, depart: 8:00}
calls: all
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
  - vary: {relativity: [0, 0.25, 0.5, 0.75, 1]}
    published: {cruise_headway_s: [50.8, 42.8, 34.0, 23.6, 12.2]}
  - vary: {margin: [dynamic, constant], relativity: [1, 0]}
    published: {headway_s: [14.8, 50.8, 26.6, 53]}
  - name: acceleration 0.3 m/s2
    set: {stock.pendolino: &force192 {<<: *unit, max_force: 192 kN}, stock.follower: *force192}
    vary: {relativity: [1, 0]}
    published: {headway_s: [13.6, 51.6]}
  - name: acceleration 1.0 m/s2
    set: {stock.pendolino: &force640 {<<: *unit, max_force: 640 kN}, stock.follower: *force640}
    vary: {relativity: [1, 0]}
    published: {headway_s: [13.4, 51.6]}
  - name: braking 0.5 m/s2
    set:
      stock.pendolino: &brake5 {<<: *unit, service_brake: 0.5 m/s2, emergency_brake: {guaranteed: 0.5 m/s2, max: 0.5 m/s2}}
      stock.follower: *brake5
    vary: {relativity: [1, 0]}
    published: {headway_s: [16.6, 63.8]}
  - name: braking 0.9 m/s2
    set:
      stock.pendolino: &brake9 {<<: *unit, service_brake: 0.9 m/s2, emergency_brake: {guaranteed: 0.9 m/s2, max: 0.9 m/s2}}
      stock.follower: *brake9
    vary: {relativity: [1, 0]}
    published: {headway_s: [13.2, 40.6]}
  - name: braking 1.3 m/s2
    set:
      stock.pendolino: &brake13 {<<: *unit, service_brake: 1.3 m/s2, emergency_brake: {guaranteed: 1.3 m/s2, max: 1.3 m/s2}}
      stock.follower: *brake13
    vary: {relativity: [1, 0]}
    published: {headway_s: [13.2, 30.8]}
  - name: length 150 m
    set: {stock.pendolino: &length150 {<<: *unit, length: 150 m, seats: 323}, stock.follower: *length150}
    vary: {relativity: [1, 0]}
    published: {headway_s: [13.4, 61.2]}
  - name: length 350 m
    set: {stock.pendolino: &length350 {<<: *unit, length: 350 m, seats: 755}, stock.follower: *length350}
    vary: {relativity: [1, 0]}
    published: {headway_s: [23, 68.8]}
  - name: length 650 m
    set: {stock.pendolino: &length650 {<<: *unit, length: 650 m, seats: 1402}, stock.follower: *length650}
    vary: {relativity: [1, 0]}
    published: {headway_s: [40.2, 83.4]}
  - name: follower 20 % weaker
    set:
      stock.follower: {<<: *unit, max_force: 320 kN, max_power: 4800 kW,
                       service_brake: 0.54 m/s2, emergency_brake: {guaranteed: 0.54 m/s2, max: 0.54 m/s2}}
    vary: {relativity: [1, 0]}
    published: {headway_s: [34.8, 51.6]}
  - name: follower 20 % stronger
    set:
      stock.follower: {<<: *unit, max_force: 480 kN, max_power: 7200 kW,
                       service_brake: 0.81 m/s2, emergency_brake: {guaranteed: 0.81 m/s2, max: 0.81 m/s2}}
    vary: {relativity: [1, 0]}
    published: {headway_s: [13.4, 50.8]}
  - name: one long platform
    set: {network.tracks.line.stops: [{name: Halt, at: 15 km}]}
    published: {headway_s: 15}
  - name: one short platform
    set: {network.tracks.line.stops: [{name: Halt, at: 15 km, length: 230 m}]}
    published: {headway_s: 30.8}
  - name: two platforms
    set:
      network:
        tracks:
          line: {length: 14.5 km, speed_limits: 201 km/h}
          left: {length: 600 m, speed_limits: 201 km/h, stops: [{name: Halt 1, at: 500 m, length: 230 m}]}
          right: {length: 600 m, speed_limits: 201 km/h, stops: [{name: Halt 2, at: 500 m, length: 230 m}]}
          onward: {length: 14.9 km, speed_limits: 201 km/h}
        points:
          - {id: in, from: line, to: [left, right], moving_time: 10 s}
          - {id: out, from: [left, right], to: onward, moving_time: 10 s}
      routes: {left: [line, left, onward], right: [line, right, onward]}
      timetable: [*first, {<<: *second, route: right}]
    published: {headway_s: 36.6}
  - name: 2 stops
    set: {network.tracks.line.stops: [{at: 15 km}, {at: 30 km}]}
    published: {headway_s: 18.2}
  - name: 4 stops
    set: {network.tracks.line.stops: [{at: 7.5 km}, {at: 15 km}, {at: 22.5 km}, {at: 30 km}]}
    published: {headway_s: 24.6}
  - name: 6 stops
    set: {network.tracks.line.stops: [{at: 5 km}, {at: 10 km}, {at: 15 km}, {at: 20 km}, {at: 25 km}, {at: 30 km}]}
    vary: {cooperation: [primary-secondary, multi-agent]}
    published: {headway_s: [30.4, 14]}
  - vary: {network.tracks.line.adhesion: [0.1, 0.06, 0.04], relativity: [1, 0]}
  - name: delay 10 s
    set: {radio.t2t.latency: 5 s}
    published: {headway_s: 14.8}
  - name: delay 20 s, errors doubled
    cooperation: multi-agent
    set: {radio.t2t.latency: 15 s, sensors.speed_error: 10 km/h, sensors.position_error: 10 m}
    published: {headway_s: 23.2}
  - name: convoys of 2 under moving block
    convoy: 2
    set:
      timetable: [*first, {<<: *second, train: 2}]
    published: {trains_per_hour: 64}
  - name: convoys of 3 under moving block
    convoy: 3
    set:
      timetable: [*first, {<<: *second, train: 2}, {<<: *second, train: 3}]
    published: {trains_per_hour: 85}
  - name: convoys of 4 under moving block
    convoy: 4
    set:
      timetable: [*first, {<<: *second, train: 2}, {<<: *second, train: 3}, {<<: *second, train: 4}]
    published: {trains_per_hour: 100}
  - name: convoys of 8 under moving block
    convoy: 8
    set:
      timetable: [*first, {<<: *second, train: 2}, {<<: *second, train: 3}, {<<: *second, train: 4},
                  {<<: *second, train: 5}, {<<: *second, train: 6}, {<<: *second, train: 7}, {<<: *second, train: 8}]
    published: {trains_per_hour: 137}
  - name: convoys of 10 under moving block
    convoy: 10
    set:
      timetable: [*first, {<<: *second, train: 2}, {<<: *second, train: 3}, {<<: *second, train: 4},
                  {<<: *second, train: 5}, {<<: *second, train: 6}, {<<: *second, train: 7}, {<<: *second, train: 8},
                  {<<: *second, train: 9}, {<<: *second, train: 10}]
    published: {trains_per_hour: 150}
