format: 1
name: repair_det_mission
description: Two units with a fixed repair time; the probability of losing both within a year.
time_unit: h
places: {Up: 2, Down: 0}
transitions:
  fail: {in: Up, out: Down, rate: 1e-6 * Up}
  repair: {in: Down, out: Up, delay: "deterministic(24)"}
measures:
  p: reach(8760, Up == 0)
