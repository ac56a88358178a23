# What `vcts demo` runs: short enough to watch in real time.
format: vcts-scenario/1
name: three light-rail units run to the next stop as one convoy
line:
  length: 700 m
  speed_limits: [[0 m, 60 km/h]]
  stops: [{name: Market, at: 560 m}]
  balise_spacing: 200 m
stock:
  tram:
    length: 30 m
    mass: 50 t
    max_speed: 70 km/h
    max_force: 75 kN
    max_power: 900 kW
    service_brake: 1.2 m/s2
    emergency_brake: {guaranteed: 1.5 m/s2, max: 1.7 m/s2}
    brake_delay: 0.4 s
trains:
  - {id: A, stock: tram}
  - {id: B, stock: tram, follow: A}
  - {id: C, stock: tram, follow: B}
control:
  command_timeout: 300 ms    # room for a busy laptop; it costs 3 m of gap
expect: {min_gap: 2 m, stop_error: 1.5 m}    # what must hold whatever is pressed on the dashboard
