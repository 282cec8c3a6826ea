format: 1
name: weibull_parallel
description: Three unlike units in parallel, with Weibull lives and no repair.
time_unit: h
places: {U0: 1, F0: 0, U1: 1, F1: 0, U2: 1, F2: 0}
transitions:
  f0: {in: U0, out: F0, delay: "weibull(scale=200000, shape=2)"}
  f1: {in: U1, out: F1, delay: "weibull(scale=100000, shape=3)"}
  f2: {in: U2, out: F2, delay: "weibull(scale=1000000, shape=1.5)"}
measures:
  p: reach(8000, F0 + F1 + F2 == 3)
