format: 1
name: mttf_det_fit
description: Two units of 100 FIT that are repaired in one hour; the mean time until both are down.
time_unit: h
places: {Up: 2, Down: 0}
transitions:
  fail: {in: Up, out: Down, rate: 1e-7 * Up}
  repair: {in: Down, out: Up, delay: "deterministic(1)"}
measures:
  mttf: mean_time_to(Up == 0)
