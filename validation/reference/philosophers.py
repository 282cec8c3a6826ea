"""The dining philosophers of the Quantitative Verification Benchmark Set, until each holds one fork.

Each takes one fork, then the other, and then puts both back, all at rate 1. A state has a letter for each: thinking,
waiting or eating. The table looks the same from every seat, so a state and its rotations are lumped.
"""

from collections.abc import Iterator

from markov import explore, mean_time_to_absorption
from report import Values, named, show


def rotations(table: str) -> list[str]:
    return [table[seat:] + table[:seat] for seat in range(len(table))]


def moves(table: str) -> Iterator[tuple[float, str]]:
    for seen in rotations(table):
        own, others = seen[0], seen[1:]
        # The first fork is the next one's second, and the second is the previous one's first.
        if own == "t" and others[0] != "e":
            yield 1, min(rotations("w" + others))
        elif own == "w" and others[-1] == "t":
            yield 1, min(rotations("e" + others))
        elif own == "e":
            yield 1, min(rotations("t" + others))


def solve(seats: int) -> Values:
    chain = explore("t" * seats, moves)
    time, error = mean_time_to_absorption(chain)
    states = sum(len(set(rotations(table))) for table in chain.states)
    return named({"N": seats}, {"states": states, "mean time to deadlock": time, "bound on its relative error": error})


def values() -> Values:
    return solve(4) | solve(16)


if __name__ == "__main__":
    show(values())
