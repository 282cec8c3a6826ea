"""A parallel hybrid with a random driver. Times are in seconds, and energy is in units of 100 Ws."""

from collections.abc import Iterator

from markov import explore, long_run_banded
from report import Values, named, show

FULL, HIGHEST, LOWEST, LARGEST_STEP = 47_160, 37_728, 9432, 40

# The legs of a round trip, with their mean durations.
PARKED, LEAVING, TOWN_OUT, HIGHWAY, TOWN_IN, PARKING = range(6)
DURATIONS = (300, 30, 600, 900, 600, 30)

# The leg, what the driver does, whether the controller wants to charge, and the stored energy.
Car = tuple[int, str, bool, int]


def solve(**setting: float) -> Values:
    switch_low, acceleration = setting.get("switch_low", 0.4), setting.get("acceleration", 5)
    mild = bool(setting.get("mild", 0))

    def moves(car: Car) -> Iterator[tuple[float, Car]]:
        leg, driver, charging, energy = car
        on_the_road = leg in (TOWN_OUT, HIGHWAY, TOWN_IN)

        def adding(amount: int) -> Car:
            stored = min(energy + amount, HIGHEST)
            return leg, driver, mild or (stored < HIGHEST if charging else stored / FULL < switch_low), stored

        if leg != PARKING or driver == "cruising":
            yield 1 / DURATIONS[leg], ((leg + 1) % len(DURATIONS), driver, charging, energy)
        if driver == "accelerating":
            yield 1 / acceleration, (leg, "cruising", charging, energy)
            if energy - 40 >= LOWEST:
                yield 10, adding(-40)
        elif driver == "braking":
            yield 1 / 4, (leg, "cruising", charging, energy)
            yield 5, adding(3)
        elif leg != PARKED:
            if on_the_road:
                yield 1 / (60 if leg == HIGHWAY else 20), (leg, "accelerating", charging, energy)
                yield 1 / (90 if leg == HIGHWAY else 25), (leg, "braking", charging, energy)
            if on_the_road and charging:
                yield 10, adding(40)
            elif not mild and energy - 15 >= LOWEST:
                yield 10, adding(-15)

    chain = explore((PARKED, "cruising", mild, HIGHEST), moves)
    soc, below, critical = long_run_banded(
        chain,
        lambda car: [car[3] / FULL, 10 * car[3] < 4 * FULL, 10 * car[3] <= 3 * FULL],
        lambda car: car[3] // LARGEST_STEP,
    )
    return named(setting, {"states": len(chain.states), "mean_soc": soc, "below_40": below, "critical": critical})


def values() -> Values:
    return solve() | solve(switch_low=0.6) | solve(mild=1) | solve(mild=1, acceleration=2)


if __name__ == "__main__":
    show(values())
