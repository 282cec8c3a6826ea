# The launcher checks this net once after a build, to learn which classes a run loads.
format: 1
time_unit: h
parameters: {mttf: 1000}
inputs:
  load: {start: 1, min: 0}
places: {Ok: 1, Worn: 0, Failed: 0}
transitions:
  wear:   {in: Ok, out: Worn, rate: load / mttf}
  fail:   {in: Worn, out: Failed, delay: "weibull(scale=400, shape=2.3)"}
  repair: {in: Failed, out: Ok, weight: 1, guard: load == 0}
rewards:
  cost: {rate: Failed, impulse: {repair: 600}}
outputs:
  failed: Failed > 0
measures:
  reliability: 1 - reach(8000, Failed > 0)
