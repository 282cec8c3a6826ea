"""The life of an inverter, by averaging over its duty cycle and quadrature over its failure times.

Transients of minutes are neglected against a life of 8,000 h. Between failures, the damage D then follows
dD/dt = mean stress(D), and the time from one damage to another is the integral of 1 / mean stress.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import stats

from report import Values, named, show

Array = NDArray[np.float64]

LIFE, STEP, LAG, AMBIENT = 8000, 0.1, 60, 25
DUTY = np.repeat([0, 20_000, 40_000, 5000], [1000, 3000, 1000, 1000])
FAN, CRACK = stats.weibull_min(1.5, scale=20_000), stats.weibull_min(2.5, scale=40_000)
DEATH = stats.expon(scale=1000)
DAMAGES = np.r_[0, np.geomspace(1, 1e7, 4000)]


def mean_stress(resistance: Array, limit: float) -> Array:
    """Over the fourth period, by which the start is forgotten. The rise in temperature is linear in the resistance."""
    rise, decay = np.zeros(4 * len(DUTY)), np.exp(-STEP / LAG)
    for i, power in enumerate(np.tile(np.minimum(DUTY, limit), 4)[:-1]):
        rise[i + 1] = power + (rise[i] - power) * decay
    return np.array([np.mean(2 ** ((AMBIENT + each * rise[-len(DUTY) :] - 60) / 10)) for each in resistance])


def time_to_damage(resistance: float, wear: float, limit: float) -> Array:
    """From no damage to each of DAMAGES."""
    slowness = 1 / mean_stress(resistance * (1 + wear * np.minimum(DAMAGES, 20_000)), limit)
    return np.r_[0, np.cumsum(np.diff(DAMAGES) * (slowness[1:] + slowness[:-1]) / 2)]


def flow(times: Array, damage: ArrayLike, span: ArrayLike) -> Array:
    return np.interp(np.interp(damage, DAMAGES, times) + span, times, DAMAGES)


def duration(times: Array, start: ArrayLike, goal: ArrayLike) -> Array:
    return np.interp(goal, DAMAGES, times) - np.interp(start, DAMAGES, times)


class Stage(NamedTuple):
    """Sound, derated or dead: the times to each damage with the fan and without it."""

    cooled: Array
    hot: Array

    def damage_at_end(self, time: ArrayLike, damage: ArrayLike, fan_fails: float) -> Array:
        at_fan = flow(self.cooled, damage, np.maximum(fan_fails - time, 0))
        return flow(self.hot, at_fan, LIFE - np.maximum(fan_fails, time))

    def time_of(self, goal: Array, time: ArrayLike, damage: ArrayLike, fan_fails: float) -> Array:
        at_fan = flow(self.cooled, damage, np.maximum(fan_fails - time, 0))
        later = np.maximum(fan_fails, time) + duration(self.hot, at_fan, goal)
        return np.where(goal <= at_fan, time + duration(self.cooled, damage, goal), later)


def midpoints(count: int) -> Array:
    return (np.arange(count) + 0.5) / count


def given_fan(stages: list[Stage], fan_fails: float) -> Array:
    """The probabilities of a crack and of death, and the mean damage."""
    sound, derated, dead = stages
    if_sound = sound.damage_at_end(0, 0, fan_fails)
    cracks = CRACK.cdf(if_sound)
    at_crack = CRACK.ppf(midpoints(1500) * cracks)[:, None]
    crack_time = sound.time_of(at_crack, 0, 0, fan_fails)
    if_derated = derated.damage_at_end(crack_time, at_crack, fan_fails)
    dies = DEATH.cdf(if_derated - at_crack)
    at_death = at_crack + DEATH.ppf(dies * midpoints(40))
    death_time = np.minimum(derated.time_of(at_death, crack_time, at_crack, fan_fails), LIFE)
    if_dead = dead.damage_at_end(death_time, at_death, fan_fails).mean(axis=1, keepdims=True)
    damage = (1 - cracks) * if_sound + cracks * ((1 - dies) * if_derated + dies * if_dead).mean()
    return np.array([cracks, cracks * dies.mean(), damage])


def life(wear: float) -> Values:
    stages = [Stage(*(time_to_damage(r, wear, limit) for r in (0.0015, 0.002))) for limit in (40_000, 15_000, 0)]
    fails = FAN.cdf(LIFE)
    failed = np.mean([given_fan(stages, time) for time in FAN.ppf(midpoints(200) * fails)], axis=0)
    means = fails * failed + (1 - fails) * given_fan(stages, LIFE)
    return dict(zip(("cracked", "dead", "damage"), means, strict=True))


def values() -> Values:
    return named({}, life(2e-5)) | named({"health.wear": 0}, life(0))


if __name__ == "__main__":
    show(values())
