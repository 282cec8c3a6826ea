# The launcher analyses this net once after a build, to learn which classes a run loads.
# With few parts it is solved, and with more than the limit on states allows it is simulated.
format: 1
time_unit: h
parameters: {mttf: 10, parts: 1}
inputs:
  load: {start: 1, min: 0}
places: {Ok: parts, Worn: 0, Failed: 0, Shop: 0}
transitions:
  wear:   {in: Ok, out: Worn, rate: load / mttf}
  fail:   {in: Worn, out: Failed, delay: "erlang(phases=2, mean=4)"}
  notice: {in: Failed, out: Shop, weight: 1, guard: load > 0}
  repair: {in: Shop, out: Ok, rate: 1}
rewards:
  cost: {rate: Shop, impulse: {repair: 600}}
outputs:
  failed: Shop > 0
measures:
  reliability: 1 - reach(10, Shop > 0)
  availability: steady(Shop == 0)
  life: mean_time_to(Shop > 0)
  spent: total(10, cost)
