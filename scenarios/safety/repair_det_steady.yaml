format: 1
name: repair_det_steady
description: Two units with a fixed repair time; the share of the time that both are down.
time_unit: h
places: {Up: 2, Down: 0}
transitions:
  fail: {in: Up, out: Down, rate: 1e-5 * Up}
  repair: {in: Down, out: Up, delay: "deterministic(24)"}
measures:
  u: steady(Up == 0)
