format: 1
name: hybrid_risk
description: >-
  The health net runs twice. One random history drives the vehicle; a second copy carries the probability of every
  state under the same load, and shows a risk that no single drive cycle would.
step: 0.1
stop: 1180

components:
  cycle:   {table: nedc.csv}
  vehicle: {fmu: vehicle}
  health:  {net: health.yaml}
  risk:    {net: health.yaml, mode: expectation}   # or the FMU from: petrifmu export health.yaml --mode expectation

connections:
  - cycle.speed -> vehicle.demand
  - vehicle.phase -> health.phase
  - vehicle.soc -> health.soc
  - vehicle.load -> health.load
  - health.mode -> vehicle.mode
  - health.power_limit -> vehicle.power_limit
  - health.cooling -> vehicle.cooling
  - vehicle.phase -> risk.phase
  - vehicle.soc -> risk.soc
  - vehicle.load -> risk.load

report:
  title: Risk in one drive cycle
  figures:
    - {label: Distance, signal: vehicle.distance, unit: km}
    - {label: P(fail-operational), signal: risk.drive.fail_operational}
    - {label: P(fail-degraded), signal: risk.drive.fail_degraded}
    - {label: P(failed), signal: risk.failed}
    - {label: Expected cost, signal: risk.reward.cost, unit: EUR}
  panels:
    - {title: Speed, unit: km/h, signals: [vehicle.speed]}
    - {title: Load on the drive unit, unit: kW, signals: [vehicle.load]}
    - title: Probability of each level of degradation
      signals:
        - {signal: risk.drive.fail_operational, label: fail-operational}
        - {signal: risk.drive.fail_degraded, label: fail-degraded}
        - {signal: risk.drive.failed, label: failed}
    - title: Probability that the monitor warns or is dead
      signals:
        - {signal: risk.monitor.warning, label: warning}
        - {signal: risk.monitor.dead, label: dead}
    - {title: Expected cost, unit: EUR, signals: [risk.reward.cost]}
  bands:
    - signal: health.drive
      title: Drive unit in the one random history
      labels: [normal, fail-operational, fail-degraded, failed]
      colors: [pale, yellow, red, grey]
  events: [health.drive]
