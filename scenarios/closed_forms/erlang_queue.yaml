format: 1
name: erlang_queue
description: The M/E3/1 queue at a load of 0.5. Its room of 100 changes no result within 1e-30.
time_unit: s
places:
  Jobs: {capacity: 100}
transitions:
  arrive: {out: Jobs, rate: 0.5}
  serve:  {in: Jobs, delay: "erlang(phases=3, mean=1)"}
measures:
  jobs: steady(Jobs)
