format: 1
name: all_discrete
description: >-
  The paper's hybrid, all in one net: a random driver, a fixed power for each operating mode, and a battery of tokens.
  It starts parked, at 80 % charge.
time_unit: s
subnets:
  car: {net: hev.yaml, inputs: {traffic: 1, boost_allowed: true}}
# hybrid/crosscheck.yaml has the same measures.
measures:
  mean_soc: {value: "average(1180, car.soc)", description: Mean state of charge.}
  above_40: {value: "average(1180, car.soc >= 0.4)", description: Share of time at 40 % charge or more.}
  above_30: {value: "average(1180, car.soc > 0.3)", description: Share of time above the critical 30 %.}
  charging: {value: "average(1180, car.Charge)", description: Share of time for which the controller wants to charge.}
  soc:      {value: "at(1180, car.soc)", description: State of charge at the end.}
