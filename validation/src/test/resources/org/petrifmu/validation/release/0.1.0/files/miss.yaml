format: 1
model: unit.yaml
cases:
  - {measure: steady(Down), expected: 0.9}
