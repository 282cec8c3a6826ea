format: 1
step: 0.5
stop: 1
components:
  load: {table: load.csv}
  unit: {net: unit.yaml}
connections:
  - load.load -> unit.load
measures:
  down: at(1, unit.down)
