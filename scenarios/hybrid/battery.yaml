format: 1
name: battery
description: Heat and charge throughput age a traction battery. Its resistance grows, and its cells fail sooner.
time_unit: h

# Every figure is assumed.
parameters:
  pace:              {value: 1, description: Speeds up the ageing}
  new_resistance:    {value: 0.15, unit: Ohm, description: Internal resistance of a new battery}
  activation_energy: {value: 0.5, unit: eV, description: Of the ageing by heat}
  heat_life:         {value: 35000, description: Hours at 30 degC that double the resistance}
  charge_life:       {value: 3e6, unit: Ah, description: Throughput that doubles the resistance}
  cell_life:         {value: 0.7, description: Weibull scale of the wear at which a cell fails}
  replacement_time:  {value: 8, unit: h, description: Mean time to replace the module of a failed cell}
  module_cost:       {value: 1500, description: Euros for a module}

inputs:
  temperature: {start: 30, unit: degC, description: Temperature of the battery}
  current:     {start: 0, unit: A, description: "Battery current, of either sign"}

definitions:
  heat_rate: pace * exp(11604.518 * activation_energy * (1 / 303.15 - 1 / (temperature + 273.15)))
  charge_rate: pace * abs(current)
  # A wear of 1 doubles the resistance.
  wear_rate: heat_rate / heat_life + charge_rate / charge_life
  wear: reward.heat / heat_life + reward.throughput / charge_life

places: {Sound: 1, Failed: 0}

transitions:
  cellFails: {in: Sound, out: Failed, delay: "weibull(scale=cell_life, shape=3)", speed: wear_rate, injectable: true}
  replace:   {in: Failed, out: Sound, rate: 1 / replacement_time}

rewards:
  heat:       {rate: heat_rate, description: Hours at 30 degC that would have aged the battery as much}
  throughput: {rate: charge_rate, unit: Ah, description: Charge that has gone in and out}
  cost:       {impulse: {replace: module_cost}, description: Cost in euros}

outputs:
  resistance: {value: "new_resistance * (1 + min(wear, 1))", unit: Ohm, description: Internal resistance}
  failed:     {value: Failed > 0, description: A cell has failed}
