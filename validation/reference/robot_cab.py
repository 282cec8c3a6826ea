"""An autonomous cab with its orders, its drive units and its workshop. Times are in minutes."""

from collections.abc import Iterator
from typing import NamedTuple

from markov import Chain, explore, long_run
from report import Values, named, show

# Each activity's mean duration, and the activity that follows it.
ACTIVITIES = {
    "approaching": (3, "driving"),
    "driving": (40, "unloading"),
    "unloading": (3, "returning"),
    "returning": (5, "idle"),
    "to workshop": (45, "in repair"),
    "in repair": (420, "repaired"),
    "crashed": (1440, "repaired"),
    "repaired": (45, "idle"),
}


class Cab(NamedTuple):
    """The drive units that are not counted here have failed."""

    activity: str
    orders: int
    sound: int
    operational: int = 0
    degraded: int = 0


def at_once(cab: Cab, units: int) -> Cab:
    """Applies the operating rules, which take no time."""
    stopped = cab.sound + cab.operational + cab.degraded == 0
    if cab.activity == "repaired":
        return Cab("repaired", cab.orders, units)
    if (cab.activity == "idle" and cab.sound < units) or (cab.activity == "approaching" and stopped):
        return cab._replace(activity="to workshop")
    if cab.activity == "idle" and cab.orders > 0:
        return cab._replace(activity="approaching", orders=cab.orders - 1)
    if cab.activity == "driving" and stopped:
        return cab._replace(activity="crashed")
    return cab


def events(cab: Cab, queue: int) -> Iterator[tuple[float, Cab]]:
    activity, orders, sound, operational, degraded = cab
    if orders < queue:
        yield 1 / 44, cab._replace(orders=orders + 1)
    if activity != "idle":
        duration, following = ACTIVITIES[activity]
        yield 1 / duration, cab._replace(activity=following)
    yield sound / 259_200, cab._replace(sound=sound - 1, degraded=degraded + 1)
    yield sound / 129_600, cab._replace(sound=sound - 1, operational=operational + 1)
    yield operational / 1440, cab._replace(operational=operational - 1, degraded=degraded + 1)
    for rate, others in (
        (sound / 604_800, cab._replace(sound=sound - 1)),
        (operational / 1440, cab._replace(operational=operational - 1)),
        (degraded / 1440, cab._replace(degraded=degraded - 1)),
    ):
        # One failure in twenty takes the other units with it.
        yield 0.95 * rate, others
        yield 0.05 * rate, Cab(activity, orders, 0)


def chain_of(units: int, queue: int) -> Chain[Cab]:
    return explore(Cab("idle", 0, units), lambda cab: ((rate, at_once(to, units)) for rate, to in events(cab, queue)))


def solve(units: int) -> Values:
    chain = chain_of(units, 10)
    means = long_run(chain, lambda cab: [cab.activity == activity for activity in ACTIVITIES])
    share = dict(zip(ACTIVITIES, means, strict=True))
    ending = {activity: share[activity] / duration for activity, (duration, _) in ACTIVITIES.items()}
    results = {
        "states": len(chain.states),
        "on_mission": share["driving"],
        "moving": share["approaching"] + share["driving"] + share["returning"],
        "earnings": 2500 * ending["driving"],
        "redundancy_cost": 100 * 9000 * (units - 1) / (3 * 360 * 8 * 60) / share["driving"],
        "repair_cost": 60_000 * ending["in repair"],
        "replacement_cost": 100 * (80_000 + 9000 * (units - 1)) * ending["crashed"],
        # In the long run there are as many crashes as replacements.
        "abort_cost": 100_000 * ending["crashed"],
        "crashed": share["crashed"],
    }
    return named({"N": units}, results)


def values() -> Values:
    return solve(1) | solve(2) | named({"N": 2, "queue": 3162}, {"states": len(chain_of(2, 3162).states)})


if __name__ == "__main__":
    show(values())
