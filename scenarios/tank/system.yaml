format: 1
name: heated_tank
description: A heated hold-up tank, whose pumps and valve fail sooner as it gets hotter.
step: 30 min
stop: 1000 h
stop_when: valves.dryout or valves.overflow or valves.overheat

components:
  tank:   {fmu: tank}
  valves: {net: valves.yaml}

connections:
  - tank.level -> valves.level
  - tank.temperature -> valves.temperature
  - valves.inflow -> tank.inflow
  - valves.outflow -> tank.outflow

measures:
  dryout:   {value: "reach(1000 h, valves.dryout)", description: The level falls to 4 m}
  overflow: {value: "reach(1000 h, valves.overflow)", description: The level rises to 10 m}
  overheat: {value: "reach(1000 h, valves.overheat)", description: The fluid reaches 100 degC}
