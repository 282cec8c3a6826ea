format: 1
name: iso_latent90
description: A function and its safety mechanism; an hourly check finds 90 % of the mechanism's faults.
time_unit: h
places: {Fn: 1, Sm: 1, SmDet: 0, SmLat: 0, Safe: 0, Hazard: 0, Wait: 1, Test: 0}
transitions:
  smFails: {in: Sm, out: SmDet, rate: 5e-8 * 0.9}
  smLatent: {in: Sm, out: SmLat, rate: 5e-8 * (1 - 0.9)}
  caught: {in: Fn, out: Safe, guard: Sm > 0, rate: 1e-7}
  missed: {in: Fn, out: Hazard, guard: Sm == 0, rate: 1e-7}
  tick: {in: Wait, out: Test, delay: "deterministic(1)"}
  done: {in: Test, out: Wait, weight: 1, priority: 1}
  fix: {in: SmDet, out: Sm, guard: Test > 0, weight: 1, priority: 2}
measures:
  p: reach(10000, Hazard > 0)
