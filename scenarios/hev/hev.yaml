format: 1
name: hev
description: A parallel hybrid with its driver, its operating modes and its battery (one token is 100 Ws).
time_unit: s
parameters:
  full: {value: 47160, description: "Tokens in a full battery: 1310 Wh."}
  switch_low: {value: 0.4, description: The controller starts to charge below this state of charge.}
  acceleration: {value: 5, unit: s, description: Mean length of an acceleration (assumed).}
  mild: {value: 0, min: 0, max: 1, description: "1 is a mild hybrid: no electric drive, and it charges whenever it cruises."}
inputs:
  traffic: {start: 1, min: 0, description: Multiplies how often the driver accelerates and brakes.}
  boost_allowed: {start: true, description: The electric machine may assist in an acceleration.}
places:
  Parking: 1
  Maneuvering: 0
  IntraUrban: 0
  ExtraUrban: 0
  Outbound: {description: The trip leads out of town.}
  Inbound: {description: The trip leads home.}
  Cruising: 0
  Accel: 0
  Decel: 0
  Battery: {tokens: 37728, description: Stored energy; it starts at 80 %.}
  Electric: {tokens: 1 - mild, description: The controller cruises on the battery.}
  Charge: {tokens: mild, description: The controller cruises on the engine and charges.}
definitions:
  soc: {value: Battery / full, description: State of charge.}
  room: {value: 37728 - Battery, description: Tokens up to 80 %.}
  reserve: {value: Battery - 9432, description: Tokens down to 20 %.}
transitions:
  # The trip and the driver. These ten delays are assumed.
  Start:       {in: Parking, out: [Maneuvering, Outbound, Cruising], rate: 1 / 300, injectable: true}
  EnterCity:   {in: [Maneuvering, Outbound], out: [IntraUrban, Outbound], rate: 1 / 30}
  LeaveCity:   {in: [IntraUrban, Outbound], out: ExtraUrban, rate: 1 / 600}
  ReturnCity:  {in: ExtraUrban, out: [IntraUrban, Inbound], rate: 1 / 900}
  Arrive:      {in: [IntraUrban, Inbound], out: [Maneuvering, Inbound], rate: 1 / 600}
  Park:        {in: [Maneuvering, Inbound, Cruising], out: Parking, rate: 1 / 30}
  C2A:         {in: Cruising, out: Accel, inhibit: Maneuvering, rate: "traffic / if(IntraUrban > 0, 20, 60)", injectable: true}
  A2C:         {in: Accel, out: Cruising, rate: 1 / acceleration}
  C2D:         {in: Cruising, out: Decel, inhibit: Maneuvering, rate: "traffic / if(IntraUrban > 0, 25, 90)", injectable: true}
  D2C:         {in: Decel, out: Cruising, rate: 1 / 4}
  # The operating modes, which move energy.
  ModeBrake:   {out: {Battery: "min(3, room)"}, guard: Decel > 0 and room > 0, rate: 5}
  ModeBoost:   {in: {Battery: 40}, guard: Accel > 0 and reserve >= 40 and boost_allowed, rate: 10}
  ModeEDrive:  {in: {Battery: 15}, guard: Cruising > 0 and mild == 0 and (Electric > 0 or Maneuvering > 0) and reserve >= 15, rate: 10}
  ModeCharge:  {out: {Battery: "min(40, room)"}, guard: Cruising > 0 and Charge > 0 and Maneuvering == 0 and room > 0, rate: 10}
  # The controller.
  SOCLow:      {in: Electric, out: Charge, guard: soc < switch_low, weight: 1}
  SOCHigh:     {in: Charge, out: Electric, guard: room == 0 and mild == 0, weight: 1}
outputs:
  state_of_charge: {value: soc, description: From 0 to 1.}
  phase:
    value: if(Parking > 0, parking, if(Maneuvering > 0, maneuvering, if(IntraUrban > 0, urban, highway)))
    values: [parking, maneuvering, urban, highway]
    description: Where the trip is.
  driver:
    value: if(Accel > 0, accelerating, if(Decel > 0, braking, if(Cruising > 0, cruising, absent)))
    values: [absent, cruising, accelerating, braking]
    description: What the driver does.
  charging: {value: Charge > 0, description: The controller charges while the car cruises.}
measures:
  mean_soc: {value: steady(soc), description: Long-run mean state of charge.}
  below_40: {value: steady(Battery < 18864), description: Share of time below 40 %.}
  critical: {value: steady(Battery <= 14148), description: Share of time from 20 % to 30 %.}
