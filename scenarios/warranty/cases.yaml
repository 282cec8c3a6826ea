format: 1
model: warranty.yaml
source: An independent Monte Carlo estimate from 2e8 runs.
methods: [simulation, fmu]
quick: [simulation]
out_of_reach: {numerical: The drawn mileage moves the end of the warranty against a fixed time.}
error: {simulation: 0.005, fmu: 0.025}
cases:
  - {measure: repairs, expected: 0.310639, standard_error: 4.2e-5}
  - {measure: claiming, expected: 0.25363, standard_error: 3.0e-5}
