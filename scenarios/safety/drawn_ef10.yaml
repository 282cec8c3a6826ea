format: 1
name: drawn_ef10
description: Two units without repair, whose failure rate is uncertain by an error factor of 10.
time_unit: h
parameters:
  lam: {draw: "lognormal(mu=log(1e-8), sigma=1.4)"}
places: {Up: 2, Down: 0}
transitions:
  fail: {in: Up, out: Down, rate: lam * Up}
measures:
  p: reach(10000, Up == 0)
