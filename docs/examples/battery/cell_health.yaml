format: 1
name: cell_health
description: The fan, the thermal protection and the ageing of one battery cell. All figures are illustrative.
time_unit: s

parameters:
  hot:       {value: 40, unit: degC, description: The protection limits the current above this temperature}
  cool:      {value: 36, unit: degC, description: It lifts the limit below this one}
  fan_life:  {value: 20000, unit: h, description: Mean life of the fan}
  cell_life: {value: 30000, unit: h, description: Weibull scale of the cell's life at 25 degC}

inputs:
  temperature: {start: 25, unit: degC}

definitions:
  arrhenius: exp(6000 * (1 / 298.15 - 1 / (temperature + 273.15)))

places: {Fan: 1, Cell: 1, Derated: 0}

transitions:
  fanFails:  {in: Fan, rate: 1 / (fan_life * 3600), injectable: true}
  cellFails: {in: Cell, delay: "weibull(scale=cell_life * 3600, shape=3)", speed: arrhenius}
  derate:    {out: Derated, inhibit: Derated, guard: temperature > hot, weight: 1}
  recover:   {in: Derated, guard: temperature < cool, weight: 1}

rewards:
  age: {rate: arrhenius, unit: s, description: The time at 25 degC that ages the cell as much}

outputs:
  cooling:       Fan > 0
  current_limit: {value: "if(Cell == 0, 0, if(Derated > 0, 2.5, 15))", unit: A}
