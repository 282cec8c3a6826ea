format: 1
name: two_of_three
description: Three repairable components, of which two must work (the IEC 62551 example, folded).
time_unit: h
parameters:
  mttf: {value: 10000, unit: h, description: Mean time to failure of one component.}
  mttr: {value: 10, unit: h, description: Mean time to repair of one component.}
inputs:
  stress: {start: 1, min: 0, description: Multiplies the failure rate.}
  crew_present: {start: true, description: Repairs go on only while this holds.}
places:
  Working: {tokens: 3, description: Components that work.}
  Faulty: {tokens: 0, description: Components under repair.}
transitions:
  fail:   {in: Working, out: Faulty, rate: stress / mttf, servers: infinite, injectable: true}
  repair: {in: Faulty, out: Working, rate: 1 / mttr, servers: infinite, guard: crew_present}
rewards:
  cost: {rate: 500 * (Faulty > 1), impulse: {repair: 200}, description: 500 for an hour down and 200 for a repair.}
outputs:
  failed: {value: Faulty > 1, description: Fewer than two components work.}
  working: {value: Working, description: How many components work.}
measures:
  unavailability: {value: steady(Faulty > 1), description: Long-run share of time down.}
  unreliability: {value: "reach(8760, Faulty > 1)", description: Probability of a system failure within a year.}
  system_mttf: {value: mean_time_to(Faulty > 1), unit: h, description: Mean time to the first system failure.}
  yearly_cost: {value: "total(8760, cost)", description: Mean cost of the first year.}
