format: 1
name: plant
description: Kanban lines side by side, of 16 transitions each. One line alone gives the exact result.
time_unit: s
parameters: {lines: 625}
subnets:
  line: {net: ../../../../scenarios/kanban/kanban.yaml, copies: lines, parameters: {N: 2}, inputs: {supply: 1, demand: 1}}
rewards:
  entered: {impulse: {line.enter: 1 / lines}, description: Parts that have entered a line.}
measures:
  early: total(100, entered)
