format: 1
time_unit: s
inputs:
  speed: {unit: m/s}
  raw: {unit: m/s}
  scaled: 0
  level: 0
places: {On: 1}
transitions:
  off: {in: On, rate: 1}
outputs:
  sum: speed + raw + scaled + level
