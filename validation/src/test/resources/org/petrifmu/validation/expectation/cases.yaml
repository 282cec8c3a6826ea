# Small chains with closed forms. The input `case` starts one of them, so that one FMU serves them all.
name: cases
time_unit: h
parameters:
  lambda: 1e-9
  mu: 3600
  life: 50
  units: 3
  retry: 0.999999
inputs:
  case: {values: [none, repairable, aging, coverage, spares, crew]}
  load: 1
  on: true
  coverage: {start: 0.9, min: 0, max: 1}
  stuck: false
places: {Start: 1, Up: 0, Down: 0, New: 0, Old: 0, Kept: 0, KeptOld: 0, Sound: 0, Fault: 0, Checking: 0, Safe: 0, Unsafe: 0,
         Spares: 0, Jobs: 0, Done: 0}
transitions:
  a: {in: Start, out: Up, weight: 1, guard: case == repairable}
  b: {in: Start, out: [New, Kept], weight: 1, guard: case == aging}
  c: {in: Start, out: Sound, weight: 1, guard: case == coverage}
  d: {in: Start, out: {Spares: units}, weight: 1, guard: case == spares}
  e: {in: Start, out: {Jobs: 2}, weight: 1, guard: case == crew}

  fail:   {in: Up, out: Down, rate: lambda * load, injectable: true}
  repair: {in: Down, out: Up, rate: mu, guard: on}

  age:     {in: New, out: Old, delay: "erlang(5, life)", speed: load, guard: on}
  keptAge: {in: Kept, out: KeptOld, delay: "erlang(2, life)", speed: load, guard: on, memory: age}

  break:  {in: Sound, out: Fault, rate: lambda}
  check:  {in: Fault, out: Checking, weight: 1, guard: on}
  again:  {in: Checking, out: Fault, weight: retry}
  covers: {in: Checking, out: Safe, weight: (1 - retry) * coverage, guard: not stuck}
  misses: {in: Checking, out: Unsafe, weight: (1 - retry) * (1 - coverage), guard: not stuck}

  lose: {in: Spares, rate: lambda, servers: infinite}
  work: {in: Jobs, out: Done, delay: "erlang(2, life)", servers: 2, guard: on}
rewards:
  downtime: {rate: Down}
  cost: {rate: load * Down, impulse: {repair: 600, misses: 1000 * load}}
outputs:
  down: Down > 0
  outcome: {value: Safe + 2 * Unsafe, values: [open, safe, unsafe]}
  lost: case == spares and Spares == 0
  power: {value: sqrt(load) * Up, unit: W}
