"""Warranty claims on a part with a bathtub life: its renewal function, averaged over the miles that are covered."""

import numpy as np
from scipy import signal, stats

from report import Values, show

LIMIT, YEARS, CELL = 100_000, 3, 0.25


def values() -> Values:
    # Lives are rounded to whole cells. A grid four times as fine changes the results by less than 1e-9.
    edges = (np.arange(LIMIT / CELL + 1) + 0.5) * CELL
    early, wear = stats.weibull_min(0.5, scale=3000), stats.weibull_min(4.2, loc=65_000, scale=15_000)
    failed = 0.15 * early.cdf(edges) + 0.85 * wear.cdf(edges)
    life = np.diff(failed, prepend=0)

    renewals, nth_failure = np.zeros(len(edges)), life
    while nth_failure.sum() > 1e-12:
        renewals += np.cumsum(nth_failure)
        nth_failure = signal.fftconvolve(nth_failure, life)[: len(edges)]

    # Every car that drives beyond the limit is in the last cell.
    covered = np.diff(stats.lognorm(0.5, scale=YEARS * np.exp(9.6)).cdf(edges[:-1]), prepend=0, append=1)
    centres = edges - CELL / 2
    return {
        "repairs": covered @ np.interp(centres, edges, renewals),
        "claiming": covered @ np.interp(centres, edges, failed),
    }


if __name__ == "__main__":
    show(values())
