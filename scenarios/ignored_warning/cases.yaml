format: 1
model: ignored_warning.yaml
source: The renewal-reward theorem, with a cycle from Off to Off.
methods: numerical
cases:
  - {measure: light_damages, expected: 0.2941966843}
  - {measure: heavy_damages, expected: 0.03268852048}
  - {measure: share_ignored, expected: 0.9519230769}
  - description: Damage comes often enough here to be sampled.
    set: {fail_in_use: 1, fail_unused: 0.01, fail_on_start: 0.1}
    methods: [numerical, simulation, fmu]
    quick: [numerical]
    warm_up: 10000
    error: 0.1
    cases:
      - {measure: light_damages, expected: 64.70041167}
      - {measure: heavy_damages, expected: 7.18893463}
