format: 1
name: general_queues
description: Queues side by side, each with a delay that is not exponential.
time_unit: s
templates:
  station:
    description: Poisson arrivals at the rate 0.5; the enclosing net serves them.
    places: {Jobs: 0}
    transitions:
      arrive: {out: Jobs, rate: 0.5}
subnets:
  fixed:   {net: station}
  even:    {net: station}
  weibull: {net: station}
  gamma:   {net: station}
places:
  Paced: {description: Jobs in a D/M/1 queue.}
  Lines: {capacity: 3, description: Busy servers of an M/G/3/3 loss system.}
transitions:
  serve_fixed:   {in: fixed.Jobs, delay: deterministic(1)}
  serve_even:    {in: even.Jobs, delay: "uniform(0, 2)"}
  serve_weibull: {in: weibull.Jobs, delay: "weibull(scale=1, shape=2)"}
  serve_gamma:   {in: gamma.Jobs, delay: "gamma(shape=0.5, scale=2)"}
  pace:          {out: Paced, delay: deterministic(2)}
  serve_paced:   {in: Paced, rate: 1}
  call:          {out: Lines, rate: 2}
  hang_up:       {in: Lines, delay: "lognormal(mu=-0.32, sigma=0.8)", servers: infinite}
measures:
  m_d_1: steady(fixed.Jobs)
  m_uniform_1: steady(even.Jobs)
  m_weibull_1: steady(weibull.Jobs)
  m_gamma_1: steady(gamma.Jobs)
  d_m_1: steady(Paced)
  erlang_loss: steady(Lines == 3)
