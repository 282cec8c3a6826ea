format: 1
name: robot_cab
description: An autonomous cab with N drive units, its passengers and its workshop.
time_unit: min
parameters:
  N: {value: 1, min: 1, description: "Drive units: 1 is architecture A, 2 is architecture B."}
  queue: {value: 10, description: The most orders that wait.}
  interarrival: {value: 44, unit: min, description: Mean time between orders (set so that cab A moves 91.4 % of the time).}
  replacement: {value: 1440, unit: min, description: Mean time to replace a crashed cab (assumed).}
  norm_fail: {value: 604800, unit: min, description: Mean time until a sound drive unit fails outright.}
inputs:
  demand: {start: 1, min: 0, description: Multiplies the rate of orders.}
  stress: {start: 1, min: 0, description: Multiplies every failure rate of the drive units.}
places:
  WaitingForCar: {description: Orders that wait.}
  # The cab is in one of these nine.
  WaitingForJob: 1
  Approaching: 0
  PassengersLoaded: 0
  PassengerUnloading: 0
  MissionCompleted: 0
  ToWorkshop: 0
  WaitingForRepair: 0
  Repaired: 0
  Crashed: 0
  # The drive units are alike, so each is a token.
  Normal: N
  FailOperational: {description: Units with a fault that does not show in driving.}
  FailDegraded: {description: Units that drive with less power.}
  Failing: {description: A unit that is about to fail silently or to take the others with it.}
  Failed: 0
transitions:
  # Orders, rides and the workshop.
  Arrival:              {out: WaitingForCar, inhibit: {WaitingForCar: queue}, rate: demand / interarrival, injectable: true}
  AcceptOrder:          {in: [WaitingForJob, WaitingForCar], out: Approaching, weight: 1, guard: Normal == N}
  DriveToWorkshop:      {in: WaitingForJob, out: ToWorkshop, weight: 1, guard: Normal < N}
  CancelReservation:    {in: Approaching, out: ToWorkshop, weight: 1, guard: Failed == N}
  Crash:                {in: PassengersLoaded, out: Crashed, weight: 1, guard: Failed == N}
  ToPassenger:          {in: Approaching, out: PassengersLoaded, rate: 1 / 3}
  Drive:                {in: PassengersLoaded, out: PassengerUnloading, rate: 1 / 40}
  PassengerExiting:     {in: PassengerUnloading, out: MissionCompleted, rate: 1 / 3}
  ToStation:            {in: MissionCompleted, out: WaitingForJob, rate: 1 / 5}
  ToRepairQueue:        {in: ToWorkshop, out: WaitingForRepair, rate: 1 / 45}
  Repair:               {in: WaitingForRepair, out: Repaired, rate: 1 / 420}
  VehicleReplace:       {in: Crashed, out: Repaired, rate: 1 / replacement}
  ToStationAfterRepair: {in: Repaired, out: WaitingForJob, rate: 1 / 45}
  # The drive units.
  NormDeg:    {in: Normal, out: FailDegraded, rate: stress / 259200, servers: infinite, injectable: true}
  NormFOp:    {in: Normal, out: FailOperational, rate: stress / 129600, servers: infinite, injectable: true}
  NormFail:   {in: Normal, out: Failing, rate: stress / norm_fail, servers: infinite, injectable: true}
  OpDegraded: {in: FailOperational, out: FailDegraded, rate: stress / 1440, servers: infinite}
  OpFail:     {in: FailOperational, out: Failing, rate: stress / 1440, servers: infinite}
  DegFail:    {in: FailDegraded, out: Failing, rate: stress / 1440, servers: infinite}
  Silent:     {in: Failing, out: Failed, weight: 0.95, priority: 2}
  NonSilent:
    description: The failure takes every other unit with it.
    in: {Failing: 1, Normal: Normal, FailOperational: FailOperational, FailDegraded: FailDegraded}
    out: {Failed: 1 + Normal + FailOperational + FailDegraded}
    weight: 0.05
    priority: 2
  OpRep:   {in: FailOperational, out: Normal, weight: 1, guard: Repaired == 1}
  DegRep:  {in: FailDegraded, out: Normal, weight: 1, guard: Repaired == 1}
  FailRep: {in: Failed, out: Normal, weight: 1, guard: Repaired == 1}
outputs:
  drive:
    value: if(Failed == N, stopped, if(Failed + FailDegraded > 0, derated, normal))
    values: [normal, derated, stopped]
    description: What the drive units together can do.
  occupied: {value: PassengersLoaded > 0, description: The cab carries passengers.}
  in_service: {value: ToWorkshop + WaitingForRepair + Repaired + Crashed == 0, description: The cab is not away for repair.}
  orders: {value: WaitingForCar, description: Orders that wait.}
measures:
  on_mission: {value: steady(PassengersLoaded > 0), description: Share of time with passengers.}
  moving: {value: steady(Approaching + PassengersLoaded + MissionCompleted > 0), description: Share of time on the road for an order.}
  earnings: {value: 2500 * throughput(Drive), description: Cent a minute.}
  redundancy_cost: {value: 100 * 9000 * (N - 1) / 3 / 360 / 8 / 60 / on_mission, description: Cent a minute.}
  repair_cost: {value: 60000 * throughput(Repair), description: Cent a minute.}
  replacement_cost: {value: 100 * (80000 + 9000 * (N - 1)) * throughput(VehicleReplace), description: Cent a minute.}
  abort_cost: {value: 100000 * throughput(Crash), description: Cent a minute.}
  crashed: {value: steady(Crashed > 0), description: Share of time spent waiting for a new cab.}
  costs: {value: redundancy_cost + repair_cost + replacement_cost + abort_cost, description: Cent a minute.}
