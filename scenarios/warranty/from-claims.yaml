format: 1
name: warranty_from_claims
description: Warranty claims on one part of one car, whose life in miles is fitted to generated claims.
time_unit: d
parameters:
  yearly_mileage: {draw: "lognormal(mu=9.6, sigma=0.5)", description: Miles a year; drawn once for each car (assumed).}
  warranty_years: {value: 3, min: 0, description: The warranty ends at this age (assumed).}
  warranty_miles: {value: 100000, min: 0, description: The warranty ends at this mileage (assumed).}
  repair_cost: {value: 400, description: The cost of one claim (assumed).}
definitions:
  miles_a_day: yearly_mileage / 365
places:
  Part: {tokens: 1, description: The part in the car. A failed one is replaced as new at once.}
  Covered: {tokens: 1, description: The warranty holds.}
  Claims: {description: Failures under warranty.}
transitions:
  fail:
    description: The delay is in miles, worked off as the car is driven.
    in: Part
    out: {Part: 1, Claims: Covered}
    delay:
      data: generated-claims.csv
      distribution: bathtub
      fleet: 21000
      ages: [1, 2, 3]
      yearly_mileage: lognormal(mu=9.6, sigma=0.5)
      mileage_limit: 100000
    speed: miles_a_day
  too_old: {in: Covered, delay: deterministic(365 * warranty_years)}
  too_far: {in: Covered, delay: deterministic(warranty_miles), speed: miles_a_day}
rewards:
  warranty_cost: {impulse: {fail: repair_cost * Covered}, description: What the maker pays.}
measures:
  repairs: {value: "at(365 * warranty_years, Claims)", description: Repairs under warranty for each car.}
  claiming: {value: "reach(365 * warranty_years, Claims > 0)", description: Share of cars with a claim.}
  cost: {value: "total(365 * warranty_years, warranty_cost)", description: Warranty cost for each car.}
