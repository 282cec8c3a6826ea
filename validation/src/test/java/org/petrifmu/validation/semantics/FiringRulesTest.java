package org.petrifmu.validation.semantics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

/** Enabling, firing and conflicts, on nets small enough to play by hand. */
class FiringRulesTest {
    @Test
    void arcsInhibitorsAndGuardsAllHaveASay() {
        Player net = EnginePlayer.of("""
                places: {A: 7, B: 0, C: 9, D: 0, E: 9}
                transitions:
                  pairs: {in: {A: 2}, weight: 1}
                  upToThree: {in: C, out: B, inhibit: {B: 3}, weight: 1}
                  guarded: {in: E, out: D, guard: D < 4, weight: 1}
                """).start(0);
        assertThat(net.get("marking.A")).isEqualTo(1);
        assertThat(net.get("marking.B")).isEqualTo(3);
        assertThat(net.get("marking.D")).isEqualTo(4);
    }

    @Test
    void multiplicitiesAreReadBeforeAnyTokenMoves() {
        Player net = EnginePlayer.of("""
                inputs: {batch: {start: 2, type: integer}}
                places: {Go: 1, A: 5, B: 3, C: 0}
                transitions:
                  swap: {in: {Go: 1, A: A, B: B}, out: {A: B, B: A, C: batch}, delay: deterministic(1)}
                """).start(0).set("batch", 4).runTo(1);
        assertThat(new double[] {net.get("marking.A"), net.get("marking.B"), net.get("marking.C")})
                .containsExactly(3, 5, 4);
    }

    @Test
    void capacityCountsTheTokensLeftAfterTheFiring() {
        Player net = EnginePlayer.of("""
                places:
                  Buffer: {tokens: 0, capacity: 5}
                  Full: {tokens: 1, capacity: 1}
                  Left: {tokens: 0, capacity: 3 - Right}
                  Right: 3
                transitions:
                  fill: {out: {Buffer: 2}, delay: deterministic(1)}
                  touch: {in: Full, out: Full, delay: deterministic(1)}
                  shift: {in: Right, out: Left, delay: deterministic(1)}
                  crowd: {out: Right, delay: deterministic(0.25)}
                """).runTo(10);
        assertThat(net.get("marking.Buffer")).isEqualTo(4);
        assertThat(net.get("fired.touch")).isEqualTo(10);
        assertThat(net.get("marking.Left")).isEqualTo(3);
        assertThat(net.get("fired.crowd")).isZero();
    }

    @Test
    void placeOverALoweredCapacityDrainsButDoesNotFill() {
        Player net = EnginePlayer.of("""
                inputs: {room: 5}
                places: {Buffer: {tokens: 5, capacity: room}}
                transitions:
                  fill: {out: Buffer, weight: 1}
                  drain: {in: Buffer, delay: deterministic(1)}
                """).start(0).set("room", 2).runTo(4.5);
        assertThat(net.order()).containsExactly("drain", "drain", "drain", "drain", "fill");
    }

    @Test
    void immediatesGoFirstAndByPriority() {
        Player net = EnginePlayer.of("""
                places: {A: 1, B: 1, C: 1, D: 1}
                transitions:
                  timed: {in: A, delay: deterministic(0), priority: 9}
                  low: {in: B, weight: 1000}
                  high: {in: C, weight: 0.001, priority: 1 + B}
                  never: {in: D, weight: 0, priority: 5}
                """).start(0);
        assertThat(net.order()).containsExactly("high", "low", "timed");
    }

    /** Two binomial counts, each within 5 standard deviations: correct code fails with probability 1e-6. */
    @Test
    void conflictsGoByWeightAndTiesAtRandom() {
        Player net = EnginePlayer.of("""
                places: {Choice: 0, Turn: 1}
                transitions:
                  left: {in: Turn, out: Choice, delay: deterministic(1)}
                  right: {in: Turn, out: Choice, delay: deterministic(1)}
                  outranked: {in: Turn, out: Choice, delay: deterministic(1), priority: 0}
                  often: {in: Choice, out: Turn, weight: 3}
                  seldom: {in: Choice, out: Turn, weight: 1}
                """).runTo(40_000);
        assertThat(net.get("fired.outranked")).isZero();
        assertThat(net.get("fired.left")).isCloseTo(20_000, within(5 * Math.sqrt(40_000 * 0.25)));
        assertThat(net.get("fired.often")).isCloseTo(30_000, within(5 * Math.sqrt(40_000 * 0.1875)));
    }

