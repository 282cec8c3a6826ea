format: 1
time_unit: s
parameters: {wait: 100}
places: {Waiting: 1}
transitions:
  ring: {in: Waiting, delay: deterministic(wait)}
outputs:
  rung: Waiting == 0
