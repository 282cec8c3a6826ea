format: 1
model: tandem.yaml
source: An independent solution of the Markov chain.
methods: [numerical, simulation, fmu]
quick: [numerical]
cases:
  - set: {C: 10}
    cases:
      - {measure: full, expected: 7.361299189e-6, error: 0.25, warm_up: 10000}
      - {measure: overflow, expected: 2.881798923e-3, error: 0.25}
  - methods: [numerical, simulation, restart, multi-trajectory, fmu]
    error: 0.2
    out_of_reach: {simulation: &rare Too rare for plain sampling., fmu: *rare}
    quick: [numerical, simulation, fmu]
    cases:
      - {set: {C: 20}, measure: full, expected: 1.476707017e-10}
      - {set: {C: 20}, measure: overflow, expected: 5.030998026e-8}
      - {set: {C: 30}, measure: full, expected: 2.741166119e-15}
      - {set: {C: 30}, measure: overflow, expected: 8.093296079e-13}
