format: 1
name: pfd_1oo2_bypass
description: Two proof-tested channels that are bypassed for some minutes after each test.
time_unit: h
places: {Ok: 2, DU: 0, Wait: 1, Test: 0, Bypass: 0}
transitions:
  fail: {in: Ok, out: DU, rate: 1e-6 * Ok}
  tick: {in: Wait, out: Test, delay: "deterministic(8760)"}
  fix: {in: DU, out: Ok, guard: Test > 0, weight: 1, priority: 2}
  done: {in: Test, out: [Wait, Bypass], weight: 1, priority: 1}
  restore: {in: Bypass, delay: "uniform(0.1, 0.3)"}
measures:
  pfd: average(87600, Ok == 0 or Bypass > 0)
