format: 1
model: ignored_warning.yaml
source: The renewal-reward theorem, with a cycle from Off to Off.
methods: [numerical, simulation, fmu]
quick: [numerical]
warm_up: 100000
error: 0.15
cases:
  - {measure: light_damages, expected: 0.2941966843}
  - {measure: heavy_damages, expected: 0.03268852048}
  - {measure: share_ignored, expected: 0.9519230769}
