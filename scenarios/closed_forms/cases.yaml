format: 1
methods: [numerical, simulation, fmu]
quick: [numerical, simulation]
error: {simulation: 0.02, fmu: 0.04}
warm_up: 500
cases:
  - model: queue.yaml
    source: "The birth-death formula, p(n) = p(n - 1) arrival / (service min(n, servers)), and Little's law."
    cases:
      - {measure: jobs, expected: 8.152497036}
      - {measure: blocking, expected: 0.3382210588}
      - {measure: response_time, expected: 4.106354619}
  - model: queue.yaml
    set: {servers: 60, room: 60}
    source: "M/M/infinity from empty: Poisson with the mean 3 (1 - exp(-t)). The room changes nothing within 1e-50."
    cases:
      - {measure: "at(1, Jobs)", expected: 1.896361676}
      - {measure: "average(1, Jobs)", expected: 1.103638324}
  - model: erlang_queue.yaml
    source: &khinchine "Pollaczek and Khinchine: r + 0.5^2 E[S^2] / (2 (1 - r)), with the load r = 0.5 E[S]."
    measure: jobs
    expected: 0.8333333333
  - model: unit.yaml
    cases:
      - {measure: point_unavailability, expected: 0.155373968, source: "0.2 (1 - exp(-t))."}
      - {measure: interval_unavailability, expected: 0.09641735469, source: "0.2 (1 - (1 - exp(-t)) / t)."}
      - {measure: renewal_function, expected: 1.250619688, source: "Erlang intervals: t - (1 - exp(-4 t)) / 4."}
    error: {simulation: 0.02, fmu: 0.06}
  - model: interrupted.yaml
    cases:
      - {measure: resumed, expected: 3.75, source: "Preemptive resume: E[S] (1 + 0.5 / 2)."}
      - measure: restarted
        expected: 6.436157227
        source: "Preemptive repeat with a new draw: (1 / 0.5 + 1 / 2) (1 / E[exp(-0.5 S)] - 1)."
  - methods: [simulation, fmu]
    out_of_reach: {numerical: Several general delays run at once.}
    cases:
      - model: general_queues.yaml
        source: *khinchine
        error: 0.04
        cases:
          - {measure: m_d_1, expected: 0.75}
          - {measure: m_uniform_1, expected: 0.8333333333}
          - {measure: m_weibull_1, expected: 0.6675757035}
          - {measure: m_gamma_1, expected: 1.25}
          - {measure: d_m_1, expected: 0.6275004875, source: "G/M/1: 0.5 / (1 - s), where s = exp(-2 (1 - s))."}
          - {measure: erlang_loss, expected: 0.2105263158, source: "Erlang's loss formula, which holds for any service time: 4 / 19."}
      - model: renewal.yaml
        cases:
          - {measure: unreliability, expected: 0.472707576, source: "Weibull: 1 - exp(-0.8^2)."}
          - {measure: mttf, expected: 8.862269255, source: "Weibull: 10 Gamma(1.5)."}
          - {measure: renewal_function, expected: 1.718281828, source: "Uniform intervals: exp(t / 4) - 1, up to t = 4."}
      - model: renewal.yaml
        warm_up: 1000
        cases:
          - {measure: unavailability, expected: 0.1821567883, source: "Alternating renewal: MTTR / (MTTF + MTTR)."}
          - measure: replacement_cost
            expected: 0.6952982423
            source: "Age replacement: (10 F(6) + R(6)) over the integral of R from 0 to 6."
  - model: redundant.yaml
    methods: restart
    quick: []
    error: 0.2
    measure: unavailability
    expected: 1.57762875e-10
    source: "Binomial: four or more of six are down, each with probability 8 / (8 + 5000 Gamma(1.5))."
