format: 1
model: robot_cab.yaml
source: An independent solution of the Markov chain.
methods: [numerical, simulation, fmu]
quick: [numerical]
warm_up: 100000
cases:
  - set: {N: 1}
    cases:
      - {states: 243}
      - error: 0.1
        cases:
          - {measure: on_mission, expected: 0.7613148634}
          - {measure: moving, expected: 0.9135823782}
          - {measure: earnings, expected: 47.58217896}
          - {measure: redundancy_cost, expected: 0}
          - {measure: repair_cost, expected: 0.6959668954}
          - {measure: replacement_cost, expected: 12.11229803}
          - {measure: abort_cost, expected: 0.1514037253}
          - {measure: crashed, expected: 2.180213645e-3}
      - source: &paper Schmidt and Zimmermann, to the digits printed. The demand is set to give their share of time moving.
        methods: numerical
        cases:
          - {measure: earnings, expected: 48, absolute_tolerance: 0.5}
          - {measure: repair_cost, expected: 0.7, absolute_tolerance: 0.05}
          - {measure: abort_cost, expected: 0.2, absolute_tolerance: 0.05}
          - measure: replacement_cost
            expected: 19
            absolute_tolerance: 0.5
            not_reproduced: The paper's guards are in a figure that we do not have, and the operating rules of its text give ours.
  - set: {N: 2}
    cases:
      - {states: 639}
      - error: 0.25
        cases:
          - {measure: on_mission, expected: 0.7575084647}
          - {measure: moving, expected: 0.9090106104}
          - {measure: earnings, expected: 47.34427904}
          - {measure: redundancy_cost, expected: 2.291870246}
          - {measure: repair_cost, expected: 1.555234974}
          - {measure: replacement_cost, expected: 1.343031821}
          - {measure: abort_cost, expected: 0.01509024518}
          - {measure: crashed, expected: 2.172995306e-4}
      - {measure: redundancy_cost, expected: 2.3, absolute_tolerance: 0.05, methods: numerical, source: *paper}
      - states: 544
        source: *paper
        not_reproduced: &guards The paper's guards are in a figure that we do not have; ours follow its text and reach more states.
  - set: {N: 2, queue: 3162}
    quick: []
    cases:
      - {states: 183455}
      - {states: 154992, source: *paper, not_reproduced: *guards}
  # Too many states for the method's own budget, so this is sampled.
  - set: {N: 2, queue: 3162}
    methods: [numerical, multi-trajectory]
    quick: []
    source: Our numerical solution, to the digits shown.
    cases:
      - {measure: crashed, expected: 2.2196e-4, absolute_tolerance: 5.0e-9, error: 0.01}
