format: 1
name: mttf_logn_2oo3
description: Two out of three units with lognormal repairs; the mean time to failure.
time_unit: h
places: {Up: 3, Down: 0}
transitions:
  fail: {in: Up, out: Down, rate: 1e-5 * Up}
  repair: {in: Down, out: Up, delay: "lognormal(mu=2, sigma=1)"}
measures:
  mttf: mean_time_to(Up < 2)
