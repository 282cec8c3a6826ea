format: 1
model: hev.yaml
source: An independent solution of the Markov chain.
methods: [numerical, simulation, fmu]
quick: []
warm_up: 10000
error: {simulation: 0.05, fmu: 0.08}
cases:
  - {states: 660254}
  - {measure: mean_soc, expected: 0.5729581609}
  - {measure: below_40, expected: 0.08191111431}
  - {measure: critical, expected: 0.02700156642}
  - set: {switch_low: 0.6}
    error: {simulation: 0.08, fmu: 0.1}
    cases:
      - {states: 528206}
      - {measure: mean_soc, expected: 0.6701843465}
      - {measure: below_40, expected: 0.01861472978}
      - {measure: critical, expected: 6.814386832e-3}
  - set: {mild: 1}
    error: 0.25
    cases:
      - {states: 396158}
      - {measure: mean_soc, expected: 0.7826258031}
      - {measure: below_40, expected: 2.752701928e-4}
      - measure: critical
        expected: 4.352540496e-5
        out_of_reach: {simulation: &slow Half an hour or more of plain sampling; left to RESTART., fmu: *slow}
      - {measure: critical, expected: 4.352540496e-5, methods: restart}
      - measure: critical
        expected: 1.38749e-5
        methods: numerical
        source: Zimmermann, Dietrich, Maciel and Hildebrandt.
        not_reproduced: The paper does not print its driving delays. Ours are assumed, so only the order of magnitude can agree.
  - set: {mild: 1, acceleration: 2}
    cases:
      - {states: 396158}
      - {measure: mean_soc, expected: 0.7973025911, error: 0.001}
      - out_of_reach: {simulation: &rare Too rare for plain sampling., fmu: *rare}
        cases:
          - {measure: below_40, expected: 2.050129501e-10}
          - {measure: critical, expected: 1.160443331e-12}
          - {measure: critical, expected: 1.160443331e-12, methods: restart, error: 0.25}
