format: 1
name: cost_duplex
description: Routine costs beside the rare and large cost of losing both units.
time_unit: h
places: {Up: 2, Down: 0, Filter: 1}
transitions:
  fail: {in: Up, out: Down, rate: 1e-5 * Up}
  repair: {in: Down, out: Up, delay: "deterministic(24)"}
  service: {in: Filter, out: Filter, delay: "deterministic(2000)"}
rewards:
  cost: {impulse: {service: 100, fail: "if(Up == 1, 1e7, 500)"}}
measures:
  cost: total(8760, cost)
