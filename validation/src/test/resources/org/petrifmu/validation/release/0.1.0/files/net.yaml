# Every key of a net file, except those of fitted delays, which are in fitted.yaml.
$schema: net.schema.json
format: 1
name: every_key
description: A net with every key.
extends: base.yaml
time_unit: min
limits: {firings_per_instant: 1001, firings_per_step: 20002, clocks: 303}
parameters:
  wear: {value: 0.25, min: 0, max: 2, unit: 1/min, description: The rate of wear.}
  twice: 2 * wear
  usage: {draw: "lognormal(mu=0, sigma=0.3)"}
  wheels: 2
inputs:
  load: {type: real, start: 5, min: 1, max: 50, unit: W, description: The load.}
  gear: {type: integer, start: 2}
  phase: {values: [parking, urban], start: urban}
  service: false
tables:
  steps: {x: [0, 10], y: [1, 3], interpolation: hold, description: A step.}
  slope: {x: [0, 10], y: [1, 3], interpolation: linear}
definitions:
  stress: {value: usage * steps(load) * slope(gear), unit: Pa, description: The stress.}
places:
  Spares: {tokens: 3, capacity: 4, at: [10, 20], description: The store.}
  Failed: 0
  Lost: 0
transitions:
  wears: {guard: phase != parking}
  fails:
    description: The part fails.
    in: Worn
    out: [Failed]
    inhibit: {Lost: 2}
    delay: weibull(scale=400, shape=2.3)
    speed: stress
    memory: age
    priority: 3
    servers: 2
    at: [30, 40]
  repair: {in: {Failed: 1, Spares: 2}, out: Ok, weight: 2, guard: service}
  order: {in: Lost, out: Spares, rate: twice, servers: infinite, memory: enabling}
  d1: {in: Lost, delay: deterministic(1)}
  d2: {in: Lost, delay: exponential(2)}
  d3: {in: Lost, delay: "uniform(1, 2)"}
  d4: {in: Lost, delay: "triangular(1, 2, 4)"}
  d5: {in: Lost, delay: "erlang(2, 3)"}
  d6: {in: Lost, delay: "gamma(2, 3)"}
  d7: {in: Lost, delay: "weibull(2, 3, 4)"}
  d8: {in: Lost, delay: "normal(9, 1)"}
  d9: {in: Lost, delay: "bathtub(0.1, 2, 0.5, 30, 3, 5)"}
  d10: {in: Lost, delay: "mixture(0.25, lognormal(1, 2), 0.75, exponential(3))"}
templates:
  sensor:
    parameters: {rate: 1}
    inputs: {load: 0}
    places: {Ok: 1, Lost: 0}
    transitions:
      fail: {in: Ok, out: Lost, rate: rate * load}
subnets:
  wheel:
    description: The wheel sensors.
    net: sensor
    copies: wheels
    parameters: {rate: 0.125 * index}
    inputs: {load: load / 4}
    places: {Lost: Lost}
  spare: {net: base.yaml}
  lamp: {net: {places: {Lit: 1}, transitions: {burn: {in: Lit, rate: 0.5}}}}
rewards:
  cost: {rate: 12 * Failed, impulse: {repair: 600}, unit: EUR, description: The cost.}
outputs:
  failed: Failed > 0
  working: {value: "sum(wheel, Ok)", type: real}
  power: {value: load * Ok, unit: W, description: The power.}
  mode: {value: "if(Failed > 0, stopped, normal)", values: [normal, stopped]}
measures:
  spent: {value: "total(10, cost)", unit: EUR, description: The money spent.}
