format: 1
name: coupled
description: >-
  The same operating strategy as a net, coupled to a physical model of the car that follows the NEDC.
  It starts at a standstill, at 80 % charge.
step: 0.1
stop: 1180

components:
  cycle:   {table: nedc.csv}
  vehicle: {fmu: vehicle, set: {initial_soc: 0.8}}
  health:  {net: health.yaml}

connections:
  - cycle.speed -> vehicle.demand
  - vehicle.phase -> health.phase
  - vehicle.soc -> health.soc
  - vehicle.load -> health.load
  - health.mode -> vehicle.mode
  - health.power_limit -> vehicle.power_limit
  - health.cooling -> vehicle.cooling

# hev/crosscheck.yaml has the same measures.
measures:
  mean_soc: average(1180, vehicle.soc)
  above_40: average(1180, vehicle.soc >= 0.4)
  above_30: average(1180, vehicle.soc > 0.3)
  charging: average(1180, health.marking.ChargeWanted)
  soc:      at(1180, vehicle.soc)
