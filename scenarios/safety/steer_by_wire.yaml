format: 1
name: steer_by_wire
description: Two steering channels with an ignition test, a service and an emergency operation time.
time_unit: h
parameters:
  fit_ecu:   {value: 200, description: FIT of one ECU}
  fit_motor: {value: 300, description: FIT of one motor with inverter}
  dc:        {value: 0.9, description: share of faults detected at once}
  k_ign:     {value: 0.8, description: share of undetected faults that the ignition test finds}
  beta:      {value: 0.001}
  t_ign:     {value: 1, unit: h}
  t_service: {value: 500, unit: h}
  eot:       {value: 2, unit: h, description: emergency operation time}
  lam:       (fit_ecu + fit_motor) * 1e-9
places: {Lost: 0, Ignition: 0, Service: 0}
templates:
  channel:
    parameters: {lam: 0, dc: 0, k_ign: 0, eot: 1}
    inputs: {ignition: false, service: false}
    places: {Ok: 1, Detected: 0, LatentIgn: 0, LatentSvc: 0}
    transitions:
      failDetected:  {in: Ok, out: Detected, rate: lam * dc}
      failLatentIgn: {in: Ok, out: LatentIgn, rate: lam * (1 - dc) * k_ign}
      failLatentSvc: {in: Ok, out: LatentSvc, rate: lam * (1 - dc) * (1 - k_ign)}
      foundIgn: {in: LatentIgn, out: Ok, weight: 1, priority: 2, guard: ignition}
      foundSvc: {in: LatentSvc, out: Ok, weight: 1, priority: 2, guard: service}
      stopAndRepair: {in: Detected, out: Ok, delay: deterministic(eot)}
subnets:
  ch:
    net: channel
    copies: 2
    parameters: {lam: lam * (1 - beta), dc: dc, k_ign: k_ign, eot: eot}
    inputs: {ignition: Ignition > 0, service: Service > 0}
transitions:
  ignition:    {out: Ignition, delay: deterministic(t_ign)}
  ignitionEnd: {in: Ignition, weight: 1}
  service:     {out: Service, delay: deterministic(t_service)}
  serviceEnd:  {in: Service, weight: 1}
  commonCause: {out: Lost, inhibit: Lost, rate: beta * lam}
  bothDown:    {out: Lost, inhibit: Lost, weight: 1, priority: 3, guard: "sum(ch, Ok) == 0"}
measures:
  pmhf_fit: reach(8000, Lost > 0) / 8000 * 1e9
