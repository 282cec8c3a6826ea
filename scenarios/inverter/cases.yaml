format: 1
model: system.yaml
source: An independent solution by averaging and quadrature.
methods: [cycle-jump]
cases:
  - error: 0.05
    cases: &ageing
      - {measure: cracked, expected: 0.080917}
      - {measure: dead, expected: 0.044316}
      - {measure: damage, expected: 11107.9}
  - {error: 0.01, quick: [], cases: *ageing}
  - set: {health.wear: 0}
    error: 0.01
    quick: []
    cases:
      - {measure: cracked, expected: 0.018064}
      - {measure: dead, expected: 0.008268}
      - {measure: damage, expected: 7559.1}
