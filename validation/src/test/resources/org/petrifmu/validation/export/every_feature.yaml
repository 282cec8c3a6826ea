format: 1
name: every_feature
description: Uses each feature of a net, and fires each transition within 50 s.
time_unit: min
limits: {firings_per_step: 20000, clocks: 32}
parameters:
  base_rate: {value: 60, min: 0, unit: 1/min, description: Rate of wear at no load}
  second: 0.016666666666666666
  double_rate: 2 * base_rate
  usage: {draw: "lognormal(mu=0, sigma=0.3)"}
  wheels: 3
inputs:
  phase: {values: [parking, urban, highway], start: urban}
  load: {start: 20, min: 0, max: 40, unit: kW}
  ambient: {start: 20.1, min: -10, max: 40, unit: degC}
  crew: {type: integer, start: 2, min: 1, max: 4, unit: people}
  service: {type: boolean, start: true}
tables:
  overload: {x: [0, 20, 40], y: [1, 1.2, 2]}
  tariff: {x: [0, 30], y: [1, 3], interpolation: hold}
definitions:
  stress: usage * overload(load) * exp((ambient - 20) / 50)
places:
  Ok: 1
  Worn: 0
  Failed: {tokens: 0, capacity: 1}
  Queue: {tokens: wheels, capacity: 6 + crew}
  Done: 0
  Lost: 0
transitions:
  wear: {in: Ok, out: Worn, rate: base_rate * stress, guard: phase != parking, injectable: true}
  fail: {in: Worn, out: Failed, delay: "weibull(scale=second, shape=2.3)", speed: stress, memory: age, guard: load > 5}
  repair: {in: Failed, out: Ok, weight: 1 + Done, guard: service}
  replace: {in: Failed, out: Ok, weight: 2, guard: service}
  arrive: {out: {Queue: 2}, rate: double_rate}
  serve: {in: Queue, out: Done, delay: "gamma(0.7, 2 * second)", servers: crew}
  leave: {in: Queue, delay: "uniform(0, 5 * second)", servers: infinite, memory: age}
  renege: {in: Queue, rate: 10, servers: infinite, inhibit: Failed}
  flush: {in: {Done: Done}, weight: 1, priority: 2, guard: Done >= 3}
  tick: {delay: deterministic(second), priority: 2}
  tock: {delay: deterministic(second), priority: 2}
  memoryless: {delay: exponential(second)}
  peaked: {delay: "triangular(0, second, 3 * second)", speed: "if(phase == parking, 0, sqrt(load + 1))"}
  phased: {delay: "erlang(3, second)"}
  bell: {delay: "normal(second, second)"}
  skewed: {delay: "lognormal(log(second), 0.5)"}
  tub: {delay: "bathtub(0.3, second, 0.5, second, 4, second)"}
  mixed: {delay: "mixture(0.5, deterministic(second), 0.5, uniform(0, second))"}
templates:
  sensor:
    parameters: {rate: 30}
    inputs: {load: 0}
    places: {Up: 1, Down: 0, Lost: 0}
    transitions:
      fail: {in: Up, out: [Down, Lost], rate: rate * (1 + load / 40)}
      mend: {in: [Down, Lost], out: Up, rate: 100}
subnets:
  wheel: {net: sensor, copies: wheels, parameters: {rate: 20 * index}, inputs: {load: load}, places: {Lost: Lost}}
rewards:
  cost: {rate: 12 * Failed + tariff(load), impulse: {repair: 600, serve: Queue}, unit: EUR}
outputs:
  failed: Failed > 0
  mode: {value: "if(Failed > 0, stopped, if(Worn > 0, derated, normal))", values: [normal, derated, stopped]}
  power: {value: "min(load, 30) * max(1 - Worn / 2, 0)^2", unit: kW}
  working: sum(wheel, Up)
  rounded: floor(abs(ambient)) + ceil(-load)
