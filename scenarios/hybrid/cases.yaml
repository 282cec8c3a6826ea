format: 1
model: life.yaml
source: 500 plain coupled runs of the same system by petrifmu, with no cycle jumped.
description: With wear 400 times as fast, a life of 20 h can be run in full.
set: {pace: 400}
step: 0.25
methods: [cycle-jump]
quick: []
error: 0.2
cases:
  - {measure: "reach(20 h, health.failed or battery.failed)", expected: 0.47, standard_error: 0.022}
  - {measure: "total(20 h, health.cost) + total(20 h, battery.cost)", expected: 726.2, standard_error: 41}
  - {measure: "average(20 h, vehicle.temperature)", expected: 30.75, standard_error: 0.45}
  - {measure: "reach(20 h, vehicle.temperature > 60)", expected: 0.298, standard_error: 0.02}
  - {measure: "at(20 h, battery.resistance)", expected: 0.2112, standard_error: 0.0016}
