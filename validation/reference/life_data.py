"""Usage: life_data.py FOLDER

Fits the public life data in that folder: maximum likelihood, 95 % profile bounds and median rank regression.
The names are those of the folder's expected.json.
"""

import csv
import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from scipy import optimize, special, stats

from markov import Array
from report import Values, show

# The logarithms of the density and of the survival function, at some times.
Life = Callable[[Array], tuple[Array, Array]]


@dataclass(frozen=True)
class Data:
    """A row that has an end is a cluster of failures between its time and that end."""

    time: Array
    end: Array
    failed: Array
    count: Array

    @staticmethod
    def read(file: Path) -> "Data":
        with file.open() as lines:
            rows = [
                [row["time"], row["time_end"] or "nan", float(row["state"] == "failed"), row["count"]]
                for row in csv.DictReader(lines)
            ]
        return Data(*np.array(rows, dtype=float).T)

    def log_likelihood(self, life: Life) -> float:
        with np.errstate(all="ignore"):
            density, survival = life(self.time)
            cluster = survival + np.log(-np.expm1(life(self.end)[1] - survival))
            total = self.count @ np.where(self.failed, np.where(np.isnan(self.end), density, cluster), survival)
        return total if np.isfinite(total) else -1e300


def weibull(shape: float, scale: float, location: float = 0) -> Life:
    def life(time: Array) -> tuple[Array, Array]:
        age = np.maximum(time - location, 0) / scale
        return np.log(shape / scale) + (shape - 1) * np.log(age) - age**shape, -(age**shape)

    return life


def normal(mean: float, sd: float) -> Life:
    def life(time: Array) -> tuple[Array, Array]:
        z = (time - mean) / sd
        return -z * z / 2 - np.log(sd * np.sqrt(2 * np.pi)), special.log_ndtr(-z)

    return life


def lognormal(mu: float, sigma: float) -> Life:
    def life(time: Array) -> tuple[Array, Array]:
        density, survival = normal(mu, sigma)(np.log(time))
        return density - np.log(time), survival

    return life


def mixture(odds: float, shape1: float, scale1: float, shape2: float, scale2: float) -> Life:
    def life(time: Array) -> tuple[Array, Array]:
        first, second = np.array(weibull(shape1, scale1)(time)), np.array(weibull(shape2, scale2)(time))
        density, survival = np.logaddexp(np.log(odds) + first, second) - np.log1p(odds)
        return density, survival

    return life


def maximise(data: Data, family: Callable[..., Life], start: Sequence[float]) -> list[float]:
    """Nelder-Mead on the logarithms of the parameters. Gives the parameters, and last the log-likelihood."""
    logs = np.log(start)
    options = {"initial_simplex": [logs, *(logs + 0.1 * np.eye(len(logs)))], "xatol": 1e-9, "maxfev": 10_000}
    best = optimize.minimize(
        lambda x: -data.log_likelihood(family(*np.exp(x))), logs, method="Nelder-Mead", options=options
    )
    return [*np.exp(best.x), -best.fun]


def profile_bounds(profile: Callable[[float], float], estimate: float) -> Values:
    level = profile(estimate) - stats.chi2.ppf(0.95, 1) / 2
    bounds = {}
    for side, factor in enumerate((0.8, 1.25)):
        outside = estimate * factor
        while profile(outside) > level:
            outside, factor = outside * factor, factor**2
        bounds[str(side)] = optimize.brentq(lambda x: profile(x) - level, estimate, outside, rtol=1e-9)
    return bounds


def three_parameter_weibull(data: Data, shape: float, scale: float) -> dict[str, Values]:
    """Looks for a peak of the location's profile, between zero and the first failure."""
    first = np.fmax(data.time, data.end)[data.failed > 0].min()

    def fit(location: float) -> list[float]:
        return maximise(data, lambda *others: weibull(*others, location), [shape, scale])

    grid = first * np.array([0, 0.001, *np.arange(0.05, 0.96, 0.1), 0.98, 0.99, 0.999])
    rising = np.diff([fit(location)[-1] for location in grid]) > 0
    peaks = np.flatnonzero(rising[:-1] & ~rising[1:])
    if len(peaks) == 0:
        return {"weibull3_status": {"no_interior_maximum": rising.all(), "boundary_at_zero": not rising[0]}}
    location = grid[peaks[0] + 1]
    best = maximise(data, weibull, [*fit(location)[:2], location])
    return {
        "weibull3_status": {"interior": 1},
        "mle weibull3": dict(zip(("shape", "scale", "location", "loglik"), best, strict=True)),
    }


def rank_regression(data: Data) -> Values:
    """Johnson's adjusted ranks and Benard's median, with failures before suspensions at equal times."""
    units = sorted(zip(*(np.repeat(each, data.count.astype(int)) for each in (data.time, -data.failed)), strict=True))
    rank, points = 0.0, []
    for before, (time, failed) in enumerate(units):
        if failed:
            rank += (len(units) + 1 - rank) / (len(units) - before + 1)
            points.append((np.log(-np.log1p(-(rank - 0.3) / (len(units) + 0.4))), np.log(time)))
    line = stats.linregress(*np.array(points).T)
    return {"shape": 1 / line.slope, "scale": np.exp(line.intercept), "r_squared": line.rvalue**2}


def mixture_maxima(data: Data) -> Values:
    """Local maxima of a mixture of two Weibulls, with both shapes below 50. The likelihood itself is unbounded."""
    times = np.quantile(data.time[data.failed > 0], [0.25, 0.5, 0.75, 0.9])
    fits = [
        maximise(data, mixture, [odds, 1, times[1], shape, scale])
        for odds, shape in ((0.5, 3), (5, 15))
        for scale in times
    ]
    return {f"near {fit[-1]:.2f} loglik": fit[-1] for fit in fits if max(fit[1], fit[3]) < 50}


def fits(file: Path) -> dict[str, Values]:
    data = Data.read(file)
    typical = np.average(np.fmax(data.time, data.end), weights=data.count)

    def fit(family: Callable[..., Life], **start: float) -> Values:
        return dict(zip([*start, "loglik"], maximise(data, family, list(start.values())), strict=True))

    two = fit(weibull, shape=1, scale=typical)
    shape, scale = two["shape"], two["scale"]
    results = {
        "mle exponential": fit(lambda mean: weibull(1, mean), mean=typical),
        "mle normal": fit(normal, mean=typical, sd=typical),
        "mle lognormal": fit(lognormal, mu=np.log(scale), sigma=1 / shape),
        "mle weibull2": two,
        "mle weibull2 profile95 shape": profile_bounds(
            lambda fixed: fit(lambda free: weibull(fixed, free), scale=scale)["loglik"], shape
        ),
        "mle weibull2 profile95 scale": profile_bounds(
            lambda fixed: fit(lambda free: weibull(free, fixed), shape=shape)["loglik"], scale
        ),
        **three_parameter_weibull(data, shape, scale),
    }
    results["mle exponential"]["rate"] = 1 / results["mle exponential"]["mean"]
    if np.isnan(data.end).all():
        results["median_rank_regression weibull2"] = rank_regression(data)
    if file.stem.endswith("two-modes"):
        results["weibull_mixture_local_maxima"] = mixture_maxima(data)
    return results


def values(folder: Path) -> Values:
    return {
        f"{file.stem} {group} {name}": float(value)
        for file in sorted(folder.glob("*.csv"))
        for group, results in fits(file).items()
        for name, value in results.items()
    }


if __name__ == "__main__":
    show(values(Path(sys.argv[1])))
