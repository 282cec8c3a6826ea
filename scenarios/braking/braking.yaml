format: 1
name: braking
description: The anti-lock brakes of a passenger car, with failures of three severities, coincident failures and usage.
time_unit: h
parameters:
  mu: {value: 0, min: 0, description: Usage multiplies every rate by 1 + mu; 2.5 is low and 25 is high usage.}
  coincident: {value: 1, min: 0, max: 1, description: 0 turns coincident failures off.}
inputs:
  load: {start: 1, min: 0, description: Multiplies every rate; 0 while the car stands.}
places:
  Degradations: {description: Five lose the vehicle.}
  Instabilities: {description: Losses of stability. Three lose the vehicle.}
  Lost: {description: The vehicle is lost.}
definitions:
  usage: (1 + mu) * load
  lost: Lost > 0 or Instabilities >= 3 or Degradations >= 5
  faulty: Lost + Instabilities + Degradations > 0
subnets:
  wheel_speed_sensor: &component
    net: component.yaml
    inputs: {usage: usage, imposed: 1}
    places: {Degradations: Degradations, Instabilities: Instabilities, Lost: Lost}
    parameters: {count: 4, rate: 2.0e-6, degradation: 0.38, instability: 0.62}
  pressure_sensor: {<<: *component, parameters: {count: 4, rate: 1.5e-6, degradation: 0.64, instability: 0.36}}
  main_cylinder:   {<<: *component, parameters: {count: 1, rate: 1.0e-6, loss: 1}}
  limiting_valve:  {<<: *component, parameters: {count: 2, rate: 6.0e-8, instability: 0.22, loss: 0.78}}
  toggle_valve:    {<<: *component, parameters: {count: 2, rate: 6.0e-8, degradation: 1}}
  pressure_tank:   {<<: *component, parameters: {count: 2, rate: 2.0e-7, loss: 1}}
  tubing:          {<<: *component, parameters: {count: 1, rate: 3.0e-7, degradation: 0.33, loss: 0.67}}
  piping:          {<<: *component, parameters: {count: 1, rate: 4.0e-7, degradation: 0.33, loss: 0.67}}
  # Coincident failures.
  controller:
    <<: *component
    parameters: {count: 1, rate: 6.0e-7, degradation: 0.2, instability: 0.4, loss: 0.4}
    inputs: {usage: usage, imposed: "if(coincident, tubing.factor, 1)"}
  pump:
    <<: *component
    parameters: {count: 2, rate: 6.8e-6, loss: 1}
    inputs: {usage: usage, imposed: "if(coincident, controller.factor, 1)"}
  wheel:
    copies: 4
    parameters: {coupled: coincident}
    inputs: {usage: usage}
    places: {Degradations: Degradations, Instabilities: Instabilities, Lost: Lost}
    net:
      description: A wheel's two valves. They are not folded with the other wheels', as the one acts on the other.
      parameters: {coupled: 1}
      inputs: {usage: 1}
      places: {Degradations: 0, Instabilities: 0, Lost: 0}
      subnets:
        inlet: {<<: *component, parameters: {rate: 6.0e-8, instability: 0.18, loss: 0.82}}
        drain:
          <<: *component
          parameters: {rate: 6.0e-8, instability: 0.19, loss: 0.81}
          inputs: {usage: usage, imposed: "if(coupled, inlet.factor, 1)"}
transitions:
  lose_vehicle:
    description: Clears the net, so that all lost states are one.
    weight: 1
    priority: 2
    guard: lost and pump.Ok > 0
    out: Lost
    in:
      Lost: Lost
      Degradations: Degradations
      Instabilities: Instabilities
      wheel_speed_sensor.Ok: wheel_speed_sensor.Ok
      wheel_speed_sensor.Degraded: wheel_speed_sensor.Degraded
      wheel_speed_sensor.Unstable: wheel_speed_sensor.Unstable
      pressure_sensor.Ok: pressure_sensor.Ok
      pressure_sensor.Degraded: pressure_sensor.Degraded
      pressure_sensor.Unstable: pressure_sensor.Unstable
      main_cylinder.Ok: main_cylinder.Ok
      limiting_valve.Ok: limiting_valve.Ok
      limiting_valve.Unstable: limiting_valve.Unstable
      toggle_valve.Ok: toggle_valve.Ok
      toggle_valve.Degraded: toggle_valve.Degraded
      pressure_tank.Ok: pressure_tank.Ok
      tubing.Ok: tubing.Ok
      tubing.Degraded: tubing.Degraded
      piping.Ok: piping.Ok
      piping.Degraded: piping.Degraded
      controller.Ok: controller.Ok
      controller.Degraded: controller.Degraded
      controller.Unstable: controller.Unstable
      pump.Ok: pump.Ok
      wheel[1].inlet.Ok: wheel[1].inlet.Ok
      wheel[1].inlet.Unstable: wheel[1].inlet.Unstable
      wheel[1].drain.Ok: wheel[1].drain.Ok
      wheel[1].drain.Unstable: wheel[1].drain.Unstable
      wheel[2].inlet.Ok: wheel[2].inlet.Ok
      wheel[2].inlet.Unstable: wheel[2].inlet.Unstable
      wheel[2].drain.Ok: wheel[2].drain.Ok
      wheel[2].drain.Unstable: wheel[2].drain.Unstable
      wheel[3].inlet.Ok: wheel[3].inlet.Ok
      wheel[3].inlet.Unstable: wheel[3].inlet.Unstable
      wheel[3].drain.Ok: wheel[3].drain.Ok
      wheel[3].drain.Unstable: wheel[3].drain.Unstable
      wheel[4].inlet.Ok: wheel[4].inlet.Ok
      wheel[4].inlet.Unstable: wheel[4].inlet.Unstable
      wheel[4].drain.Ok: wheel[4].drain.Ok
      wheel[4].drain.Unstable: wheel[4].drain.Unstable
outputs:
  condition:
    value: if(lost, vehicle_lost, if(Instabilities > 0, unstable, if(Degradations > 0, degraded, sound)))
    values: [sound, degraded, unstable, vehicle_lost]
    description: The worst that has happened so far.
  warning_lamp: {value: faulty, description: Some component has failed.}
measures:
  reliability_9000: {value: "1 - reach(9000, lost)", description: "Probability that the vehicle is not lost by 9,000 h."}
  reliability_50000: {value: "1 - reach(50000, lost)", description: "Probability that the vehicle is not lost by 50,000 h."}
  mean_time_to_loss: {value: mean_time_to(lost), unit: h, description: Mean time until the vehicle is lost.}
