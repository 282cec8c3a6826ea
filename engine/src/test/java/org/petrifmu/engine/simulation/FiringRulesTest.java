package org.petrifmu.engine.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.petrifmu.engine.spec.NetBuilder.net;
import static org.petrifmu.engine.spec.TransitionBuilder.delay;
import static org.petrifmu.engine.spec.TransitionBuilder.rate;
import static org.petrifmu.engine.spec.TransitionBuilder.weight;

import org.junit.jupiter.api.Test;
import org.petrifmu.engine.spec.NetBuilder;

/** Enabling, firing and conflicts, on nets small enough to play by hand. */
class FiringRulesTest {
    @Test
    void arcsInhibitorsAndGuardsAllHaveASay() {
        Player net = EnginePlayer.of(net().places("A", 7, "B", 0, "C", 9, "D", 0, "E", 9)
                .transition("pairs", weight(1).in("A", 2))
                .transition("upToThree", weight(1).in("C").out("B").inhibit("B", 3))
                .transition("guarded", weight(1).in("E").out("D").guard("D < 4")));
        net.start(0);
        assertThat(net.get("marking.A")).isEqualTo(1);
        assertThat(net.get("marking.B")).isEqualTo(3);
        assertThat(net.get("marking.D")).isEqualTo(4);
    }

    @Test
    void multiplicitiesAreReadBeforeAnyTokenMoves() {
        Player net = EnginePlayer.of(net().integerInput("batch", 2)
                .places("Go", 1, "A", 5, "B", 3, "C", 0)
                .transition(
                        "swap",
                        delay("deterministic(1)")
                                .in("Go")
                                .in("A", "A")
                                .in("B", "B")
                                .out("A", "B")
                                .out("B", "A")
                                .out("C", "batch")));
        net.start(0).set("batch", 4).runTo(1);
        assertThat(new double[] {net.get("marking.A"), net.get("marking.B"), net.get("marking.C")})
                .containsExactly(3, 5, 4);
    }

    @Test
    void capacityCountsTheTokensLeftAfterTheFiring() {
        Player net = EnginePlayer.of(net().boundedPlace("Buffer", 0, 5)
                .boundedPlace("Full", 1, 1)
                .boundedPlace("Left", 0, "3 - Right")
                .places("Right", 3)
                .transition("fill", delay("deterministic(1)").out("Buffer", 2))
                .transition("touch", delay("deterministic(1)").in("Full").out("Full"))
                .transition("shift", delay("deterministic(1)").in("Right").out("Left"))
                .transition("crowd", delay("deterministic(0.25)").out("Right")));
        net.runTo(10);
        assertThat(net.get("marking.Buffer")).isEqualTo(4);
        assertThat(net.get("fired.touch")).isEqualTo(10);
        assertThat(net.get("marking.Left")).isEqualTo(3);
        assertThat(net.get("fired.crowd")).isZero();
    }

    @Test
    void placeOverALoweredCapacityDrainsButDoesNotFill() {
        Player net = EnginePlayer.of(net().inputs("room", 5)
                .boundedPlace("Buffer", 5, "room")
                .transition("fill", weight(1).out("Buffer"))
                .transition("drain", delay("deterministic(1)").in("Buffer")));
        net.start(0).set("room", 2).runTo(4.5);
        assertThat(net.order()).containsExactly("drain", "drain", "drain", "drain", "fill");
    }

    @Test
    void immediatesGoFirstAndByPriority() {
        Player net = EnginePlayer.of(net().places("A", 1, "B", 1, "C", 1, "D", 1)
                .transition("timed", delay("deterministic(0)").in("A").priority(9))
                .transition("low", weight(1000).in("B"))
                .transition("high", weight(0.001).in("C").priority("1 + B"))
                .transition("never", weight(0).in("D").priority(5)));
        net.start(0);
        assertThat(net.order()).containsExactly("high", "low", "timed");
    }

