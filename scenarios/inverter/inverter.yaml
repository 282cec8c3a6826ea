format: 1
name: inverter
description: Heat ages the inverter. A failed fan and the ageing itself make it hotter; derating after a crack makes it cooler.
time_unit: h
parameters:
  wear: {value: 2e-5, description: Rise of the thermal resistance for each hour of damage}
  pace: {value: 1, description: Speeds every slow process up for a plain run to check the result}
inputs:
  temperature: {start: 25, unit: degC}
definitions:
  stress: pace * 2^((temperature - 60) / 10)
places: {Fan: 1, Ok: 1, Derated: 0, Dead: 0}
transitions:
  fanFails: {in: Fan, delay: "weibull(scale=20000, shape=1.5)", speed: pace}
  cracks: {in: Ok, out: Derated, delay: "weibull(scale=40000, shape=2.5)", speed: stress}
  dies: {in: Derated, out: Dead, rate: 1e-3 * stress}
rewards:
  damage: {rate: stress}
outputs:
  resistance: {value: "if(Fan > 0, 0.0015, 0.002) * (1 + wear * min(reward.damage, 20000))", unit: K/W}
  limit: {value: "if(Ok > 0, 40000, if(Derated > 0, 15000, 0))", unit: W}
  cracked: Ok == 0
  dead: Dead > 0
