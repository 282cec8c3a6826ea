"""Anti-lock brakes with failures of three severities and coincident failures. Times are in hours."""

from collections.abc import Iterator
from math import exp
from typing import NamedTuple

from markov import Chain, explore, mean_time_to_absorption, transient
from report import Values, named, show


class Group(NamedTuple):
    """Identical components: their rate, the share of each severity, and the group whose failures speed up theirs."""

    size: int
    rate: float
    degradation: float
    instability: float
    loss: float
    follows: str = ""


GROUPS = {
    "wheel speed sensor": Group(4, 2e-6, 0.38, 0.62, 0),
    "pressure sensor": Group(4, 1.5e-6, 0.64, 0.36, 0),
    "main cylinder": Group(1, 1e-6, 0, 0, 1),
    "limiting valve": Group(2, 6e-8, 0, 0.22, 0.78),
    "toggle valve": Group(2, 6e-8, 1, 0, 0),
    "pressure tank": Group(2, 2e-7, 0, 0, 1),
    "tubing": Group(1, 3e-7, 0.33, 0, 0.67),
    "piping": Group(1, 4e-7, 0.33, 0, 0.67),
    "controller": Group(1, 6e-7, 0.2, 0.4, 0.4, "tubing"),
    "pump": Group(2, 6.8e-6, 0, 0, 1, "controller"),
    **{f"inlet {wheel}": Group(1, 6e-8, 0, 0.18, 0.82) for wheel in range(4)},
    **{f"drain {wheel}": Group(1, 6e-8, 0, 0.19, 0.81, f"inlet {wheel}") for wheel in range(4)},
}

# A component's condition is the factor on its rate.
SOUND, DEGRADED, UNSTABLE = 1, 100, 10_000

# The degradations and the losses of stability so far, and each damaged component's group and condition.
# None is the lost vehicle.
Brakes = tuple[int, int, tuple[tuple[str, int], ...]] | None


def after(degradations: int, instabilities: int, damaged: list[tuple[str, int]]) -> Brakes:
    return None if degradations >= 5 or instabilities >= 3 else (degradations, instabilities, tuple(sorted(damaged)))


def chain_of(coincident: bool) -> Chain[Brakes]:
    def moves(brakes: Brakes) -> Iterator[tuple[float, Brakes]]:
        if brakes is None:
            return
        degradations, instabilities, damaged = brakes
        for name, group in GROUPS.items():
            imposed = max((factor for each, factor in damaged if coincident and each == group.follows), default=1)
            own = [factor for each, factor in damaged if each == name]
            for condition in own + [SOUND] * (group.size - len(own)):
                rate = group.rate * max(condition, imposed)
                others = list(damaged)
                if condition != SOUND:
                    others.remove((name, condition))
                degraded = [*others, (name, max(condition, DEGRADED))]
                yield rate * group.degradation, after(degradations + 1, instabilities, degraded)
                yield rate * group.instability, after(degradations, instabilities + 1, [*others, (name, UNSTABLE)])
                yield rate * group.loss, None

    return explore((0, 0, ()), moves)


def solve(settings: list[dict[str, float]], coincident: bool) -> Values:
    chain = chain_of(coincident)
    mean_time, _ = mean_time_to_absorption(chain)
    results = {}
    for setting in settings:
        # Usage multiplies every rate, which is the same as a faster clock.
        usage = 1 + setting.get("mu", 0)
        ages = [9000, 50_000] if usage < 10 else [9000]
        # Adding up the states that are not lost keeps the digits that 1 - P(lost) would cancel.
        reliabilities, _ = transient(chain, lambda brakes: brakes is not None, [usage * age for age in ages])
        measures = {f"reliability_{age}": each for age, each in zip(ages, reliabilities, strict=True)}
        results |= named(setting, {"states": len(chain.states), **measures, "mean_time_to_loss": mean_time / usage})
    return results


def values() -> Values:
    first_fault = sum(group.size * group.rate for group in GROUPS.values())
    faultless = exp(-first_fault * 50_000)
    return {
        **solve([{}, {"mu": 2.5}, {"mu": 25}], coincident=True),
        **solve([{"coincident": 0}], coincident=False),
        "1 - reach(50000, faulty)": faultless,
        "50000 * average(50000, not faulty)": (1 - faultless) / first_fault,
    }


if __name__ == "__main__":
    show(values())
