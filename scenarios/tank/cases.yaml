format: 1
model: system.yaml
source: An independent simulation with no time step, of 2 million histories.
methods: [simulation]
cases:
  - error: 0.2
    cases: &all
      - {measure: dryout, expected: 0.09603, standard_error: 2.1e-4}
      - {measure: overflow, expected: 0.48728, standard_error: 3.5e-4}
      - {measure: overheat, expected: 0.16392, standard_error: 2.6e-4}
  - {step: 1 h, too_coarse: true, methods: [auto], error: 0.1, cases: *all}
  - {step: 15 min, error: 0.05, quick: [], cases: *all}
