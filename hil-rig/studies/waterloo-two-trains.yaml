# The comparison of Quaglietta and Goverde (2019): two Class 455 trains of eight cars, and four kinds of signalling.
# They give only the gains for stopping trains on different routes. Stations and stock are Erdem's (2023).
# Our assumptions: a level line at 100 km/h, dwells of 60 s, blocks of 600 m, points that take 8 s, and all delays and errors.
format: vcts-study/1
name: two trains from Waterloo to Surbiton
network:
  dwell: 60 s
  tracks:
    trunk:
      length: 17900 m
      speed_limits: 100 km/h
      stops: [{name: Clapham Junction, at: 6437 m}, {name: Wimbledon, at: 11668 m}, {name: Raynes Park, at: 14082 m}]
    main: {length: 2100 m, speed_limits: 100 km/h, stops: [{name: Surbiton, at: 1412 m}]}
    branch: {length: 2100 m, speed_limits: 100 km/h, stops: [{name: Surbiton branch, at: 1412 m}]}
  points: [{id: Berrylands, from: trunk, to: [main, branch]}]
routes: {main: [trunk, main], branch: [trunk, branch]}
blocks: {length: 600 m}
stock:
  class 455: {length: 164 m, mass: 264 t, max_speed: 121 km/h, max_force: 165 kN, max_power: 2000 kW, seats: 488,
              service_brake: 0.675 m/s2, emergency_brake: {guaranteed: 0.9 m/s2, max: 1 m/s2}, brake_delay: 1 s}
timetable:
  - &first {train: 1, depart: 8:00}
  - &second {train: 2, depart: 8:00}
convoy: endless
control: {cycle: 100 ms, command_timeout: 300 ms, period: 500 ms}
radio: {t2t: {jitter: 0 s, loss: 0 %}, t2g: {jitter: 0 s, loss: 0 %}}
plant: {errors: none}
cases:
  - name: through, same route
    vary: &systems {signalling: [fixed-block, etcs-l2, moving-block, virtual-coupling]}
  - name: through, diverging
    set: {timetable: &apart [*first, {<<: *second, route: branch}]}
    vary: *systems
  - name: stopping, same route
    set: {calls: all}
    vary: *systems
  - name: stopping, diverging
    set: {calls: all, timetable: *apart}
    vary: *systems
  - vary:
      network.tracks.trunk.speed_limits: [80 km/h, 60 km/h, 40 km/h, 20 km/h]
      signalling: [moving-block, virtual-coupling]
