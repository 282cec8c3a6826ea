format: 1
name: health
description: >-
  The operating strategy of a parallel hybrid, the degradation of its drive unit, its battery cooling
  and the monitor that watches both.
time_unit: s

# The net is Markovian and bounded, and inputs appear only in rates, speeds, guards and rewards.
# README.md gives the source of each figure.
parameters:
  switch_low:      {value: 0.4, description: Charging starts below this state of charge}
  switch_high:     {value: 0.8, description: Charging and regeneration end at this state of charge}
  reserve:         {value: 0.2, description: The motor draws nothing below this state of charge}
  mild:            {value: 0, description: "1 for a mild hybrid, which never drives on the motor alone"}
  boost_above:     {value: 25000, unit: W, description: Load above which engine and motor both drive (assumed)}
  full_power:      {value: 124000, unit: W, description: Power limit of a sound drive unit}
  degraded_power:  {value: 12000, unit: W, description: Power limit of a degraded drive unit (assumed)}
  wear_load:       {value: 20000, unit: W, description: Load that doubles the wear (assumed)}
  norm_op:         {value: 2160, unit: h, description: Mean time from normal to fail-operational}
  norm_degraded:   {value: 4320, unit: h, description: Mean time from normal to fail-degraded}
  norm_fail:       {value: 10080, unit: h, description: Mean time from normal to failed}
  op_degraded:     {value: 24, unit: h, description: Mean time from fail-operational to fail-degraded}
  op_fail:         {value: 12.403, unit: h, description: Mean time from fail-operational to failed}
  degraded_fail:   {value: 24, unit: h, description: Mean time from fail-degraded to failed}
  cooling_life:    {value: 20000, unit: h, description: Mean life of the battery fan (assumed)}
  monitor_life:    {value: 40000, unit: h, description: Mean life of the health monitor}
  detection_time:  {value: 4.429, unit: h, description: Mean time that the monitor needs to notice a fault}
  workshop_delay:  {value: 0.75, unit: h, description: Mean time parked before a car with a known fault is taken in}
  repair_time:     {value: 7, unit: h, description: Mean stay in the workshop}
  repair_cost:     {value: 600, description: Euros for a stay in the workshop}
  breakdown_cost:  {value: 1000, description: Euros for a trip that the drive unit ends}
  lost_earnings:   {value: 28.8, description: Euros for an hour without full power}

inputs:
  phase: {values: [parking, maneuvering, urban, highway], start: parking, description: Phase of the drive cycle}
  soc:   {start: 0.6, min: 0, max: 1, unit: "1", description: State of charge}
  load:  {start: 0, unit: W, description: "Power that the driver asks for, negative when braking"}

places:
  # Controller: one token among the four modes, which passes through Switching.
  Electric: 1
  Charge: 0
  Boost: 0
  Regenerate: 0
  Switching: 0
  ChargeWanted: 0
  # Drive unit: one token among the four levels of degradation.
  Normal: 1
  FailOperational: 0
  FailDegraded: 0
  Failed: 0
  # Battery fan, health monitor and maintenance
  Cooling: 1
  Monitor: 1
  Warning: 0
  Workshop: 0

definitions:
  hour: 3600
  stopped: Failed + Workshop > 0
  derated: stopped or FailDegraded > 0
  available: if(stopped, 0, if(FailDegraded > 0, degraded_power, full_power))
  stress: if(phase == parking or stopped, 0, 1 + (min(abs(load), available) / wear_load)^2)

  # Exactly one of the four use_ conditions holds.
  boost_asked: load > boost_above
  use_regenerate: not stopped and load < 0 and soc < switch_high
  use_boost: boost_asked and soc > reserve and not derated
  engine_needed: boost_asked or soc <= reserve or (phase >= urban and load >= 0 and (ChargeWanted > 0 or mild > 0))
  use_charge: engine_needed and not (stopped or use_regenerate or use_boost)
  use_electric: not (use_regenerate or use_boost or use_charge)

