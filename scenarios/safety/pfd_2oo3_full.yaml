format: 1
name: pfd_2oo3_full
description: Two out of three channels, with detected, hidden and common-cause faults and a repair time.
time_unit: h
places: {Ok: 3, DU: 0, Rep: 0, Wait: 1, Test: 0}
transitions:
  du: {in: Ok, out: DU, rate: 5e-7 * 0.98 * Ok}
  dd: {in: Ok, out: Rep, rate: 4.5e-6 * Ok}
  ccf: {in: {Ok: Ok}, out: {DU: Ok}, guard: Ok > 0, rate: 5e-7 * 0.02}
  repair: {in: Rep, out: Ok, rate: Rep / 8}
  tick: {in: Wait, out: Test, delay: "deterministic(8760)"}
  done: {in: Test, out: Wait, weight: 1, priority: 1}
  found: {in: DU, out: Rep, guard: Test > 0, weight: 1, priority: 2}
measures:
  pfd: average(87600, Ok < 2)
