# After a change: sudo systemctl restart vcts-onboard
format: vcts-onboard/1
keys: unit.keys
listen: 127.0.0.1:7450     # for a rig on another machine: this one's address, or 0.0.0.0
metrics: 127.0.0.1:9450    # or none
hardware: none             # bench (relay, watchdog and lamps) or train

# The wiring, with its defaults. Pins are GPIO numbers.
pins: {heartbeat: 17, stop_button: 27, hall: 22, brake_relay: 23, running_lamp: 5, coupled_lamp: 6, fault_lamp: 26}
pwm: {channel: 0, frequency: 20 kHz}
i2c: {bus: 1, wheel: 0x36, range: 0x10}
wheel_reversed: false
watchdog: 200 ms
marks: {length: 20 mm, sensor_behind_front: 5 cm}
