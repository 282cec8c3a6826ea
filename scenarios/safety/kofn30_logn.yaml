format: 1
name: kofn30_logn
description: Thirty units with lognormal repairs; the share of the time that four or more are down.
time_unit: h
templates:
  unit:
    places: {Up: 1, Down: 0}
    transitions:
      fail: {in: Up, out: Down, rate: 1e-4}
      repair: {in: Down, out: Up, delay: "lognormal(mu=2, sigma=1)"}
subnets:
  u: {net: unit, copies: 30}
measures:
  u: steady(sum(u, Down) >= 4)
