# Every key of a file of cases. The unit is down for failure / (failure + repair) of the time.
$schema: cases.schema.json
format: 1
description: Cases with every key.
model: unit.yaml
source: Closed form.
methods: numerical
cases:
  - {states: 7, model: queue.yaml}
  - set: {failure: 2}
    cases:
      - {measure: steady(Down), expected: 0.4}
      - {measure: steady(Down), expected: 0.5, tolerance: 0.25}
      - {measure: steady(Down), expected: 0.5, absolute_tolerance: 0.2}
      - {measure: steady(Down), expected: 0.5, tolerance: 0, standard_error: 0.1, source: A sample.}
      - {measure: steady(Down), expected: 0.9, not_reproduced: A misprint.}
      - {measure: steady(Down), expected: 0.4, methods: [numerical, fmu], quick: numerical, warm_up: 5}
      - {measure: steady(Down), expected: 0.4, out_of_reach: {restart: It is not rare.}}
      - set: {repair: 2}
        cases:
          - {measure: steady(Down), expected: 0.5}
          - {measure: steady(Down), expected: 0.5, max_time: 500}
  - model: timer.yaml
    methods: simulation
    seed: 5
    cases:
      - {measure: "at(101, rung)", expected: 1}
      - {measure: "at(101, rung)", expected: 1, error: {simulation: 0.2}}
