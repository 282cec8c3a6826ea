format: 1
name: pfd_1oo2
description: Two channels, of which one is enough, with a yearly proof test.
time_unit: h
places: {Ok: 2, DU: 0, Wait: 1, Test: 0}
transitions:
  fail: {in: Ok, out: DU, rate: 1e-6 * Ok}
  tick: {in: Wait, out: Test, delay: "deterministic(8760)"}
  done: {in: Test, out: Wait, weight: 1, priority: 1}
  fix: {in: DU, out: Ok, guard: Test > 0, weight: 1, priority: 2}
measures:
  pfd: average(87600, Ok == 0)