    @Test
    void timesThatDifferByRoundingAreATie() {
        Player net = EnginePlayer.of("""
                places: {First: 1, Second: 0, Prize: 1}
                transitions:
                  tenth: {in: First, out: Second, delay: deterministic(0.1)}
                  fifth: {in: [Second, Prize], delay: deterministic(0.2), priority: 2}
                  direct: {in: Prize, delay: deterministic(0.3)}
                """).runTo(0.3);
        assertThat(net.order()).containsExactly("tenth", "fifth");
    }

    @Test
    void rewardsAddRatesOverTimeAndImpulsesBeforeTheFiring() {
        Player net = EnginePlayer.of("""
                time_unit: min
                inputs: {price: 10}
                places: {Left: 3}
                transitions:
                  use: {in: Left, delay: deterministic(2)}
                rewards:
                  cost: {rate: price * Left, impulse: {use: 100 * Left}}
                """).runTo(180).set("price", 1).runTo(300);
        assertThat(net.get("reward.cost")).isEqualTo((10 * 3 * 2 + 10 * 2 * 1) + (2 * 1 + 1 * 1) + (300 + 200));
    }

    @Test
    void ratesNeedNotMakeSenseInVanishingMarkings() {
        Player net = EnginePlayer.of("""
                places: {Crew: 1, Away: 0}
                transitions:
                  leave: {in: Crew, out: Away, delay: deterministic(1)}
                  return: {in: Away, out: Crew, weight: 1}
                  other: {rate: 1 / Crew}
                rewards: {load: {rate: 1 / Crew}}
                """).runTo(5);
        assertThat(net.get("reward.load")).isEqualTo(5);
    }

    @Test
    void subnetCopiesHaveTheirOwnStateAndShareWhatIsBound() {
        Player net = EnginePlayer.of("""
                parameters: {n: 3, life: 10}
                inputs: {load: 4}
                places: {Scrap: 0}
                templates:
                  part:
                    parameters: {life: 1}
                    inputs: {load: 0}
                    places: {Ok: 1, Bin: 0}
                    transitions:
                      fail: {in: Ok, out: Bin, delay: deterministic(life), speed: load}
                subnets:
                  unit: {net: part, copies: n, parameters: {life: life * index}, inputs: {load: load / 2}, places: {Bin: Scrap}}
                rewards: {bill: {impulse: {unit.fail: 7}}}
                outputs:
                  working: sum(unit, Ok)
                  intact: all(unit, Ok > 0)
                  last: unit[3].Ok
                """).runTo(10);
        assertThat(net.firings)
                .containsExactly(new Player.Firing("unit[1].fail", 5), new Player.Firing("unit[2].fail", 10));
        assertThat(new double[] {
                    net.get("marking.Scrap"),
                    net.get("working"),
                    net.get("intact"),
                    net.get("last"),
                    net.get("reward.bill")
                })
                .containsExactly(2, 1, 0, 1, 14);
    }

    @Test
    void placeThatManyReadReachesThemAll() {
        Player net = EnginePlayer.of("""
                places: {Crew: 1}
                subnets:
                  job:
                    copies: 200
                    places: {Crew: Crew}
                    net:
                      places: {Waiting: 1, Busy: 0, Crew: 0}
                      transitions:
                        begin: {in: [Waiting, Crew], out: Busy, weight: 1}
                        end: {in: Busy, out: Crew, delay: deterministic(1)}
                outputs: {waiting: "sum(job, Waiting)"}
                """).runTo(150.5);
        assertThat(net.get("waiting")).isEqualTo(49);
    }
}
