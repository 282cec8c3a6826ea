format: 1
model: braking.yaml
source: An independent solution of the Markov chain.
methods: [numerical, simulation, fmu]
quick: []
error: {simulation: 0.02, fmu: 0.04}
cases:
  - quick: [numerical]
    cases:
      - {states: 19236}
      - {measure: reliability_9000, expected: 0.7944089106}
      - {measure: reliability_50000, expected: 0.2334450744}
      - {measure: mean_time_to_loss, expected: 34610.79465}
      - methods: numerical
        source: &paper Sheldon and Jerath.
        cases:
          - measure: reliability_9000
            expected: 0.958
            absolute_tolerance: 5.0e-4
            not_reproduced: The figures of the paper's Petri net do not follow from its table of rates.
          - not_reproduced: The paper's activity network has a graded reward that it does not print. The probability of no fault at all comes close.
            cases:
              - {measure: reliability_50000, expected: 0.21, absolute_tolerance: 0.005}
              - {measure: "50000 * average(50000, not lost)", expected: 25409, absolute_tolerance: 0.5}
      - source: The probability of no fault at all and its integral, solved independently.
        cases:
          - {measure: "1 - reach(50000, faulty)", expected: 0.212, absolute_tolerance: 5.0e-4}
          - {measure: "50000 * average(50000, not faulty)", expected: 25402, absolute_tolerance: 0.5}
  - set: {coincident: 0}
    cases:
      - {measure: reliability_9000, expected: 0.7952724967}
      - {measure: reliability_50000, expected: 0.2344256424}
      - {measure: mean_time_to_loss, expected: 34701.87141}
  - set: {mu: 2.5}
    cases:
      - {measure: reliability_9000, expected: 0.4113344155}
      - {measure: reliability_50000, expected: 0.004913590214, error: {simulation: 0.1, fmu: 0.25}}
      - {measure: mean_time_to_loss, expected: 9888.798472}
  - set: {mu: 25}
    cases:
      - measure: reliability_9000
        expected: 7.9330626645e-4
        error: 0.25
        source: A chain built apart from this net and uniformised in SciPy, adding up the states that are not lost.
      - measure: reliability_9000
        expected: 7.933076211e-4
        methods: numerical
        source: Another solution of the chain, whose program is not part of the project.
        not_reproduced: It is 1.4e-9 too high, which is 1.7e-6 of so small a value. The solution in SciPy agrees with ours to ten digits.
      - {measure: mean_time_to_loss, expected: 1331.184410}
