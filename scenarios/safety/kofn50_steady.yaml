format: 1
name: kofn50_steady
description: Fifty repairable units; the share of the time that five or more are down.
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
  u: steady(sum(u, Down) >= 5)
