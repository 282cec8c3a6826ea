format: 1
model: phms.yaml
source: An independent Monte Carlo estimate from 2e8 runs.
methods: [numerical, simulation, fmu]
quick: [numerical, simulation]
cases:
  - set: {monitored: 0}
    cases:
      - {measure: reliability, expected: 0.652564, standard_error: 3.4e-5, error: &coarse {simulation: 0.004, fmu: 0.01}}
      - {measure: availability, expected: 0.988198, standard_error: 2.4e-6, error: &fine {simulation: 2.0e-4, fmu: 5.0e-4}}
      - source: &paper Baraldi et al., Table 4.
        methods: simulation
        cases:
          - {measure: reliability, expected: 0.6523, standard_error: 1.51e-3, error: *coarse}
          - {measure: availability, expected: 0.9883, standard_error: 1.07e-4, error: *fine}
  - {measure: reliability, expected: 0.766627, standard_error: 3.0e-5, error: *coarse}
  - {measure: availability, expected: 0.9952157, standard_error: 1.1e-6, error: &finer {simulation: 1.0e-4, fmu: 2.0e-4}}
  - source: *paper
    methods: simulation
    not_reproduced: The exponent of the monitor's failure rate is illegible in our copy. The paper's figures lie between ours for 2.5e-5 and 2.5e-4.
    cases:
      - {measure: reliability, expected: 0.7605, standard_error: 1.35e-3, error: *coarse}
      - {measure: availability, expected: 0.9948, standard_error: 5.23e-5, error: *finer}
  - set: {detection: 0.4}
    cases:
      - {measure: reliability, expected: 0.777509, standard_error: 2.9e-5, error: *coarse}
      - {measure: availability, expected: 0.9958328, standard_error: 8.3e-7, error: *finer}
