format: 1
name: iso_pmhf
description: A function with residual faults, and a safety mechanism with latent ones and an hourly check.
time_unit: h
places: {Fn: 1, Sm: 1, SmDet: 0, SmLat: 0, Safe: 0, Hazard: 0, Wait: 1, Test: 0}
transitions:
  smFails: {in: Sm, out: SmDet, rate: 2e-7 * 0.6}
  smLatent: {in: Sm, out: SmLat, rate: 2e-7 * (1 - 0.6)}
  residual: {in: Fn, out: Hazard, rate: 5e-7 * 0.001}
  caught: {in: Fn, out: Safe, guard: Sm > 0, rate: 5e-7 * (1 - 0.001)}
  missed: {in: Fn, out: Hazard, guard: Sm == 0, rate: 5e-7 * (1 - 0.001)}
  tick: {in: Wait, out: Test, delay: "deterministic(1)"}
  done: {in: Test, out: Wait, weight: 1, priority: 1}
  fix: {in: SmDet, out: Sm, guard: Test > 0, weight: 1, priority: 2}
measures:
  p: reach(10000, Hazard > 0)
