format: 1
name: interrupted
description: Two Erlang jobs on a machine that breaks down. One resumes after a repair, the other starts anew.
time_unit: h
places: {Up: 1, Down: 0, Resuming: 1, Restarting: 1}
transitions:
  fail:    {in: Up, out: Down, rate: 0.5}
  repair:  {in: Down, out: Up, rate: 2}
  resume:  {in: Resuming, delay: "erlang(phases=4, mean=3)", guard: Up > 0, memory: age}
  restart: {in: Restarting, delay: "erlang(phases=4, mean=3)", guard: Up > 0, memory: enabling}
measures:
  resumed: mean_time_to(Resuming == 0)
  restarted: mean_time_to(Restarting == 0)
