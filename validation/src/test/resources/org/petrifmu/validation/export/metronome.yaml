format: 1
name: metronome
description: Shows any drift of the clock, in a unit in which neither the step nor the tick is exact.
time_unit: h
inputs: {load: 0}
places: {Ok: 1, Failed: 0, Waiting: 0}
transitions:
  tick: {delay: deterministic(0.1 / 3600)}
  fail: {in: Ok, out: Failed, rate: 1000 * exp(load / 2)}
  call: {in: Failed, out: Waiting, weight: 1}
  repair: {in: Waiting, out: Ok, delay: "weibull(scale=1 / 3600, shape=1.5)"}
rewards:
  elapsed: 3600
