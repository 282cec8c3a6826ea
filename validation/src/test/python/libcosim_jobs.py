"""Usage: libcosim_jobs.py simulate X.fmu

Reads an experiment that starts at 0 as JSON from standard input, and prints the outputs after each step.
"""

import json
import sys

from libcosimpy.CosimEnums import CosimVariableType
from libcosimpy.CosimExecution import CosimExecution
from libcosimpy.CosimManipulator import CosimManipulator
from libcosimpy.CosimObserver import CosimObserver
from libcosimpy.CosimSlave import CosimLocalSlave

CASTS = {"real": float, "integer": int, "boolean": bool}


def simulate(fmu):
    experiment = json.load(sys.stdin)
    execution = CosimExecution.from_step_size(round(experiment["step"] * 1e9))
    slave = CosimLocalSlave(fmu, "net")
    index = execution.add_local_slave(slave)
    manipulator, observer = CosimManipulator.create_override(), CosimObserver.create_last_value()
    execution.add_manipulator(manipulator)
    execution.add_observer(observer)
    variables = {
        each.name.decode(): (CosimVariableType(each.type).name.lower(), each.reference)
        for each in execution.slave_variables(index)
    }

    first = {name: values[0] for name, values in experiment["inputs"].items()}
    for name, value in (experiment["set"] | first).items():
        kind, reference = variables[name]
        getattr(execution, f"{kind}_initial_value")(index, reference, CASTS[kind](value))
    rows = []
    for step in range(experiment["steps"]):
        for name, values in experiment["inputs"].items():
            kind, reference = variables[name]
            getattr(manipulator, f"slave_{kind}_values")(index, [reference], [CASTS[kind](values[step])])
        if not execution.step():
            sys.exit(f"step {step} failed")
        outputs = (variables[name] for name in experiment["outputs"])
        rows.append([float(getattr(observer, f"last_{kind}_values")(index, [each])[0]) for kind, each in outputs])
    return json.dumps(rows)


if __name__ == "__main__":
    print({"simulate": simulate}[sys.argv[1]](sys.argv[2]))
