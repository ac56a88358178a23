# The three following laws on the same work: three metro units that call at five stations, with a restriction and a hill.
# Sensors and radio have their default errors, drawn from the seed.
format: vcts-study/1
name: three control laws on the same work
line:
  length: 9 km
  speed_limits: [[0 m, 80 km/h], [4200 m, 50 km/h], [4800 m, 80 km/h]]
  gradients: [[0 m, 0 permil], [5500 m, 15 permil], [6500 m, -15 permil], [7500 m, 0 permil]]
  stops: [{at: 1.5 km}, {at: 3.4 km}, {at: 5.2 km}, {at: 7.6 km}, {at: 9 km}]
stock:
  metro: {length: 120 m, mass: 200 t, seats: 240}
timetable:
  - {train: A, depart: 8:00}
  - {train: B, depart: 8:00}
  - {train: C, depart: 8:00}
calls: all
convoy: endless
cases:
  - vary: {law: [mpc, quaglietta, ketphat]}
