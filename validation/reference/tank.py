"""The heated hold-up tank, by Monte Carlo simulation with no time step.

Between events the level and the temperature have closed forms, so the time of each threshold is exact. Failures are
drawn by thinning. All histories advance together, by one event or one rejected candidate at a time.
"""

import numpy as np
from numpy.typing import NDArray

from report import Values, show

Numbers = NDArray[np.float64]

HISTORIES = 2_000_000
HOURS = 1000
FLOW, INLET, HEATING = 1.5, 15.0, 23.88915
# Of the two pumps and the valve. Each sticks on at this rate, and off at this rate too.
RATES = np.array([2.2831e-3, 2.8571e-3, 1.5625e-3])
IS_PUMP = np.array([True, True, False])


def stress(heat: Numbers) -> Numbers:
    return (3.0295 * np.exp(0.05756 * (heat - 20)) + 0.7578 * np.exp(-0.2301 * (heat - 20))) / 3.7873


def heat_after(hours: Numbers, heat: Numbers, level: Numbers, pumps: Numbers, rise: Numbers) -> Numbers:
    exposure = np.where(rise == 0, hours / level, np.log1p(rise * hours / level) / rise)
    settled = INLET + HEATING / (FLOW * pumps)
    mixed = settled + (heat - settled) * np.exp(-FLOW * pumps * exposure)
    return np.where(pumps == 0, heat + HEATING * exposure, mixed)


def hours_to_boil(heat: Numbers, level: Numbers, pumps: Numbers, rise: Numbers) -> Numbers:
    """Any inflow keeps the fluid below 100 degrees."""
    exposure = (100 - heat) / HEATING
    hours = level * np.where(rise == 0, exposure, np.expm1(rise * exposure) / rise)
    return np.where(pumps > 0, np.inf, hours)


def simulate(histories: int) -> Values:
    random = np.random.default_rng(1)
    left, level, heat = (np.full(histories, start) for start in (float(HOURS), 7.0, 30.9261))
    on = np.tile([True, False, True], (histories, 1))
    sound = np.ones((histories, 3), dtype=bool)
    counts = {"dryout": 0, "overflow": 0, "overheat": 0}
    while left.size:
        pumps = on[:, 0] + on[:, 1].astype(float)
        rise = FLOW * (pumps - on[:, 2])
        goal = np.where(rise > 0, np.where(level < 8, 8.0, 10.0), np.where(level > 6, 6.0, 4.0))
        to_goal = np.where(rise == 0, np.inf, (goal - level) / rise)
        to_boil = hours_to_boil(heat, level, pumps, rise)
        span = np.minimum(left, np.minimum(to_goal, to_boil))

        # The temperature is monotone over the span and the stress convex, so its ends bound the stress.
        bound = np.maximum(stress(heat), stress(heat_after(span, heat, level, pumps, rise)))
        cumulative = np.cumsum(2 * RATES * sound, axis=1)
        hours = np.minimum(span, random.exponential(size=left.size) / (cumulative[:, 2] * bound))
        heat = heat_after(hours, heat, level, pumps, rise)
        arrived = hours == to_goal
        level = np.where(arrived, goal, level + rise * hours)
        left = left - hours

        failing = np.flatnonzero((hours < span) & (random.random(left.size) * bound <= stress(heat)))
        unit = (random.random((failing.size, 1)) * cumulative[failing, 2:] > cumulative[failing]).sum(axis=1)
        sound[failing, unit] = False
        on[failing, unit] = random.random(failing.size) < 0.5
        on = np.where(arrived[:, None] & sound, (level == 6)[:, None] == IS_PUMP, on)

        ends = {"dryout": level <= 4, "overflow": level >= 10, "overheat": hours == to_boil}
        going = left > 0
        for name, ended in ends.items():
            counts[name] += int(ended.sum())
            going &= ~ended
        left, level, heat, on, sound = (each[going] for each in (left, level, heat, on, sound))
    return {name: count / histories for name, count in counts.items()}


def values() -> Values:
    # Both sides of a choice are computed, and the one that is not taken may divide by 0.
    with np.errstate(divide="ignore", invalid="ignore"):
        return simulate(HISTORIES)


if __name__ == "__main__":
    show(values())
