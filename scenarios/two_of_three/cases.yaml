format: 1
model: two_of_three.yaml
source: An independent solution of the Markov chain.
methods: [numerical, simulation, fmu]
quick: [numerical]
error: {simulation: 0.05, fmu: 0.2}
cases:
  - {measure: unavailability, expected: 2.992014976e-6, warm_up: 1.0e+6}
  - {measure: unreliability, expected: 5.210320227e-3}
  - {measure: system_mttf, expected: 1675000, error: 0.05}
  - {measure: yearly_cost, expected: 537.5587345, error: 0.02, quick: [numerical, simulation, fmu]}
  - description: A stiff chain, with a tiny probability and a huge mean time.
    set: {mttf: 5.0e+8}
    source: "Closed forms: 3 q^2 - 2 q^3 with q = mttr / (mttf + mttr), and (5 / mttf + 1 / mttr) mttf^2 / 6."
    methods: numerical
    cases:
      - {measure: unavailability, expected: 1.199999936e-15}
      - {measure: system_mttf, expected: 4.166667083333e+15}
