format: 1
name: unit
time_unit: s
parameters: {failure: 1, repair: 3}
inputs:
  load: {start: 1, min: 0}
places: {Up: 1, Down: 0}
transitions:
  fail: {in: Up, out: Down, rate: failure * load, injectable: true}
  mend: {in: Down, out: Up, rate: repair}
rewards:
  cost: {rate: 2 * Down, impulse: {mend: 10}}
outputs:
  down: Down > 0
  mode: {value: "if(Down > 0, stopped, running)", values: [running, stopped]}
measures:
  down: at(1, Down)