transitions:
  socLow:          {out: ChargeWanted, inhibit: ChargeWanted, guard: soc < switch_low, weight: 1, priority: 2}
  socHigh:         {in: ChargeWanted, guard: soc >= switch_high, weight: 1, priority: 2}
  leaveElectric:   {in: Electric, out: Switching, guard: not use_electric, weight: 1}
  leaveCharge:     {in: Charge, out: Switching, guard: not use_charge, weight: 1}
  leaveBoost:      {in: Boost, out: Switching, guard: not use_boost, weight: 1}
  leaveRegenerate: {in: Regenerate, out: Switching, guard: not use_regenerate, weight: 1}
  enterElectric:   {in: Switching, out: Electric, guard: use_electric, weight: 1}
  enterCharge:     {in: Switching, out: Charge, guard: use_charge, weight: 1}
  enterBoost:      {in: Switching, out: Boost, guard: use_boost, weight: 1}
  enterRegenerate: {in: Switching, out: Regenerate, guard: use_regenerate, weight: 1}

  driveWears:      {in: Normal, out: FailOperational, rate: stress / (norm_op * hour), injectable: true}
  driveDegrades:   {in: Normal, out: FailDegraded, rate: stress / (norm_degraded * hour), injectable: true}
  driveFails:      {in: Normal, out: Failed, rate: stress / (norm_fail * hour), injectable: true}
  wornDegrades:    {in: FailOperational, out: FailDegraded, rate: stress / (op_degraded * hour), injectable: true}
  # Stands in for weibull(scale=14, shape=2.3) in hours: the same mean, and a standard deviation 3 % smaller.
  wornFails:       {in: FailOperational, out: Failed, delay: "erlang(phases=5, mean=op_fail * hour)", speed: stress, injectable: true}
  degradedFails:   {in: FailDegraded, out: Failed, rate: stress / (degraded_fail * hour), injectable: true}

  coolingFails:    {in: Cooling, inhibit: Workshop, rate: 1 / (cooling_life * hour), injectable: true}
  monitorFails:    {in: Monitor, inhibit: Workshop, rate: 1 / (monitor_life * hour), injectable: true}
  detect:
    out: Warning
    inhibit: [Warning, Workshop]
    guard: Monitor > 0 and (FailOperational > 0 or Cooling == 0)
    rate: 1 / (detection_time * hour)
  toWorkshop:
    out: Workshop
    inhibit: Workshop
    guard: Warning + FailDegraded + Failed > 0 and phase == parking
    rate: 1 / (workshop_delay * hour)
  repair:
    in: {Workshop: 1, Warning: Warning, FailOperational: FailOperational, FailDegraded: FailDegraded, Failed: Failed}
    out: {Normal: 1 - Normal, Cooling: 1 - Cooling, Monitor: 1 - Monitor}
    rate: 1 / (repair_time * hour)

rewards:
  time_below_40: {rate: soc < 0.4, unit: s, description: Time with less than 40 % charge}
  boost_denied:  {rate: boost_asked and Boost == 0, unit: s, description: Time for which boost was asked for and not given}
  cost:
    description: Cost in euros
    rate: derated * lost_earnings / hour
    impulse: {toWorkshop: repair_cost, driveFails: breakdown_cost, wornFails: breakdown_cost, degradedFails: breakdown_cost}

outputs:
  mode:
    description: Operating mode
    values: [electric, charge, boost, regenerate]
    value: Charge + 2 * Boost + 3 * Regenerate
  drive:
    description: Degradation of the drive unit
    values: [normal, fail_operational, fail_degraded, failed]
    value: FailOperational + 2 * FailDegraded + 3 * Failed
  power_limit: {value: available, unit: W, description: Most traction power that the drive may give}
  cooling:     {value: Cooling > 0, description: The battery fan works}
  failed:      {value: Failed > 0, description: The drive unit has failed}
  monitor:
    description: State of the health monitor
    values: [watching, warning, dead]
    value: if(Warning > 0, 1, 2 * (1 - Monitor))
