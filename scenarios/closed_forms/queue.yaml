format: 1
name: queue
description: The M/M/c/K queue.
time_unit: s
parameters:
  arrival: 3
  service: 1
  servers: 2
  room: {value: 10, description: "The most jobs, those in service included."}
places:
  Jobs: {capacity: room}
transitions:
  arrive: {out: Jobs, rate: arrival}
  serve:  {in: Jobs, rate: service, servers: servers}
outputs:
  full: Jobs == room
measures:
  jobs: steady(Jobs)
  blocking: steady(Jobs == room)
  response_time: jobs / throughput(serve)
