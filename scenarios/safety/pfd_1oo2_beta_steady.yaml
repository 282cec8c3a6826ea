format: 1
name: pfd_1oo2_beta_steady
description: Two proof-tested channels with common-cause failures, in the long run.
time_unit: h
places: {Ok: 2, DU: 0, Wait: 1, Test: 0}
transitions:
  fail: {in: Ok, out: DU, rate: 5e-7 * (1 - 0.02) * Ok}
  ccf: {in: {Ok: Ok}, out: {DU: Ok}, guard: Ok > 0, rate: 5e-7 * 0.02}
  tick: {in: Wait, out: Test, delay: "deterministic(8760)"}
  done: {in: Test, out: Wait, weight: 1, priority: 1}
  fix: {in: DU, out: Ok, guard: Test > 0, weight: 1, priority: 2}
measures:
  pfd: steady(Ok == 0)
