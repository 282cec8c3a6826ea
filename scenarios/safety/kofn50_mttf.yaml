format: 1
name: kofn50_mttf
description: Fifty repairable units; the mean time until six are down.
time_unit: h
templates:
  unit:
    places: {Up: 1, Down: 0}
    transitions:
      fail: {in: Up, out: Down, rate: 1e-4}
      repair: {in: Down, out: Up, rate: 0.1}
subnets:
  u: {net: unit, copies: 50}
measures:
  mttf: mean_time_to(sum(u, Down) >= 6)
