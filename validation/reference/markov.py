"""Continuous-time Markov chains: their states, long-run means, transient means and mean time to absorption."""

from array import array
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

import numpy as np
from numpy.typing import NDArray
from scipy import linalg, sparse, stats

State = TypeVar("State", bound=Hashable)
Array = NDArray[np.float64]


@dataclass(frozen=True)
class Chain(Generic[State]):
    """The first state is the initial one. The matrix of rates has an empty diagonal."""

    states: list[State]
    rates: sparse.csr_array

    def rewards(self, reward: Callable[[State], float | Sequence[float]]) -> Array:
        return np.array([reward(state) for state in self.states], dtype=float)

    def absorbing(self, target: Callable[[State], bool]) -> "Chain[State]":
        """The same chain, stopped in the target states."""
        return Chain(self.states, sparse.diags_array(1 - self.rewards(target)) @ self.rates)


def explore(initial: State, moves: Callable[[State], Iterable[tuple[float, State]]]) -> Chain[State]:
    """Breadth-first search. `moves` gives the rates out of a state, each with its successor."""
    states, index = [initial], {initial: 0}
    rows, columns, rates = array("i"), array("i"), array("d")
    for row, state in enumerate(states):
        for rate, successor in moves(state):
            if rate > 0 and successor != state:
                column = index.setdefault(successor, len(states))
                if column == len(states):
                    states.append(successor)
                rows.append(row)
                columns.append(column)
                rates.append(rate)
    return Chain(states, sparse.csr_array((rates, (rows, columns)), shape=(len(states), len(states))))


def stationary(rates: Array) -> Array:
    """The Grassmann-Taksar-Heyman algorithm, for an irreducible chain.

    It ignores the diagonal and never subtracts, so tiny probabilities keep their digits.
    """
    reduced = rates.copy()
    for k in range(len(reduced) - 1, 0, -1):
        reduced[:k, k] /= reduced[k, :k].sum()
        reduced[:k, :k] += np.outer(reduced[:k, k], reduced[k, :k])
    weights = np.ones(len(reduced))
    for k in range(1, len(reduced)):
        weights[k] = weights[:k] @ reduced[:k, k]
    return weights / weights.sum()


def long_run(chain: Chain[State], reward: Callable[[State], Sequence[float]]) -> Array:
    """The long-run means of several rewards, for up to some thousand states."""
    return stationary(chain.rates.toarray()) @ chain.rewards(reward)


def long_run_banded(
    chain: Chain[State], reward: Callable[[State], Sequence[float]], block: Callable[[State], int]
) -> Array:
    """The same by block elimination, for a large chain that moves only within a block and between adjacent ones.

    Each block in turn is censored: the next one takes over its paths, with the time and the rewards along them.
    """
    blocks = chain.rewards(block)
    members = [np.flatnonzero(blocks == each) for each in np.unique(blocks)]
    rows, columns = chain.rates.nonzero()
    if np.abs(blocks[rows] - blocks[columns]).max() > 1:
        raise ValueError("a move skips a block")
    rewards = np.column_stack([np.ones(len(blocks)), chain.rewards(reward)])
    here = members[0]
    within, earned = chain.rates[here][:, here].toarray(), rewards[here]
    for above in members[1:]:
        up, down = chain.rates[here][:, above].toarray(), chain.rates[above][:, here]
        entered = np.flatnonzero(up.any(axis=0))
        np.fill_diagonal(within, 0)
        leaving = np.diag(within.sum(axis=1) + up.sum(axis=1)) - within
        # The transpose is dominant by columns, so no rows are swapped and only the diagonal sees subtractions.
        paths = linalg.lu_solve(linalg.lu_factor(leaving.T), np.column_stack([up[:, entered], earned]), trans=1)
        within = chain.rates[above][:, above].toarray()
        within[:, entered] += down @ paths[:, : len(entered)]
        earned = rewards[above] + down @ paths[:, len(entered) :]
        here = above
    totals = stationary(within) @ earned
    return totals[1:] / totals[0]


def transient(chain: Chain[State], reward: Callable[[State], float], times: Sequence[float]) -> tuple[Array, Array]:
    """The mean of a reward at each time, and its integral up to then, by uniformization."""
    exits = chain.rates.sum(axis=1)
    rate = exits.max()
    step = (chain.rates / rate + sparse.diags_array(1 - exits / rate)).tocsr()
    # The Poisson weights beyond this add up to less than 1e-30.
    jumps = np.arange(int(rate * max(times) + 12 * np.sqrt(rate * max(times)) + 50))
    ahead, means = chain.rewards(reward), np.empty(len(jumps))
    for jump in jumps:
        means[jump] = ahead[0]
        ahead = step @ ahead
    expected_jumps = rate * np.array(times)[:, None]
    weights = stats.poisson.pmf(jumps, expected_jumps)
    return weights @ means / weights.sum(axis=1), stats.poisson.sf(jumps, expected_jumps) @ means / rate


def mean_time_to_absorption(chain: Chain[State]) -> tuple[float, float]:
    """The mean time, by Jacobi iteration from zero, and a bound on its relative error.

    The times solve A x = 1, and the inverse of A has no negative entry, so the largest residual is such a bound.
    Absorption has to be certain.
    """
    exits = chain.rates.sum(axis=1)
    live = exits > 0
    holding = np.divide(1, exits, out=np.zeros(len(exits)), where=live)
    before, times = np.zeros(len(exits)), holding
    while (times > before).any():
        before, times = times, holding * (1 + chain.rates @ times)
    residuals = 1 + chain.rates @ times - exits * times
    return times[0], np.abs(residuals[live]).max()
