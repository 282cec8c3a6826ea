format: 1
name: age_rare
description: Age replacement of a part that seldom fails before it is due.
time_unit: h
places: {Up: 1, Cm: 0, Pm: 0}
transitions:
  fail: {in: Up, out: Cm, delay: "weibull(scale=100000, shape=4)"}
  due: {in: Up, out: Pm, delay: "deterministic(2000)"}
  cm: {in: Cm, out: Up, delay: "deterministic(48)"}
  pm: {in: Pm, out: Up, delay: "deterministic(4)"}
measures:
  freq: throughput(fail)
