format: 1
name: hybrid_life
description: >-
  The whole life of a hybrid in a fleet of drivers and climates. Heat and throughput raise the battery's resistance,
  which makes more heat. Faults derate the drive unit, or leave the car stranded.
step: 0.05
stop: 8000 h

parameters:
  pace:    {value: 1, description: "Speeds up wear and failures, so that plain runs can cover a life"}
  driver:  {draw: "triangular(0.8, 1, 1.15)", description: The driver's speed over that of the cycle (assumed)}
  climate: {draw: "triangular(5, 20, 35)", unit: degC, description: Temperature of the cooling air (assumed)}

components:
  cycle: {table: nedc.csv, after: repeat}
  vehicle:
    fmu: vehicle
    set: {ambient_temperature: climate, passive_conductance: 15}
  health:
    net: health.yaml
    set:                             # mean times in hours; all assumed
      norm_op: 40000 / pace
      norm_degraded: 60000 / pace
      norm_fail: 80000 / pace
      op_degraded: 60 / pace
      op_fail: 50 / pace
      degraded_fail: 60 / pace
      cooling_life: 20000 / pace
      monitor_life: 40000 / pace
      lost_earnings: 0               # no warranty pays for them
  battery:
    net: battery.yaml
    set: {pace: pace}

connections:
  - {from: cycle.speed, to: vehicle.demand, gain: driver}
  - vehicle.phase -> health.phase
  - vehicle.soc -> health.soc
  - vehicle.load -> health.load
  - health.mode -> vehicle.mode
  - health.power_limit -> vehicle.power_limit
  - health.cooling -> vehicle.cooling
  - vehicle.temperature -> battery.temperature
  - vehicle.current -> battery.current
  - battery.resistance -> vehicle.resistance

measures:
  stranded:
    value: reach(8000 h, health.failed or battery.failed)
    description: The drive unit or a cell of the battery fails on the road
  warranty_cost:
    value: total(8000 h, health.cost) + total(8000 h, battery.cost)
    unit: EUR
    description: Workshop stays, breakdowns and battery modules
