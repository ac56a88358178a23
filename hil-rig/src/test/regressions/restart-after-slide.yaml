# A restart must not forget the dead reckoning of a slide, or the train is too unsure of its place to close up.
format: vcts-scenario/1
name: a controller restarts after a slide, with no balise before the stop
seed: 1859930652
stock:
  tram:
    length: 30 m
    mass: 50 t
    max_speed: 70 km/h
    max_force: 75 kN
    max_power: 900 kW
    emergency_brake: {max: 1.7 m/s2}
    service_brake: 1.2 m/s2
    brake_delay: 0.4 s
line:
  length: 700 m
  speed_limits:
    - [0 m, 60 km/h]
  stops:
    - {name: Market, at: 560 m}
  balise_spacing: 200 m
control: {command_timeout: 300 ms}
trains:
  - {id: A}
  - {id: B, follow: A}
events:
  - {do: wheel-slide, at: 43.46 s, train: B, for: 2.03 s}
  - {do: controller-restart, at: 52.3 s, train: B, for: 3.46 s}
expect: {min_gap: 2 m}
duration: 213.0 s
