format: vcts-scenario/1
name: a convoy splits for two platforms and joins again
seed: 1
stock:
  unit:
    length: 80 m
    mass: 150 t
    rotating_mass_factor: 1.08
    max_speed: 120 km/h
    max_force: 180000 N
    max_power: 2250000 W
    powered_share: 100 %
    efficiency: 85 %
    davis: {a: 1875 N, b: 30, c: 4.5, error: 0 %}
    emergency_brake: {guaranteed: 1 m/s2, max: 1.2 m/s2}
    service_brake: 0.8 m/s2
    brake_delay: 0.6 s
    brake_lag: 0.2 s
    compatibility: standard
    adjustable_brake: false
network:
  tracks:
    approach:
      length: 5 km
      speed_limits:
        - [0 m, 80 km/h]
      gradients:
        - [0 m, 0 permil]
      curve_resistance: 0.7 m
      curves:
        - [0 m, straight]
      adhesion:
        - [0 m, 0.4]
      stops: []
    platform-1:
      length: 400 m
      speed_limits:
        - [0 m, 60 km/h]
      gradients:
        - [0 m, 0 permil]
      curve_resistance: 0.7 m
      curves:
        - [0 m, straight]
      adhesion:
        - [0 m, 0.4]
      stops:
        - {name: Central 1, at: 280 m, dwell: 45 s, length: 100 m}
    platform-2:
      length: 400 m
      speed_limits:
        - [0 m, 60 km/h]
      gradients:
        - [0 m, 0 permil]
      curve_resistance: 0.7 m
      curves:
        - [0 m, straight]
      adhesion:
        - [0 m, 0.4]
      stops:
        - {name: Central 2, at: 280 m, dwell: 30 s, length: 100 m}
    onward:
      length: 6 km
      speed_limits:
        - [0 m, 80 km/h]
      gradients:
        - [0 m, 0 permil]
      curve_resistance: 0.7 m
      curves:
        - [0 m, straight]
      adhesion:
        - [0 m, 0.4]
      stops: []
  dwell: 30 s
  scale: 1
  points:
    - id: entry
      from: approach
      to: [platform-1, platform-2]
      clearance: 30 m
      moving_time: 8 s
    - id: exit
      from: [platform-1, platform-2]
      to: onward
      clearance: 30 m
      moving_time: 8 s
  balise_spacing: 500 m
signalling: virtual-coupling
control:
  law: mpc
  cycle: 20 ms
  command_timeout: 0.1 s
  standstill_gap: 2 m
  outage_budget: 200 ms
  relativity: 1
  period: 0.2 s
  horizon: 8 s
  max_jerk: 0.8 m/s3
  stop_tolerance: 0.5 m
  convoy_wait: 60 s
  max_iterations: 100
  cooperation: multi-agent
  margin: dynamic
  brake_contract: false
  gap_threshold: 30 m
  speed_threshold: 1 m/s
  split_slowdown: 25 %
  law_step: 1 s
  merge_speed: 2 m/s
  headroom: {speed: 3 %, traction: 15 %, coupling: 25 %, braking: 25 %}
  law_margin: 90.5423128858 m
sensors: {position_error: 1 m, odometry_error: 0.5 %, speed_error: 0.5 km/h}
radio:
  t2t: {period: 100 ms, latency: 20 ms, jitter: 5 ms, loss: 1 %, timeout: 1.25 s}
  t2g: {period: 1 s, latency: 200 ms, jitter: 50 ms, loss: 1 %, timeout: 10.5 s}
plant: {errors: random}
trains:
  - id: A
    stock: unit
    route: [approach, platform-1, onward]
    head: 0 m
    depart: 0 s
  - id: B
    stock: unit
    route: [approach, platform-2, onward]
    head: -85.106867284 m
    follow: A
    depart: 0 s
events: []
expect:
  min_gap: 2 m
  max_interventions: 0
  stop_error: 1.5 m
  sequence:
    - {train: A, 'on': platform-1, max_speed: 0}
    - {train: B, state: coupled, behind: A, 'on': approach, min_speed: 60 km/h}
    - {train: B, state: decoupling, 'on': approach}
    - {train: B, state: moving-block, 'on': platform-2, max_speed: 0}
    - {train: B, state: coupled, behind: A, 'on': onward, min_speed: 50 km/h}
duration: 1983 s
