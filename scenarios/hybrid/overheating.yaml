format: 1
name: overheating
description: >-
  The probability that the battery passes 50 °C in one cycle. A healthy car stays below that on the NEDC, so its fan or
  its drive unit has to fail first.
step: 0.25
stop: 1180

components:
  cycle:   {table: nedc.csv}
  vehicle: {fmu: vehicle}
  health:  {net: health.yaml}

connections:
  - cycle.speed -> vehicle.demand
  - vehicle.phase -> health.phase
  - vehicle.soc -> health.soc
  - vehicle.load -> health.load
  - health.mode -> vehicle.mode
  - health.power_limit -> vehicle.power_limit
  - health.cooling -> vehicle.cooling

measures:
  overheated: reach(1180, vehicle.temperature > 50)
