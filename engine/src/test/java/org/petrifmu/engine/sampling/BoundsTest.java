package org.petrifmu.engine.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.petrifmu.engine.spec.NetBuilder.net;
import static org.petrifmu.engine.spec.TransitionBuilder.delay;
import static org.petrifmu.engine.spec.TransitionBuilder.rate;
import static org.petrifmu.engine.spec.TransitionBuilder.weight;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.analysis.Study;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.spec.NetBuilder;
import org.petrifmu.engine.statistics.Interval;

/** What the structure proves, in nets too large for one linear program. */
class BoundsTest {
    private static final NetBuilder UNIT = net().places("Ok", 1, "Dead", 0, "Cold", 0, "Spare", 0, "Pool", 0)
            .transition("fail", rate(1).in("Ok").out("Dead"))
            .transition("repair", rate(1).in("Dead").in("Pool").out("Ok").out("Pool"))
            .transition("swap", rate(1).in("Pool").out("Spare"))
            .transition("back", rate(1).in("Spare").out("Pool"))
            .transition("cold", rate(1).in("Cold").out("Dead"))
            .transition("guarded", rate(1).guard("Cold > 0").out("Cold"))
            .transition("still", rate("2 * Cold").out("Cold"))
            .transition("twice", rate(1).in("Dead", 2).out("Ok", 2));

    /** The pool joins all copies. */
    private static final NetBuilder PLANT = net().places("Pool", 2).subnets("u", 300, UNIT, "Pool", "Pool");

    private static Bounds bounds(Net net) {
        return new Bounds(new NetPlan(Study.of(net, Settings.defaults()), Plan.PATIENCE));
    }

    @Test
    void provesJustTheDeadTransitionsDead() {
        Net net = PLANT.build();
        Bounds bounds = bounds(net);

        assertThat(IntStream.range(0, net.transitions().size())
                        .filter(bounds::neverFires)
                        .mapToObj(t -> net.transitions().get(t).name()))
                .hasSize(4 * 300)
                .allMatch(name -> name.matches(".*(cold|guarded|still|twice)"));
    }

    @Test
    void boundsWhatDeadTransitionsEarnAndWhatInvariantsHold() {
        Net net = PLANT.impulseReward("never", "u[7].cold", 1, "u[8].twice", 5)
                .impulseReward("failures", "u[7].fail", 1)
                .measures(
                        "a",
                        "total(1, never)",
                        "b",
                        "at(1, sum(u, Ok + Dead))",
                        "c",
                        "at(1, u[9].Dead)",
                        "d",
                        "total(1, failures)")
                .build();
        Bounds bounds = bounds(net);

        assertThat(IntStream.range(0, 4).mapToObj(bounds::ofQuery))
                .containsExactly(
                        Interval.between(0, 0),
                        Interval.between(300, 300),
                        Interval.between(0, 1),
                        Interval.NOT_NEGATIVE);
    }

    /** Each place is filled only by a transition that comes later in the net. */
    @Test
    void aTransitionThatAnotherEnablesIsNotDead() {
        Net net = net().places("A", 0, "B", 0, "C", 0, "Block", 1, "Many", 0)
                .transition("last", weight("C").in("Many", 3))
                .transition("third", rate("B").out("C", "B").out("Many"))
                .transition(
                        "second",
                        delay("deterministic(1)").guard("A > 0 and Block == 0").out("B"))
                .transition("first", rate(1).inhibit("Block").out("A"))
                .transition("open", rate(1).in("Block", "Block"))
                .build();

        assertThat(IntStream.range(0, 5).filter(bounds(net)::neverFires)).isEmpty();
    }
}
