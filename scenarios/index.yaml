# The scenarios that can be named without a path. `net` and `system` are the files that the name stands for.
two_of_three:    {net: two_of_three.yaml, description: "Three repairable components, of which two must work."}
phms:            {net: phms.yaml, description: "A subsystem that wears out, with a health monitor that can fail."}
hev:             {net: hev.yaml, description: "A hybrid vehicle, its driver and its battery, all in one net."}
hybrid:          {net: health.yaml, system: bench.yaml, description: "A physical model of a hybrid vehicle, coupled to a net for its health."}
robot_cab:       {net: robot_cab.yaml, description: "Earnings and costs of an autonomous cab with one or two drive units."}
braking:         {net: braking.yaml, description: "Anti-lock brakes with failure severities and coincident failures."}
warranty:        {net: warranty.yaml, description: "Warranty claims on a part whose life follows a bathtub curve."}
ignored_warning: {net: ignored_warning.yaml, description: "Damage when a warning fails, or a driver ignores it."}
kanban:          {net: kanban.yaml, description: "The Kanban production line, a benchmark for large state spaces."}
tandem:          {net: tandem.yaml, description: "Two queues in a row, a benchmark for rare events."}
tank:            {net: valves.yaml, system: system.yaml, description: "A heated hold-up tank, the benchmark of dynamic reliability, as a co-simulation."}
inverter:        {net: inverter.yaml, system: system.yaml, description: "The whole life of an inverter, whose ageing makes it hotter, as a co-simulation."}
safety:          {net: pfd_1oo2.yaml, description: "Proof tests, latent faults and fixed repair times, with exact results."}
closed_forms:    {net: queue.yaml, description: "Small nets from queueing and renewal theory, whose results are known exactly."}
