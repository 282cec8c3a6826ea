format: 1
name: inverter_life
description: The life of an inverter, in closed loop with the heat that ages it.
step: 0.1
stop: 8000 h
components:
  duty:   {table: duty.csv, interpolation: hold, after: repeat}
  heater: {fmu: heater}
  health: {net: inverter.yaml}
connections:
  - duty.load -> heater.load
  - heater.temperature -> health.temperature
  - health.resistance -> heater.resistance
  - health.limit -> heater.limit
measures:
  cracked: reach(8000 h, health.cracked)
  dead: reach(8000 h, health.dead)
  damage: total(8000 h, health.damage)
