"""Two finite queues in a row. The first is blocked while the second is full."""

from collections.abc import Iterator

from markov import explore, long_run, transient
from report import Values, named, show

Queues = tuple[int, int]


def solve(capacity: int) -> Values:
    def moves(queues: Queues) -> Iterator[tuple[float, Queues]]:
        first, second = queues
        if first < capacity:
            yield 3, (first + 1, second)
        if first > 0 and second < capacity:
            yield 2, (first - 1, second + 1)
        if second > 0:
            yield 6, (first, second - 1)

    def is_full(queues: Queues) -> bool:
        return queues[1] == capacity

    chain = explore((0, 0), moves)
    [full] = long_run(chain, lambda queues: [is_full(queues)])
    [overflow], _ = transient(chain.absorbing(is_full), is_full, [100])
    return named({"C": capacity}, {"full": full, "overflow": overflow})


def values() -> Values:
    return solve(10) | solve(20) | solve(30)


if __name__ == "__main__":
    show(values())
