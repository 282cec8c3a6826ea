format: 1
name: warranty
description: Warranty claims on one part of one car, whose life in miles follows a bathtub curve.
time_unit: d
parameters:
  yearly_mileage: {draw: "lognormal(mu=9.6, sigma=0.5)", description: Miles a year; drawn once for each car (assumed).}
  warranty_years: {value: 3, min: 0, description: The warranty ends at this age (assumed).}
  warranty_miles: {value: 100000, min: 0, description: The warranty ends at this mileage (assumed).}
  repair_cost: {value: 400, description: The cost of one claim (assumed).}
inputs:
  usage: {start: 1, min: 0, description: Multiplies the miles driven; 0 while the car stands.}
  severity: {start: 1, min: 0, description: The miles of wear that one mile driven puts on the part.}
definitions:
  miles_a_day: usage * yearly_mileage / 365
places:
  Part: {tokens: 1, description: The part in the car. A failed one is replaced as new at once.}
  Covered: {tokens: 1, description: The warranty holds.}
  Claims: {description: Failures under warranty.}
transitions:
  fail:
    description: The delay is in miles, worked off as the car is driven.
    in: Part
    out: {Part: 1, Claims: Covered}
    delay: bathtub(p=0.15, scale1=3000, shape1=0.5, scale2=15000, shape2=4.2, location=65000)
    speed: severity * miles_a_day
    injectable: true
  too_old: {in: Covered, delay: deterministic(365 * warranty_years)}
  too_far: {in: Covered, delay: deterministic(warranty_miles), speed: miles_a_day}
rewards:
  warranty_cost: {impulse: {fail: repair_cost * Covered}, description: What the maker pays.}
outputs:
  covered: {value: Covered > 0, description: The warranty holds.}
  claims: {value: Claims, description: Failures under warranty so far.}
measures:
  repairs: {value: "at(365 * warranty_years, Claims)", description: Repairs under warranty for each car.}
  claiming: {value: "reach(365 * warranty_years, Claims > 0)", description: Share of cars with a claim.}
  cost: {value: "total(365 * warranty_years, warranty_cost)", description: Warranty cost for each car.}
