# String stability: the leader's changes of speed must not grow on their way to the rear.
format: vcts-scenario/1
name: the head of eight units slows down and speeds up again
line:
  length: 10 km
  speed_limits: [[0 m, 80 km/h]]
stock:
  metro: {length: 60 m, mass: 100 t}
trains:
  - {id: U1, stock: metro}
  - {id: U2, stock: metro, follow: U1}
  - {id: U3, stock: metro, follow: U2}
  - {id: U4, stock: metro, follow: U3}
  - {id: U5, stock: metro, follow: U4}
  - {id: U6, stock: metro, follow: U5}
  - {id: U7, stock: metro, follow: U6}
  - {id: U8, stock: metro, follow: U7}
events:
  - {at: 200 s, do: set-speed, train: U1, speed: 50 km/h, for: 100 s}
expect: {min_gap: 2 m, max_interventions: 0, max_jerk: 1 m/s3}
