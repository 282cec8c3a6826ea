# Every key of a system file. timer.fmu is exported from timer.yaml.
$schema: system.schema.json
format: 1
name: every_key
description: A system with every key.
start: 1
step: 0.5
stop: 11
seed: 7
components:
  cycle:
    table: cycle.csv
    time: clock
    time_unit: ms
    interpolation: hold
    after: repeat
    decimal: comma
    columns:
      speed: {column: v, unit: km/h, interpolation: linear, description: The demanded speed.}
      height: w
  timer: {fmu: timer.fmu, early_return: false, set: {wait: 2.25}}
  unit: {net: unit.yaml, mode: expectation, set: {repair: 0, load: 0.125}}
  meter: {net: meter.yaml, mode: sample, set: {level: 4}}
connections:
  - cycle.speed -> meter.speed
  - {from: cycle.speed, to: meter.raw, convert: false}
  - {from: cycle.height, to: meter.scaled, gain: 2, offset: 5}
events:
  - {at: 6, set: {meter.level: 9}, description: The level rises}
measures:
  rung: average(11, timer.rung)
report:
  title: The title of the report
  figures:
    - {label: Top speed, signal: cycle.speed, value: max, unit: m/s}
  panels:
    - {title: The only panel, unit: m/s, min: 0, max: 30, signals: [meter.raw, {signal: cycle.speed, label: demanded, dashed: true}]}
  bands:
    - {signal: timer.rung, title: The only band, labels: [silent, ringing], colors: [pale, red]}
  events: [timer.marking.Waiting]