    /** Two binomial counts, each within 5 standard deviations: correct code fails with probability 1e-6. */
    @Test
    void conflictsGoByWeightAndTiesAtRandom() {
        Player net = EnginePlayer.of(net().places("Choice", 0, "Turn", 1)
                .transition("left", delay("deterministic(1)").in("Turn").out("Choice"))
                .transition("right", delay("deterministic(1)").in("Turn").out("Choice"))
                .transition(
                        "outranked",
                        delay("deterministic(1)").in("Turn").out("Choice").priority(0))
                .transition("often", weight(3).in("Choice").out("Turn"))
                .transition("seldom", weight(1).in("Choice").out("Turn")));
        net.runTo(40_000);
        assertThat(net.get("fired.outranked")).isZero();
        assertThat(net.get("fired.left")).isCloseTo(20_000, within(5 * Math.sqrt(40_000 * 0.25)));
        assertThat(net.get("fired.often")).isCloseTo(30_000, within(5 * Math.sqrt(40_000 * 0.1875)));
    }

    @Test
    void timesThatDifferByRoundingAreATie() {
        Player net = EnginePlayer.of(net().places("First", 1, "Second", 0, "Prize", 1)
                .transition("tenth", delay("deterministic(0.1)").in("First").out("Second"))
                .transition(
                        "fifth",
                        delay("deterministic(0.2)").in("Second").in("Prize").priority(2))
                .transition("direct", delay("deterministic(0.3)").in("Prize")));
        net.runTo(0.3);
        assertThat(net.order()).containsExactly("tenth", "fifth");
    }

    @Test
    void rewardsAddRatesOverTimeAndImpulsesBeforeTheFiring() {
        Player net = EnginePlayer.of(net().timeUnit("min")
                .inputs("price", 10)
                .places("Left", 3)
                .transition("use", delay("deterministic(2)").in("Left"))
                .reward("cost", "price * Left", "use", "100 * Left"));
        net.runTo(180).set("price", 1).runTo(300);
        assertThat(net.get("reward.cost")).isEqualTo((10 * 3 * 2 + 10 * 2 * 1) + (2 * 1 + 1 * 1) + (300 + 200));
    }

    @Test
    void ratesNeedNotMakeSenseInVanishingMarkings() {
        Player net = EnginePlayer.of(net().places("Crew", 1, "Away", 0)
                .transition("leave", delay("deterministic(1)").in("Crew").out("Away"))
                .transition("return", weight(1).in("Away").out("Crew"))
                .transition("other", rate("1 / Crew"))
                .reward("load", "1 / Crew"));
        net.runTo(5);
        assertThat(net.get("reward.load")).isEqualTo(5);
    }

    @Test
    void subnetCopiesHaveTheirOwnStateAndShareWhatIsBound() {
        NetBuilder part = net().parameters("life", 1)
                .inputs("load", 0)
                .places("Ok", 1, "Bin", 0)
                .transition(
                        "fail", delay("deterministic(life)").in("Ok").out("Bin").speed("load"));
        Player net = EnginePlayer.of(net().parameters("n", 3, "life", 10)
                .inputs("load", 4)
                .places("Scrap", 0)
                .subnets("unit", "n", part, "life", "life * index", "load", "load / 2", "Bin", "Scrap")
                .impulseReward("bill", "unit.fail", 7)
                .outputs("working", "sum(unit, Ok)", "intact", "all(unit, Ok > 0)", "last", "unit[3].Ok"));
        net.runTo(10);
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
        NetBuilder job = net().places("Waiting", 1, "Busy", 0, "Crew", 0)
                .transition("begin", weight(1).in("Waiting").in("Crew").out("Busy"))
                .transition("end", delay("deterministic(1)").in("Busy").out("Crew"));
        Player net = EnginePlayer.of(net().places("Crew", 1)
                .subnets("job", 200, job, "Crew", "Crew")
                .outputs("waiting", "sum(job, Waiting)"));
        net.runTo(150.5);
        assertThat(net.get("waiting")).isEqualTo(49);
    }
}
