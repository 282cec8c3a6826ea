format: 1
name: ups_battery
description: A battery that bridges power cuts of up to six hours.
time_unit: h
places: {Mains: 1, Outage: 0, Dark: 0}
transitions:
  outage: {in: Mains, out: Outage, rate: 2 / 8760}
  back: {in: Outage, out: Mains, rate: 2}
  empty: {in: Outage, out: Dark, delay: "deterministic(6)"}
  bus: {in: Mains, out: Dark, rate: 1e-10}
measures:
  p: reach(8760, Dark > 0)
