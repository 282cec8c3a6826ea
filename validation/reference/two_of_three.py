"""Three repairable components, of which two must work. A state is the number that are down."""

from markov import explore, long_run, mean_time_to_absorption, transient
from report import Values, show

FAILURE, REPAIR, YEAR = 1 / 10_000, 1 / 10, 8760


def values() -> Values:
    chain = explore(0, lambda down: [((3 - down) * FAILURE, down + 1), (down * REPAIR, down - 1)])
    until_failure = chain.absorbing(lambda down: down > 1)
    [unavailability] = long_run(chain, lambda down: [down > 1])
    [unreliability], _ = transient(until_failure, lambda down: down > 1, [YEAR])
    _, [cost] = transient(chain, lambda down: 500 * (down > 1) + 200 * down * REPAIR, [YEAR])
    mttf, _ = mean_time_to_absorption(until_failure)
    return {"unavailability": unavailability, "unreliability": unreliability, "system_mttf": mttf, "yearly_cost": cost}


if __name__ == "__main__":
    show(values())
