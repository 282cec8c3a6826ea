# Every kind of edge of a chain, with the names that driver.c asks for.
name: markovian
time_unit: s
parameters: {base_rate: 0.5, fast: 1e6 * base_rate, spares: 1}
inputs:
  load: {start: 0, min: 0, max: 10}
  phase: {values: [parking, urban, highway], start: urban}
places: {Ok: 1, Spare: spares, Worn: 0, Checking: 0, Failed: 0}
transitions:
  wear:    {in: Ok, out: Worn, rate: base_rate * load, injectable: true}
  check:   {in: Worn, out: Checking, weight: 1, guard: phase == parking}
  again:   {in: Checking, out: Worn, weight: 1 + load}
  replace: {in: [Checking, Spare], out: Ok, weight: 1}
  giveUp:  {in: Checking, out: Failed, weight: 0.1}
  fail:    {in: Worn, out: Failed, delay: "erlang(3, 2)", speed: load, guard: phase != urban, injectable: true}
  repair:  {in: Failed, out: Ok, rate: "if(phase == highway, fast, 0.3)"}
  restock: {out: Spare, inhibit: Spare, rate: 0.2}
  tick:    {rate: fast}
rewards:
  cost: {rate: 12 * Failed, impulse: {replace: 600 + load}}
outputs:
  power: 20 * Ok / (1 + load)
  mode: {value: Worn + 2 * Failed, values: [normal, derated, stopped]}
