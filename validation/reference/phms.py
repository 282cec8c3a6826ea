"""A subsystem with a health monitor, as a semi-Markov process in the Laplace domain. Times are in hours.

Only wearing out is not exponential. If H(s) is the transform of the probability to be still degraded, and a is the rate
of the other ways out, the transforms are those of a Markov chain that wears out at the rate 1 / H(s) - s - a.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray
from scipy import integrate, stats

from markov import stationary
from report import Values, named, show

ABRUPT, DEGRADATION, MONITOR_FAILURE, MISSION = 1.2e-4, 9.4e-5, 2.5e-5, 2000
SAFE, DEGRADED, MAINTAINED, BROKEN, WORN_OUT = range(5)


def rates(s: complex, monitored: int, detection: float) -> NDArray[np.complex128]:
    """Indexed by the condition and whether the monitor works, before and after."""
    matrix = np.zeros((5, 2, 5, 2), dtype=complex)
    for monitor in range(monitored + 1):
        others = s + ABRUPT + monitor * detection
        # The Weibull's survival at 100 h is below 1e-39.
        stay, _ = integrate.quad(
            lambda t, a: np.exp(-a * t - (t / 14) ** 2.3), 0, 100, (others,), epsabs=1e-12, epsrel=0, complex_func=True
        )
        matrix[DEGRADED, monitor, WORN_OUT, monitor] = 1 / stay - others
        matrix[DEGRADED, monitor, MAINTAINED, monitor] = monitor * detection
        matrix[[SAFE, DEGRADED], monitor, BROKEN, monitor] = ABRUPT
        matrix[SAFE, monitor, DEGRADED, monitor] = DEGRADATION
        matrix[SAFE, monitor, SAFE, 0] = monitor * MONITOR_FAILURE
        matrix[BROKEN, monitor, SAFE, monitor] = 0.0833
        matrix[MAINTAINED, monitor, SAFE, monitor] = 0.0417
        matrix[WORN_OUT, monitor, SAFE, monitored] = 0.00833
    return matrix


def invert(transform: Callable[[complex], complex], time: float) -> float:
    """The Fourier series of the Bromwich integral with Euler summation. For a probability it is off by about 1e-9."""
    damping, terms, averaged = 21, 40, 15
    series = [(-1) ** k * transform((damping / 2 + 1j * np.pi * k) / time).real for k in range(terms + averaged + 1)]
    sums = np.cumsum(series)[terms:] - series[0] / 2
    return np.exp(damping / 2) / time * (stats.binom.pmf(range(averaged + 1), averaged, 0.5) @ sums)


def solve(**setting: float) -> Values:
    monitored, detection = int(setting.get("monitored", 1)), setting.get("detection", 0.2258)

    def probability(s: complex, conditions: list[int], repairs: bool) -> complex:
        matrix = rates(s, monitored, detection)
        if not repairs:
            matrix[[BROKEN, WORN_OUT]] = 0
        square = matrix.reshape(10, 10)
        resolvent = np.linalg.inv(np.diag(s + square.sum(axis=1)) - square).reshape(matrix.shape)
        return resolvent[SAFE, monitored, conditions].sum()

    reliability = invert(lambda s: probability(s, [SAFE, DEGRADED, MAINTAINED], repairs=False), MISSION)
    availability = invert(lambda s: probability(s, [SAFE, DEGRADED], repairs=True) / (s * MISSION), MISSION)
    return named(setting, {"reliability": reliability, "availability": availability})


def degradations_an_hour() -> float:
    shares = stationary(rates(0, 1, 0.2258).real.reshape(10, 10)).reshape(5, 2)
    return DEGRADATION * shares[SAFE].sum()


def values() -> Values:
    return solve(monitored=0) | solve() | solve(detection=0.4) | {"throughput(degrade)": degradations_an_hour()}


if __name__ == "__main__":
    show(values())
