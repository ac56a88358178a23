# Short, since a campaign runs each failure dozens of times.
format: vcts-scenario/1
name: a pair runs down to a stop
line: {length: 1.2 km, speed_limits: 60 km/h, gradients: -28 permil}
stock: {unit: {length: 60 m}}
trains:
  - {id: A}
  - {id: B, follow: A}
