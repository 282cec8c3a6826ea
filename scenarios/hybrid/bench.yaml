format: 1
name: hybrid_bench
description: >-
  A physical model of a parallel hybrid follows a drive cycle. A stochastic Petri net chooses its operating mode,
  limits its power as the drive unit degrades, and keeps account of the cost.
step: 0.1
stop: 1180

components:
  cycle:   {table: nedc.csv}
  vehicle: {fmu: vehicle}          # a folder of sources, compiled for each run; or an .fmu file
  health:  {net: health.yaml}      # or {fmu: health.fmu}: the result is the same

connections:
  - cycle.speed -> vehicle.demand
  - vehicle.phase -> health.phase
  - vehicle.soc -> health.soc
  - vehicle.load -> health.load
  - health.mode -> vehicle.mode
  - health.power_limit -> vehicle.power_limit
  - health.cooling -> vehicle.cooling

measures:
  mean_soc: average(1180, vehicle.soc)
  below_40: average(1180, vehicle.soc < 0.4)
  drained: reach(1180, vehicle.soc <= 0.3)
  overheated: reach(1180, vehicle.temperature > 45)
  stranded: reach(1180, health.failed)

report:
  title: Hybrid vehicle with its health net
  figures:
    - {label: Distance, signal: vehicle.distance, unit: km}
    - {label: Lowest charge, signal: vehicle.soc, value: min, unit: "%"}
    - {label: Hottest battery, signal: vehicle.temperature, value: max}
    - {label: Below 40 % charge, signal: health.reward.time_below_40}
    - {label: Boost denied, signal: health.reward.boost_denied}
    - {label: Cost, signal: health.reward.cost, unit: EUR}
  panels:
    - title: Speed
      unit: km/h
      signals:
        - {signal: vehicle.speed, label: driven}
        - {signal: vehicle.demand, label: demanded, dashed: true}
    - title: Power
      unit: kW
      signals:
        - {signal: vehicle.motor_power, label: motor}
        - {signal: vehicle.engine_power, label: engine}
        - {signal: health.power_limit, label: limit on traction, dashed: true}
    - {title: State of charge, unit: "%", signals: [vehicle.soc]}
    - {title: Battery temperature, signals: [vehicle.temperature]}
    - title: Accumulated rewards
      signals:
        - {signal: health.reward.time_below_40, label: time below 40 % charge}
        - {signal: health.reward.boost_denied, label: boost denied}
  bands:
    - {signal: health.mode, title: Operating mode, colors: [sky, orange, purple, green]}
    - signal: health.drive
      title: Drive unit
      labels: [normal, fail-operational, fail-degraded, failed]
      colors: [pale, yellow, red, grey]
    - {signal: health.cooling, title: Battery fan, labels: [failed, working], colors: [red, pale]}
    - {signal: health.monitor, title: Health monitor, colors: [pale, yellow, red]}
  events: [health.drive, health.cooling, health.monitor, health.power_limit, health.fired.socLow, health.fired.socHigh,
           health.fired.toWorkshop, health.fired.repair]
