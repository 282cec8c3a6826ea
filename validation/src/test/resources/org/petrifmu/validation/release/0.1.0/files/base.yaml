format: 1
time_unit: min
parameters: {wear: 0.5}
places: {Ok: 1, Worn: 0}
transitions:
  wears: {in: Ok, out: Worn, rate: wear, injectable: true}
