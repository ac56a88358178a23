# For `--mode track`, with or without `--emulate`. It also runs on the simulated plant.
format: vcts-scenario/1
name: two model trains couple and lap an oval, and the leader brakes
network:
  scale: 22.5
  balise_spacing: 1.5 m      # a magnet between the rails
  tracks:
    oval:
      length: 12 m
      speed_limits: 0.55 m/s
      curves: [[0 m, straight], [2.25 m, 1.2 m], [6 m, straight], [8.25 m, 1.2 m]]
      curve_resistance: 0.5 mm
      next: oval
stock:
  model:                     # `vcts calibrate` writes this entry for a real train
    length: 0.4 m
    mass: 1.5 kg
    rotating_mass_factor: 1
    max_speed: 0.6 m/s
    max_force: 0.3 N
    davis: {a: 0, b: 0, c: 0}
    service_brake: 0.22 m/s2
    emergency_brake: {guaranteed: 0.27 m/s2, max: 1.3 m/s2}    # a shorted motor brakes hardest at speed
    brake_delay: 60 ms
    brake_lag: 0 s
    motor: {wheel_diameter: 30 mm, full_speed: 0.96 m/s, dead_band: 20 %, time_constant: 0.8 s, delay: 40 ms}
trains:
  - {id: A, route: [oval], laps: 2, head: 2 m}
  - {id: B, route: [oval], laps: 2, head: 1.2 m, follow: A, actual: {battery: 90 %}}
control:
  command_timeout: 300 ms    # the watchdog's 200 ms, and room for a late cycle
  standstill_gap: 5 cm
  stop_tolerance: 4 cm
  gap_threshold: 30 cm
  max_jerk: 0.5 m/s3
  horizon: 4 s
  period: 100 ms
sensors:
  position_error: 2 cm
  odometry_error: 1 %
  speed_error: 4 cm/s
  range: {max: 2 m, error: 8 cm, rate_error: none}
events:
  - {at: 32 s, do: emergency-brake, train: A, for: 7 s}
expect:
  min_gap: 5 cm
  sequence:
    - {train: B, state: coupled, behind: A, min_speed: 0.45 m/s, max_gap: 1.3 m, after: 25 s}
    - {train: B, max_speed: 0 m/s, after: 32 s, before: 40 s}
    - {train: B, state: coupled, min_speed: 0.4 m/s}
