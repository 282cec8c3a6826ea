format: 1
name: phms
description: A subsystem with an abrupt and a gradual failure mode, watched by a health monitor that can fail.
time_unit: h
parameters:
  monitored: {value: 1, min: 0, max: 1, description: 0 takes the monitor out.}
  monitor_failure: {value: 2.5e-5, unit: 1/h, description: The monitor's failure rate; its exponent is assumed.}
  detection: {value: 0.2258, unit: 1/h, description: The rate at which a working monitor finds degradation.}
  mission: {value: 2000, unit: h, description: The horizon of the measures.}
inputs:
  stress: {start: 1, min: 0, description: Multiplies the subsystem's failure rates and the speed of its wear.}
  workshop_open: {start: true, description: Repair and maintenance go on only while this holds.}
places:
  Safe: 1
  Degraded: {description: Still works; failure B is on its way.}
  FailedA: {description: Failed abruptly.}
  FailedADegraded: {description: Failed abruptly while degraded.}
  FailedB: {description: Worn out.}
  Maintenance: {description: Down for planned maintenance.}
  Monitor: {tokens: monitored, description: The monitor works.}
definitions:
  failed: FailedA + FailedADegraded + FailedB > 0
transitions:
  failA:           {in: Safe, out: FailedA, rate: 1.2e-4 * stress, injectable: true}
  failADegraded:   {in: Degraded, out: FailedADegraded, rate: 1.2e-4 * stress}
  degrade:         {in: Safe, out: Degraded, rate: 9.4e-5 * stress, injectable: true}
  failB:           {in: Degraded, out: FailedB, delay: "weibull(scale=14, shape=2.3)", speed: stress}
  detect:          {in: Degraded, out: Maintenance, guard: Monitor > 0, rate: detection}
  monitorFails:    {in: Monitor, guard: Safe > 0, rate: monitor_failure, injectable: true}
  repairA:         {in: FailedA, out: Safe, rate: 0.0833, guard: workshop_open}
  repairADegraded: {in: FailedADegraded, out: Safe, rate: 0.0833, guard: workshop_open}
  repairB:         {in: FailedB, out: {Safe: 1, Monitor: monitored - Monitor}, rate: 0.00833, guard: workshop_open}
  maintain:        {in: Maintenance, out: Safe, rate: 0.0417, guard: workshop_open}
outputs:
  condition:
    value: if(failed, broken, if(Maintenance > 0, maintained, if(Degraded > 0, degraded, safe)))
    values: [safe, degraded, maintained, broken]
    description: The state of the subsystem.
  available: {value: Safe + Degraded > 0, description: The subsystem does its job.}
  monitor_works: {value: Monitor > 0, description: Degradation can be found.}
measures:
  reliability: {value: "1 - reach(mission, failed)", description: Probability of no failure in the mission.}
  availability: {value: "1 - average(mission, failed or Maintenance > 0)", description: Mean share of the mission in working order.}
