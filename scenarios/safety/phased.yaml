format: 1
name: phased
description: A mission of three phases, each with its own failure rate and its own need for units.
time_unit: h
places: {P1: 1, P2: 0, P3: 0, End: 0, Ok: 3, Bad: 0}
definitions:
  lam: 1e-6 * (10 * P1 + P2 + 5 * P3)
transitions:
  t1: {in: P1, out: P2, delay: "deterministic(0.1)"}
  t2: {in: P2, out: P3, delay: "deterministic(8)"}
  t3: {in: P3, out: End, delay: "deterministic(0.3)"}
  fail: {in: Ok, out: Bad, rate: lam * Ok}
measures:
  p: reach(9, (P1 > 0 and Ok < 2) or (P2 > 0 and Ok < 1) or (P3 > 0 and Ok < 2))
