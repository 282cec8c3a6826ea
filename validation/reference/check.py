"""Compares the values of the scripts in this folder with those that the project states. Exits with 1 if one differs."""

import argparse
import importlib
import math
import re
import sys
import time
from pathlib import Path
from typing import NamedTuple

import stated
from stated import Stated, in_java
from tangible_states import FILES


class Check(NamedTuple):
    expected: list[Stated]
    # The file or folder outside the project that the script reads.
    data: Path | None = None


def checks(shared: Path, third_party_nets: Path) -> dict[str, Check]:
    """A scenario whose cases cite an independent solution must have a script of its name."""
    found = {name: Check(expected) for name in stated.scenarios() if (expected := list(stated.in_cases(name)))}
    found["phms"].expected.extend(in_java("Firings", {"throughput(degrade)": "DEGRADATIONS ="}))
    philosophers = {
        "N=4 mean time to deadlock": r"void fourPhilosophers.*?isCloseTo\(",
        "N=16 states": r"void sixteenPhilosophers.*?hasValue\(",
        "N=16 mean time to deadlock": r"void sixteenPhilosophers.*?isCloseTo\(",
    }
    found["philosophers"] = Check(list(in_java("PublicNetsTest", philosophers)))
    counts = {file: f'"{re.escape(file)},' for file in FILES}
    counts["greatspn/readers-writers.pnpro"] = r'readers-writers\.pnpro".*?hasValue\('
    found["tangible_states"] = Check(list(in_java("PublicNetsTest", counts)), shared / "public/nets")
    database = {"Eread": '"Eread",', "Ewrite": '"Ewrite",', "states": r'"Ewrite".*?hasValue\('}
    file = third_party_nets / "performability_model.xml"
    found["replicated_database"] = Check(list(in_java("PublicNetsTest", database)), file)
    field = shared / "public/field"
    found["life_data"] = Check(list(stated.with_life_data(field)) if field.exists() else [], field)
    return found


def misses(script: str, check: Check) -> int:
    began = time.process_time()
    values = importlib.import_module(script).values(*([check.data] if check.data else []))
    missed = 0
    for name, expected, tolerance in check.expected:
        value = values.get(name, math.nan)
        if not abs(value - expected) <= tolerance:
            missed += 1
            print(f"MISS {script}, {name}: stated as {expected} within {tolerance:.2g}, computed as {value}")
    total = len(check.expected)
    print(f"{script}: {total - missed} of {total} values agree ({time.process_time() - began:.0f} CPU-s)", flush=True)
    return missed


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scripts", nargs="*", metavar="SCRIPT", help="only these, named without .py")
    parser.add_argument("--shared", type=Path, default=stated.ROOT.parent / "shared", help="the folder with public/")
    parser.add_argument("--third-party-nets", type=Path, default=Path(), help="the folder with the TimeNET model")
    options = parser.parse_args()
    known = checks(options.shared, options.third_party_nets)
    if unknown := set(options.scripts) - set(known):
        parser.error(f"there is no script {', '.join(sorted(unknown))}; there are {', '.join(known)}")

    missed = 0
    for script in options.scripts or known:
        check = known[script]
        if check.data and not check.data.exists():
            print(f"{script}: skipped, as {check.data} is absent")
        else:
            missed += misses(script, check)
    for class_name in ("ReferenceValuesTest", "Firings", "RareEvents"):
        for number in stated.missing_from_cases(class_name):
            missed += 1
            print(f"MISS {class_name}.java has {number}, which no file of cases has")
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
