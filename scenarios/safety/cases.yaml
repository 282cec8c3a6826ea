format: 1
error: 0.01
max_time: 60
cases:
  # To be solved, not sampled.
  - {model: pfd_1oo1.yaml, measure: pfd, expected: 0.00870906489092, methods: [numerical],
     source: "1 - (1 - exp(-lT)) / (lT)"}
  - {model: pfd_1oo2.yaml, measure: pfd, expected: 2.54118295224e-05, methods: [numerical],
     source: "mean of (1 - exp(-lt))^2 over one test interval"}
  - {model: pfd_1oo2_beta_steady.yaml, measure: pfd, expected: 4.99201528849e-05, methods: [numerical],
     source: "mean of 1 - exp(-b l t)(1 - (1 - exp(-(1-b) l t))^2) over one interval"}
  - {model: pfd_2oo3_full.yaml, measure: pfd, expected: 6.26696358986e-05, methods: [numerical],
     source: "multiphase Markov: 10 states, matrix exponential and test matrix, 10 intervals"}
  - {model: pfd_1oo2_staggered.yaml, measure: pfd, expected: 1.54267741881e-05, methods: [numerical],
     source: "quadrature of qA(t) qB(t): one half interval with equal ages, 19 with ages T/2 apart"}
  - {model: iso_latent90.yaml, measure: p, expected: 2.50054108614e-08, methods: [numerical],
     source: "(expm(Q * 1 h) * check matrix)^10000, 5 states"}
  - {model: iso_pmhf.yaml, measure: p, expected: 6.97864129141e-06, methods: [numerical],
     source: "(expm(Q * 1 h) * check matrix)^10000, 5 states"}
  - {model: watchdog_periodic.yaml, measure: p, expected: 3.1162627347e-06, methods: [numerical],
     source: "watchdog dies at t, hang in (t, T); the 10 ms windows add < 1e-9 relative"}
  - {model: ups_battery.yaml, measure: p, expected: 1.31544200069e-05, methods: [numerical],
     source: "dominant pole of the Laplace transform; about 2 exp(-12) + 8.76e-7"}
  - {model: repair_det_steady.yaml, measure: u, expected: 5.75815710412e-08, methods: [numerical],
     source: "renewal at repair starts: (m - (1-g)/l) / (m + g/(2l)), g = E exp(-lR)"}
  - {model: repair_det_mission.yaml, measure: p, expected: 4.19878749292e-07, methods: [numerical],
     source: "Laplace transform of the first passage, inverted at its dominant pole (the others decay within days)"}
  - {model: mttf_det_fit.yaml, measure: mttf, expected: 5.00000125e+13, methods: [numerical],
     source: "1/(2 l (1-g)) + 1/l, g = exp(-l * 1 h)"}
  - {model: mttf_logn_2oo3.yaml, measure: mttf, expected: 136903623.572, methods: [numerical],
     source: "1/(n l (1-g)) + 1/((n-1) l), g = E exp(-(n-1) l R)"}
  - {model: kofn50_steady.yaml, measure: u, expected: 2.03068881571e-09, methods: [numerical],
     source: "binomial tail"}
  - {model: kofn50_mttf.yaml, measure: mttf, expected: 111261784884, methods: [numerical],
     source: "lumped birth-death chain, linear solve"}
  - {model: drawn_ef10.yaml, measure: p, expected: 4.97550296029e-07, methods: [numerical],
     source: "(1 - exp(-lT))^2 integrated over the lognormal rate"}
  # By any method.
  - {model: reset_duplex_avg.yaml, measure: u, expected: 2.15983158284e-07, methods: [auto],
     source: "parts that do not interact: resets l*10 ms (2.78e-9) OR mean of (1 - exp(-lt))^2"}
  - {model: pfd_1oo2_bypass.yaml, measure: pfd, expected: 4.59597747279e-05, methods: [auto],
     source: "pfd_1oo2 + nine bypasses of 12 min on average; their overlap is below 1e-17"}
  - {model: cost_duplex.yaml, measure: cost, expected: 907.4620096, methods: [auto], tolerance: 0.002,
     source: "4 services + first faults + 1e7 * l * mean hours with one unit down (first order, good to 1e-3)"}
  - {model: kofn30_logn.yaml, measure: u, expected: 5.856907761e-08, methods: [auto],
     source: "binomial tail; only the mean repair time matters"}
  - {model: weibull_parallel.yaml, measure: p, expected: 5.85343758115e-10, methods: [auto],
     source: "product of three Weibull CDFs"}
  - {model: age_rare.yaml, measure: freq, expected: 7.98403152434e-11, methods: [auto],
     source: "renewal reward: F(T) / mean cycle"}
  - {model: phased.yaml, measure: p, expected: 3.30744211933e-10, methods: [auto],
     source: "no repair and the last phase is 2oo3, so P(2 of 3 failed by its end)"}
  - {model: ftti_race.yaml, measure: p, expected: 2.36319468141e-07, methods: [auto],
     source: "P(fault) * P(lognormal reaction > 100 ms) + residual"}
  - {model: steer_by_wire.yaml, measure: pmhf_fit, expected: 0.5034117, tolerance: 1e-4, methods: [auto],
     source: "Matrix exponentials between the tests, with an exponential emergency time of the same mean: the same to first order"}
  - {model: steer_by_wire.yaml, set: {beta: 0}, measure: pmhf_fit, expected: 0.00341955, tolerance: 2e-3, methods: [auto],
     source: "Matrix exponentials between the tests, with an exponential emergency time of the same mean: the same to first order"}
