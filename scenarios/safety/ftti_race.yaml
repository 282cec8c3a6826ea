format: 1
name: ftti_race
description: A fault reaction that has to end within the fault-tolerant time interval of 100 ms.
time_unit: h
places: {Ok: 1, Fault: 0, Safe: 0, Hazard: 0}
transitions:
  fault: {in: Ok, out: Fault, rate: 1e-6}
  residual: {in: Ok, out: Hazard, rate: 1e-12}
  react: {in: Fault, out: Safe, delay: "lognormal(mu=log(0.02 / 3600), sigma=0.4)"}
  ftti: {in: Fault, out: Hazard, delay: "deterministic(0.1 / 3600)"}
measures:
  p: reach(8000, Hazard > 0)
