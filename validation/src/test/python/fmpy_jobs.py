"""Usage: fmpy_jobs.py validate|simulate|build|headers X.fmu

The answer is the last line printed. simulate and build read an experiment as JSON from standard input.
"""

import json
import os
import sys
import tempfile
from pathlib import Path

import fmpy
import numpy
from fmpy.build import build_platform_binary
from fmpy.model_description import read_build_description
from fmpy.validation import validate_fmu

TYPES = {"Real": "f8", "Float64": "f8", "Integer": "i4", "Int32": "i4", "Boolean": "?"}


def validate(fmu):
    problems = validate_fmu(fmu)
    identifier = fmpy.read_model_description(fmu).coSimulation.modelIdentifier
    if [each.modelIdentifier for each in read_build_description(fmu, validate=True)] != [identifier]:
        problems.append("the build description does not match the model description")
    return json.dumps(problems)


def simulate(fmu):
    experiment = json.load(sys.stdin)
    times = experiment["start"] + experiment["step"] * numpy.arange(experiment["steps"] + 1)
    columns = [
        (variable.name, TYPES[variable.type])
        for variable in fmpy.read_model_description(fmu).modelVariables
        if variable.name in experiment["inputs"]
    ]
    rows = list(zip(times, *(experiment["inputs"][name] for name, _ in columns), strict=False))
    early_return = experiment.get("early_return", False)
    result = fmpy.simulate_fmu(
        fmu,
        start_time=times[0],
        stop_time=times[-1],
        output_interval=experiment["step"],
        start_values=experiment["set"],
        input=numpy.array(rows, dtype=[("time", numpy.float64), *columns]) if columns else None,
        output=experiment["outputs"],
        use_event_mode=experiment.get("event_mode", False),
        early_return_allowed=early_return,
    )
    # An event gives two rows for one time, of which the later counts.
    at = {row["time"]: row for row in result}
    if (len(at) > len(times)) != early_return:
        sys.exit(f"{len(at)} communication points for {len(times)} on the grid")
    return json.dumps([[float(at[time][name]) for name in experiment["outputs"]] for time in times[1:]])


def build(fmu):
    # CMake is installed beside this Python, as a dependency of FMPy.
    os.environ["PATH"] = str(Path(sys.executable).parent) + os.pathsep + os.environ["PATH"]
    with tempfile.TemporaryDirectory() as folder:
        fmpy.extract(fmu, folder)
        build_platform_binary(folder, all_warnings=True)
        return simulate(folder)


def headers(_):
    return Path(fmpy.__file__).parent / "c-code"


if __name__ == "__main__":
    jobs = {job.__name__: job for job in (validate, simulate, build, headers)}
    print(jobs[sys.argv[1]](sys.argv[2]))
