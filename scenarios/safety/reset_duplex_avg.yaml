format: 1
name: reset_duplex_avg
description: Frequent resets of 10 ms beside the rare loss of both power supplies, which outweighs them.
time_unit: h
places: {Run: 1, Reset: 0, Psu: 2, PsuF: 0}
transitions:
  upset: {in: Run, out: Reset, rate: 0.001}
  watchdog: {in: Reset, out: Run, delay: "deterministic(0.01 / 3600)"}
  psuFails: {in: Psu, out: PsuF, rate: 1e-7 * Psu}
measures:
  u: average(8000, Reset > 0 or Psu == 0)
