format: 1
name: ignored_warning
description: An assistance system that can fail in use, a warning that can fail too, and a driver who may ignore it.
time_unit: h
parameters:                  # every number is assumed
  fail_unused: {value: 1.0e-5, unit: 1/h, description: Failure rate while the system is off.}
  fail_in_use: {value: 1.0e-3, unit: 1/h, description: Failure rate while it works.}
  fail_on_start: {value: 1.0e-4, min: 0, max: 1, description: Probability that it fails when it is switched on.}
  warning_fails: {value: 0.01, min: 0, max: 1, description: Probability that a failure gives no warning.}
  ignoring: {value: 0.2, min: 0, max: 1, description: Probability that the driver ignores a warning.}
  heavy: {value: 0.1, min: 0, max: 1, description: The share of damage that is heavy.}
  life: {value: 131400, unit: h, description: "The vehicle's life: 15 years."}
inputs:
  may_activate: {start: true, description: The driver can switch the system on.}
  passenger: {start: true, description: A front-seat passenger can step in.}
  attention: {start: 1, min: 0, description: Multiplies how fast an unwarned driver reacts.}
places:
  Off: 1
  Starting: 0
  Working: 0
  Failed: 0
  Warned: 0
  Unaware: {description: The car drives on with a failed system.}
  Ignored: {description: Marked beside Unaware or Uncontrolled if there was a warning.}
  Secured: 0
  Uncontrolled: {description: Damage can no longer be avoided.}
  Garage: 0
transitions:
  activate:        {in: Off, out: Starting, rate: 1 / 12, guard: may_activate, injectable: true}
  internal_error:  {in: Off, out: Garage, rate: fail_unused}
  works:           {in: Starting, out: Working, weight: 1 - fail_on_start}
  defective:       {in: Starting, out: Failed, weight: fail_on_start}
  deactivate:      {in: Working, out: Off, rate: 2, injectable: true}
  fail:            {in: Working, out: Failed, rate: fail_in_use, injectable: true}
  warn:            {in: Failed, out: Warned, weight: 1 - warning_fails}
  no_warning:      {in: Failed, out: Unaware, weight: warning_fails}
  heed:            {in: Warned, out: Secured, weight: 1 - ignoring}
  ignore:          {in: Warned, out: [Unaware, Ignored], weight: ignoring}
  # A race of seconds: on average 2 s for the driver, 10 s for the passenger, 5 s until it is too late.
  driver_secures:    {in: {Unaware: 1, Ignored: Ignored}, out: Secured, rate: attention * 3600 / 2}
  passenger_secures: {in: {Unaware: 1, Ignored: Ignored}, out: Secured, rate: 3600 / 10, guard: passenger}
  lose_control:      {in: Unaware, out: Uncontrolled, rate: 3600 / 5}
  light_damage:    {in: {Uncontrolled: 1, Ignored: Ignored}, out: Garage, weight: 1 - heavy}
  heavy_damage:    {in: {Uncontrolled: 1, Ignored: Ignored}, out: Garage, weight: heavy}
  to_garage:       {in: Secured, out: Garage, rate: 1 / 2}
  repair:          {in: Garage, out: Off, rate: 1 / 48}
rewards:
  light: {impulse: {light_damage: 1}, description: Cases of light damage.}
  severe: {impulse: {heavy_damage: 1}, description: Cases of heavy damage.}
  after_ignoring: {impulse: {lose_control: Ignored}, description: Cases of damage after a warning that was ignored.}
outputs:
  state:
    value: if(Working > 0, active, if(Unaware > 0, hazardous, if(Off > 0, idle, out_of_service)))
    values: [idle, active, hazardous, out_of_service]
    description: The state of the assistance system.
  warning_lamp: {value: Ignored > 0, description: A warning shows while the car drives on.}
measures:
  light_damages: {value: life * throughput(light_damage), description: In a vehicle's life at the long-run rate.}
  heavy_damages: {value: life * throughput(heavy_damage), description: In a vehicle's life at the long-run rate.}
  share_ignored: {value: steady(Ignored) / steady(Unaware), description: The share of damage that follows an ignored warning.}
