format: 1
name: pfd_1oo2_staggered
description: Two channels whose proof tests lie half a year apart.
time_unit: h
places: {A: 1, AF: 0, B: 1, BF: 0, WaitA: 1, TestA: 0, WaitB: 0, TestB: 0, Offset: 1}
transitions:
  failA: {in: A, out: AF, rate: 1e-6}
  failB: {in: B, out: BF, rate: 1e-6}
  first: {in: Offset, out: TestB, delay: "deterministic(4380)"}
  tickA: {in: WaitA, out: TestA, delay: "deterministic(8760)"}
  doneA: {in: TestA, out: WaitA, weight: 1, priority: 1}
  tickB: {in: WaitB, out: TestB, delay: "deterministic(8760)"}
  doneB: {in: TestB, out: WaitB, weight: 1, priority: 1}
  fixA: {in: AF, out: A, guard: TestA > 0, weight: 1, priority: 2}
  fixB: {in: BF, out: B, guard: TestB > 0, weight: 1, priority: 2}
measures:
  pfd: average(87600, AF > 0 and BF > 0)
