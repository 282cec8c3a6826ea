format: 1
name: renewal
description: Three renewal processes side by side.
time_unit: h
places:
  Up: {tokens: 1, description: A unit with a Weibull life and a lognormal repair.}
  Down: 0
  Part: {tokens: 1, description: A part that is replaced when it fails or at the age of 6 h.}
  Spent: 0
transitions:
  fail:    {in: Up, out: Down, delay: "weibull(scale=10, shape=2)"}
  repair:  {in: Down, out: Up, delay: "lognormal(mu=0.5, sigma=0.6)"}
  break:   {in: Part, out: Spent, delay: "weibull(scale=10, shape=2)"}
  retire:  {in: Part, out: Spent, delay: deterministic(6)}
  replace: {in: Spent, out: Part, weight: 1}
  renew:   {delay: "uniform(0, 4)"}
rewards:
  renewals: {impulse: {renew: 1}}
measures:
  unreliability: reach(8, Down > 0)
  mttf: mean_time_to(Down > 0)
  unavailability: steady(Down)
  replacement_cost: 10 * throughput(break) + throughput(retire)
  renewal_function: total(4, renewals)
