format: 1
name: tandem
description: Two finite queues in a row. The second is seldom full, which makes it a test for rare-event methods.
time_unit: s
parameters:
  C: {value: 10, min: 1, description: The capacity of each queue.}
  arrival: {value: 3, unit: 1/s, description: The rate of arrivals; those that find the first queue full are lost.}
  service1: {value: 2, unit: 1/s, description: The rate of the first server.}
  service2: {value: 6, unit: 1/s, description: The rate of the second server.}
inputs:
  load: {start: 1, min: 0, description: Multiplies the rate of arrivals.}
  second_server_up: {start: true, description: The second server works only while this holds.}
places:
  Q1: {capacity: C, description: Jobs at the first server.}
  Q2: {capacity: C, description: Jobs at the second server. While it is full the first server is blocked.}
transitions:
  arrive: {out: Q1, rate: arrival * load, injectable: true}
  serve1: {in: Q1, out: Q2, rate: service1}
  serve2: {in: Q2, rate: service2, guard: second_server_up}
outputs:
  jobs: {value: Q1 + Q2, description: Jobs in both queues.}
  blocked: {value: Q2 == C, description: The second queue is full.}
measures:
  full: {value: steady(Q2 == C), description: Long-run share of time in which the second queue is full.}
  overflow: {value: "reach(100, Q2 == C)", description: Probability that it fills within 100 s of an empty start.}
