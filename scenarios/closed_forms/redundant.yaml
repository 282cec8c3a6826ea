format: 1
name: redundant
description: >-
  Six independent units with Weibull lives and uniform repairs, of which three must work. Whatever the distributions,
  the number that is down in the long run is binomial.
time_unit: h
subnets:
  unit:
    copies: 6
    net:
      places: {Up: 1, Down: 0}
      transitions:
        fail:   {in: Up, out: Down, delay: "weibull(scale=5000, shape=2)"}
        repair: {in: Down, out: Up, delay: "uniform(4, 12)"}
outputs:
  failed: sum(unit, Up) < 3
measures:
  unavailability: steady(failed)
