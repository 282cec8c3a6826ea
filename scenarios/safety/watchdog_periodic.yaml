format: 1
name: watchdog_periodic
description: A processor that hangs, and a watchdog that resets it every 10 ms unless it has failed itself.
time_unit: h
places: {Run: 1, Hung: 0, Wd: 1, WdDead: 0, Wait: 1, Test: 0}
transitions:
  hang: {in: Run, out: Hung, rate: 1e-5}
  wdFails: {in: Wd, out: WdDead, rate: 1e-8}
  tick: {in: Wait, out: Test, delay: "deterministic(0.01 / 3600)"}
  done: {in: Test, out: Wait, weight: 1, priority: 1}
  reset: {in: Hung, out: Run, guard: Test > 0 and Wd > 0, weight: 1, priority: 2}
measures:
  p: reach(8000, Hung > 0 and WdDead > 0)
