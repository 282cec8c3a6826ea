"""Reads the reference values where the project states them: in files of cases, in Java sources and with public data."""

import json
import re
from collections.abc import Iterator
from decimal import Decimal
from pathlib import Path
from typing import Any, NamedTuple

import yaml

from report import named

ROOT = Path(__file__).resolve().parents[2]

# The scripts' own rounding, relative to the value.
ROUNDING = 1e-12


class Stated(NamedTuple):
    name: str
    value: float
    tolerance: float


def to_its_digits(name: str, text: str) -> Stated:
    """A whole number is exact. Any other may be off by half a unit of its last digit."""
    number = Decimal(text)
    half_unit = 0.5 * 10.0 ** int(number.as_tuple().exponent) if "." in text else 0
    return Stated(name, float(number), half_unit + ROUNDING * abs(float(number)))


def leaves(group: dict[str, Any], outer: dict[str, Any]) -> Iterator[dict[str, Any]]:
    case = outer | group | {"set": outer.get("set", {}) | group.get("set", {})}
    if "cases" not in group:
        yield case
    for inner in group.get("cases", []):
        yield from leaves(inner, case)


def cases(scenario: str) -> Iterator[dict[str, Any]]:
    # This loader leaves numbers as text, with all their digits.
    return leaves(yaml.load((ROOT / "scenarios" / scenario / "cases.yaml").read_text(), yaml.BaseLoader), {})


def scenarios() -> list[str]:
    return sorted(file.parent.name for file in ROOT.glob("scenarios/*/cases.yaml"))


def in_cases(scenario: str) -> Iterator[Stated]:
    """The cases whose source is an independent solution."""
    for case in cases(scenario):
        if re.search("independent|SciPy", case.get("source", "")):
            [name] = named(case["set"], {case.get("measure", "states"): 0})
            stated = to_its_digits(name, case.get("expected", case.get("states")))
            # A sampled value is farther from the truth than 3.89 standard errors once in 10,000 times.
            given = float(case.get("absolute_tolerance", 0)) + 3.89 * float(case.get("standard_error", 0))
            yield stated._replace(tolerance=max(given, stated.tolerance))


def java(name: str) -> str:
    """The source of a class, in whichever module it is."""
    files = [file for file in ROOT.rglob(f"{name}.java") if "target" not in file.relative_to(ROOT).parts]
    if len(files) != 1:
        raise LookupError(f"{len(files)} files are called {name}.java")
    return files[0].read_text()


def in_java(class_name: str, patterns: dict[str, str]) -> Iterator[Stated]:
    """For each name, the first number after its pattern."""
    source = java(class_name)
    for name, pattern in patterns.items():
        match = re.search(pattern + r"\s*(\d[\d_.e-]*)", source, re.DOTALL)
        if not match:
            raise LookupError(f"{class_name}.java has no number after '{pattern}'")
        yield to_its_digits(name, match[1])


def missing_from_cases(class_name: str) -> list[str]:
    """The numbers of nine digits or more that a class has and no file of cases."""
    known = {float(case["expected"]) for scenario in scenarios() for case in cases(scenario) if "expected" in case}
    numbers = re.findall(r"\d[\d_]*\.\d+(?:e-?\d+)?", java(class_name))
    return [each for each in numbers if len(Decimal(each).as_tuple().digits) >= 9 and float(each) not in known]


def numbers_in(name: str, tree: object) -> Iterator[tuple[str, float]]:
    if isinstance(tree, dict | list):
        for key, branch in tree.items() if isinstance(tree, dict) else enumerate(tree):
            yield from numbers_in(f"{name} {key}", branch)
    elif isinstance(tree, int | float):
        yield name, tree


def with_life_data(folder: Path) -> Iterator[Stated]:
    """What PublicDataTest takes from expected.json, with that test's tolerances."""
    for data in json.loads((folder / "expected.json").read_text())["sets"].values():
        families = ("exponential", "normal", "lognormal", "weibull2", "weibull3")
        used = {
            "mle": {family: data["mle"].get(family) for family in families},
            "median_rank_regression": data.get("median_rank_regression"),
            "weibull3_status": {data["weibull3_status"]["status"]: 1},
            "weibull_mixture_local_maxima": {
                f"near {each['loglik']:.2f} loglik": each["loglik"]
                for each in data.get("weibull_mixture_local_maxima", [])
            },
        }
        for name, value in numbers_in(Path(data["file"]).stem, used):
            absolute = {"loglik": 1e-6, "r_squared": 1e-7}
            yield Stated(name, value, absolute.get(name.split()[-1], 1e-5 * abs(value)))
