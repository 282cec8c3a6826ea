format: 1
model: kanban.yaml
source: The Quantitative Verification Benchmark Set.
methods: [numerical, simulation, fmu]
error: 0.01
warm_up: 2000
cases:
  - set: {N: 1}
    cases:
      - {states: 160}
      - {measure: output, expected: 0.0925846346333826}
  - {set: {N: 3}, states: 58400}
  - {set: {N: 4}, states: 454475, quick: []}
  - set: {N: 5}
    quick: [simulation]
    cases:
      - {states: 2546432}
      - {measure: output, expected: 0.3071247593}
