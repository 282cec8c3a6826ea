"""Usage: fmpy_system.py SYSTEM.json

Runs a system of FMI 2 co-simulation FMUs with real signals in FMPy, by the Jacobi scheme. Prints its outputs as CSV.
Each FMU is set up by the calls, and in the order, of FMPy's own `simulate_fmu`.
"""

import json
import sys
import tempfile
from pathlib import Path

import fmpy
from fmpy.simulation import apply_start_values, settable_in_initialization_mode, settable_in_instantiated

file = Path(sys.argv[1])
system = json.loads(file.read_text())
connections = [line.split(" -> ") for line in system["connections"]]
fmus, signals, outputs = {}, {}, []


def read(signal: str) -> float:
    fmu, reference = signals[signal]
    return fmu.getReal([reference])[0]


def write(values: dict[str, float]) -> None:
    for source, target in connections:
        fmu, reference = signals[target]
        fmu.setReal([reference], [values[source]])


with tempfile.TemporaryDirectory() as folder:
    for name, component in system["components"].items():
        unpacked = fmpy.extract(file.parent / component["fmu"], f"{folder}/{name}")
        description = fmpy.read_model_description(unpacked, validate=False)
        fmu = fmus[name] = fmpy.instantiate_fmu(unpacked, description, "CoSimulation", logger=lambda *_: None)
        fmu.setupExperiment(startTime=0, stopTime=system["stop"])
        rest = apply_start_values(fmu, description, component["set"], settable=settable_in_instantiated)
        fmu.enterInitializationMode()
        apply_start_values(fmu, description, rest, settable=settable_in_initialization_mode)
        for variable in description.modelVariables:
            signals[f"{name}.{variable.name}"] = fmu, variable.valueReference
            if variable.causality == "output":
                outputs.append(f"{name}.{variable.name}")
    for _ in connections:
        write({signal: read(signal) for signal in outputs})
    for fmu in fmus.values():
        fmu.exitInitializationMode()
    print(",".join(outputs))
    steps = round(system["stop"] / system["step"])
    for k in range(steps + 1):
        row = {signal: read(signal) for signal in outputs}
        print(",".join(map(repr, row.values())))
        if k < steps:
            write(row)
            for fmu in fmus.values():
                fmu.doStep(k * system["step"], (k + 1) * system["step"] - k * system["step"])
