"""Usage: fmpy_master.py master|loop X.ssp STEP STEPS SIGNAL...

Runs a system in FMPy, reading every connector at every step. Prints the seconds from the first step to the last, and
the final value of each signal. `master` is FMPy's own. `loop` is what a user could write: one call for each type.
"""

import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Callable, Mapping

import fmpy
from fmpy.ssp import simulation, ssd

mode, archive, step, steps, signals = sys.argv[1], sys.argv[2], float(sys.argv[3]), int(sys.argv[4]), sys.argv[5:]
instantiate, free = simulation.instantiate_fmu, simulation.free_fmu


def read(file: str) -> ssd.SystemStructureDescription:
    """Leaves out the inputs that nothing feeds. FMPy would wire them to the source of the input before."""
    description = ssd.read_ssd(file)
    fed = {(connection.endElement, connection.endConnector) for connection in description.system.connections}
    for element in description.system.elements:
        element.connectors = [c for c in element.connectors if c.kind != "input" or (element.name, c.name) in fed]
    return description


def start(component: ssd.Component, *arguments: object) -> None:
    """FMPy would make the first step with all inputs at 0, and so run another history."""
    instantiate(component, *arguments)
    for connector in component.connectors:
        connector.value = simulation.get_value(component, connector.name)


def master() -> tuple[float, Mapping[str, float]]:
    marks = {}

    def start_and_mark(*arguments: object) -> None:
        start(*arguments)
        marks["began"] = time.perf_counter()

    def mark_and_free(component: ssd.Component) -> None:
        marks.setdefault("ended", time.perf_counter())
        free(component)

    simulation.read_ssd, simulation.instantiate_fmu, simulation.free_fmu = read, start_and_mark, mark_and_free
    rows = simulation.simulate_ssp(archive, stop_time=(steps - 0.5) * step, step_size=step)
    return marks["ended"] - marks["began"], rows[-1]


def batches(component: ssd.Component, kind: str, verb: str) -> list[tuple[Callable, list[int], list[str]]]:
    by_type = defaultdict(list)
    for connector in component.connectors:
        if connector.kind == kind:
            by_type[component.variables[connector.name].type.replace("Enumeration", "Integer")].append(connector)
    return [
        (
            getattr(component.fmu, verb + name),
            [component.variables[c.name].valueReference for c in group],
            [c.path for c in group],
        )
        for name, group in by_type.items()
    ]


def loop() -> tuple[float, Mapping[str, float]]:
    system = read(archive).system
    simulation.add_path(system)
    components = ssd.find_components(system)
    source = {end.path: begin.path for begin, end in ssd.get_connections(system)}
    with tempfile.TemporaryDirectory() as folder:
        fmpy.extract(archive, folder)
        for component in components:
            start(component, folder, 0)
        values = {connector.path: connector.value for connector in ssd.find_connectors(system)}
        setters = [
            (call, references, [source[path] for path in paths])
            for component in components
            for call, references, paths in batches(component, "input", "set")
        ]
        getters = [batch for component in components for batch in batches(component, "output", "get")]
        began = time.perf_counter()
        for k in range(steps):
            for call, references, paths in setters:
                call(references, [values[path] for path in paths])
            for component in components:
                component.fmu.doStep(k * step, step)
            for call, references, paths in getters:
                values.update(zip(paths, call(references), strict=False))
        seconds = time.perf_counter() - began
        for component in components:
            free(component)
    return seconds, values


seconds, final = {"master": master, "loop": loop}[mode]()
print(seconds, *(float(final[signal]) for signal in signals))
