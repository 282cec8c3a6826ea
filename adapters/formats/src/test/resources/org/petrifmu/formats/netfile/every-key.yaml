$schema: net.schema.json
format: 1
name: axle
description: Uses every key of the format.
time_unit: h
parameters:
  wheels: 2
  base: {value: 1.0e-6, min: 0, max: 1, unit: 1/h, description: Base rate}
  usage: {draw: "lognormal(mu=0, sigma=0.3)"}
inputs:
  phase: {values: [Off, On], start: On, description: Ignition}
  load: {type: real, start: 10, min: 0, max: 100, unit: W}
  service: false
  spare:
tables:
  stress: {x: [0, 100], y: [1, 3], interpolation: hold, description: By load}
definitions:
  wear: {value: usage * stress(load + spare), unit: "1", description: Wear factor}
places:
  No: 2
  Lost:
  Kühler: {tokens: 1, capacity: 3, at: [40, -7.5], description: Cooler}
transitions:
  pair: {in: [No, No], out: {Lost: 2}, inhibit: Lost, rate: base, guard: phase == On, servers: infinite}
  age: {in: Kühler, delay: "weibull(400, 2)", speed: wear, memory: age, injectable: true, description: Ageing}
  mend: {in: Lost, out: No, weight: 1, priority: 2, at: [120, 80], guard: service}
templates:
  sensor:
    parameters: {rate: 1}
    inputs: {load: 0}
    places: {Ok: 1, Lost: 0}
    transitions:
      fail: {in: Ok, out: Lost, rate: rate * load}
subnets:
  wheel:
    net: sensor
    copies: wheels
    parameters: {rate: 2e-6 * index}
    inputs: {load: load / 4}
    places: {Lost: Lost}
    description: Speed sensors
  lamp:
    net: {places: {Lit: 1}, transitions: {blow: {in: Lit, delay: exponential(900)}}}
rewards:
  cost: {rate: 12 * Lost, impulse: {mend: 600}, unit: EUR, description: Running cost}
  dark: lamp.Lit == 0
outputs:
  working: sum(wheel, Ok)
  mode: {value: "if(all(wheel, Ok > 0), normal, derated)", values: [normal, derated], description: Mode}
  share: {value: No / 2, type: real, unit: "1"}
measures:
  reliability: 1 - reach(8000, Lost > 0)
  bill: {value: "total(8000, cost)", unit: EUR, description: Over the life}
limits: {firings_per_instant: 500, firings_per_step: 5000, clocks: 16}
