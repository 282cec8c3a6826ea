format: 1
name: component
description: >-
  Identical components, a token each. A failure is a degradation, a loss of stability or a loss of the vehicle. After
  the first a component runs on at 100 times its rate, after the second at 10,000 times.
time_unit: h
parameters:
  count: {value: 1, description: How many there are.}
  rate: {value: 0, unit: 1/h, description: The failure rate of a sound one.}
  degradation: {value: 0, description: The share of failures that degrade the brakes.}
  instability: {value: 0, description: The share of failures that cost stability.}
  loss: {value: 0, description: The share of failures that lose the vehicle.}
inputs:
  usage: {start: 1, description: Multiplies every rate.}
  imposed: {start: 1, description: The factor that another component's failure imposes; the larger of it and one's own applies.}
places:
  Ok: count
  Degraded: 0
  Unstable: 0
  # The severity places, which all components share.
  Degradations: 0
  Instabilities: 0
  Lost: 0
definitions:
  from_ok: rate * usage * Ok * imposed
  from_degraded: rate * usage * Degraded * max(100, imposed)
  from_unstable: rate * usage * Unstable * 10000
  factor: {value: "if(Unstable > 0, 10000, if(Degraded > 0, 100, 1))", description: What the worst of them imposes on others.}
transitions:
  degrade:              {in: Ok, out: [Degraded, Degradations], rate: degradation * from_ok}
  degrade_again:        {out: Degradations, rate: degradation * (from_degraded + from_unstable)}
  destabilize:          {in: Ok, out: [Unstable, Instabilities], rate: instability * from_ok}
  destabilize_degraded: {in: Degraded, out: [Unstable, Instabilities], rate: instability * from_degraded}
  destabilize_again:    {out: Instabilities, rate: instability * from_unstable}
  lose:                 {out: Lost, rate: loss * (from_ok + from_degraded + from_unstable)}
