"""The form in which every script gives its values."""

from collections.abc import Mapping

Values = dict[str, float]


def named(setting: Mapping[str, object], values: Mapping[str, float]) -> Values:
    """Puts the setting before each name, as in 'mild=1 critical'."""
    prefix = "".join(f"{name}={value} " for name, value in sorted(setting.items()))
    return {prefix + name: float(value) for name, value in values.items()}


def show(values: Values) -> None:
    for name, value in values.items():
        print(f"{name:60} {value:.13g}")
