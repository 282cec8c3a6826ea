format: 1
name: unit
description: A repairable unit with exponential times, beside a renewal process with Erlang intervals.
time_unit: h
places: {Up: 1, Down: 0}
transitions:
  fail:   {in: Up, out: Down, rate: 0.2}
  repair: {in: Down, out: Up, rate: 0.8}
  renew:  {delay: "erlang(phases=2, mean=1)"}
rewards:
  renewals: {impulse: {renew: 1}}
measures:
  point_unavailability: at(1.5, Down)
  interval_unavailability: average(1.5, Down)
  renewal_function: total(1.5, renewals)
