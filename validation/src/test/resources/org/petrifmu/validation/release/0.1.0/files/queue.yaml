format: 1
time_unit: h
places: {Jobs: {capacity: 6}}
transitions:
  arrive: {out: Jobs, rate: 1}
  serve: {in: Jobs, rate: 10}
measures:
  full: reach(2, Jobs == 6)
