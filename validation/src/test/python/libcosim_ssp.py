"""Runs an SSP in libcosim and writes outputs as CSV: libcosim_ssp.py SSP CSV ROWS STEPS_PER_ROW COMPONENT.OUTPUT..."""

import sys

from libcosimpy.CosimExecution import CosimExecution
from libcosimpy.CosimLogging import CosimLogLevel, log_output_level
from libcosimpy.CosimObserver import CosimObserver

archive, trace, rows, stride, *signals = sys.argv[1:]
log_output_level(CosimLogLevel.ERROR)
execution = CosimExecution.from_ssp_file(archive)
observer = CosimObserver.create_last_value()
assert execution.add_observer(observer)


def reader(signal):
    component, name = signal.split(".", 1)
    slave = execution.slave_index_from_instance_name(component)
    [variable] = [each for each in execution.slave_variables(slave) if each.name.decode() == name]
    read = {0: observer.last_real_values, 1: observer.last_integer_values, 3: observer.last_boolean_values}[
        variable.type
    ]
    return lambda: float(read(slave, [variable.reference])[0])


readers = [reader(signal) for signal in signals]
with open(trace, "w") as out:
    print(*signals, sep=",", file=out)
    for _ in range(int(rows)):
        assert execution.step(int(stride))
        print(*(read() for read in readers), sep=",", file=out)
