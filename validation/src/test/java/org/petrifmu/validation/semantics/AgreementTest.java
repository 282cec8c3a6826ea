package org.petrifmu.validation.semantics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.petrifmu.engine.spec.NetBuilder.net;
import static org.petrifmu.engine.spec.TransitionBuilder.delay;
import static org.petrifmu.engine.spec.TransitionBuilder.rate;
import static org.petrifmu.engine.spec.TransitionBuilder.weight;

import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.petrifmu.engine.distribution.Distribution;
import org.petrifmu.engine.distribution.Family;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Output;
import org.petrifmu.engine.net.Timing;
import org.petrifmu.engine.simulation.EnginePlayer;
import org.petrifmu.engine.simulation.Player;
import org.petrifmu.engine.simulation.RandomExperiment;
import org.petrifmu.engine.simulation.RandomExperiment.Outcome;
import org.petrifmu.engine.spec.NetBuilder;
import org.petrifmu.engine.spec.RandomNet;
import org.petrifmu.export.FmuPlayer;

/**
 * The semantics exist twice, in Java and in C. On random nets with changing inputs, injections and streams, both have
 * to fire the same transitions in the same order, at times equal to 1e-9 relative, and to fail at the same point.
 */
class AgreementTest {
    private static final double TOLERANCE = 1e-9;

    @Test
    void engineAndFmuAgreeOnRandomNets() {
        agree(RandomNet::of, 0, 8);
    }

    @Test
    @Tag("long")
    void engineAndFmuAgreeOnHundredsOfRandomNets() {
        agree(RandomNet::of, 8, 208);
        agree(RandomNet::plain, 6, 106);
    }

    @Test
    @Tag("slow")
    void engineAndFmuAgreeOnPlainNets() {
        agree(RandomNet::plain, 0, 6);
    }

    @Test
    void engineAndFmuAgreeOnEveryDistribution() {
        Net net = RandomNet.withEveryDelay();
        assertThat(net.transitions().stream()
                        .flatMap(each -> ((Timing.Delay) each.timing()).distribution().components().stream())
                        .map(Distribution.Component::family))
                .contains(Family.values());
        assertThat(agree(net, 0)).isGreaterThan(1000);
    }

    /** A root might be NaN for all that the compilers know, so each condition is compiled in both of its forms. */
    @Test
    void engineAndFmuAgreeOnEveryOperator() {
        NetBuilder builder = net().parameters("k", 1)
                .boundedInput("load", 0.5, 0, 2)
                .table("curve", List.of(0, 1, 3), List.of(2, 5, -1), null)
                .places("P", 0)
                .transition("arrive", rate(1).out("P"))
                .transition("leave", rate("P").in("P"));
        String[] formulas =
                ("curve(x); -x; not x; abs(x - 1); exp(x); log(1 + x); floor(x - load); ceil(x - load); x * load;"
                                + " x / (1 + load); x ^ load; min(x, load); max(x, load); x < 1; x <= 1; x > 1; x >= 1; x == 1; x != 1;"
                                + " x and load; x or load; if(x, load, 3)")
                        .split("; ", -1);
        for (int i = 0; i < formulas.length; i++) {
            builder = builder.outputs("a" + i, formulas[i].replaceAll("\\bx\\b", "P"))
                    .outputs("b" + i, formulas[i].replaceAll("\\bx\\b", "sqrt(P)"));
        }
        Net net = builder.build();
        List<Output> outputs = net.outputs();
        assertThat(Operator.values())
                .filteredOn(operator -> operator.arity() > 0)
                .allMatch(operator ->
                        outputs.stream().anyMatch(output -> output.value().uses(operator)));
        assertThat(agree(net, 0)).isGreaterThan(100);
    }

    /** Copies share their C code and the dependents of the place that all of them read. */
    @Test
    @Tag("slow")
    void engineAndFmuAgreeOnANetOfManyCopies() {
        NetBuilder unit = net().inputs("load", 0)
                .places("Ok", 1, "Down", 0, "Shop", 0, "Crew", 0)
                .transition("fail", rate("0.001 * (load + Crew)").in("Ok").out("Down"))
                .transition("begin", weight("1 + load").in("Down").in("Crew").out("Shop"))
                .transition(
                        "end", delay("deterministic(0.25)").in("Shop").out("Ok").out("Crew"));
        Net net = net().parameters("k", 1)
                .inputs("load", 1)
                .places("Crew", "k")
                .subnets("unit", 70, unit, "load", "load * index", "Crew", "Crew")
                .outputs("lost", "sum(unit, load * (Down + Shop))")
                .build();
        assertThat(agree(net, 0)).isGreaterThan(100);
    }

    private static void agree(LongFunction<Net> nets, int firstSeed, int endSeed) {
        LongSummaryStatistics firings = LongStream.range(firstSeed, endSeed)
                .parallel()
                .map(seed -> agree(nets.apply(seed), seed))
                .summaryStatistics();
        assertThat(firings.getAverage()).as("firings compared on each net").isGreaterThan(100);
    }

    private static long agree(Net net, long seed) {
        long firings = 0;
        try (Player engine = new EnginePlayer(net);
                Player fmu = new FmuPlayer(net)) {
            for (long script = 10 * seed; script < 10 * seed + 4; script++) {
                Outcome expected = RandomExperiment.play(net, engine, script, 1);
                assertAgree(RandomExperiment.play(net, fmu, script, 1), expected, "net " + seed + ", script " + script);
                firings += expected.firings().size();
            }
            RandomExperiment.compareCuts(net, fmu, seed);
        }
        return firings;
    }

    private static void assertAgree(Outcome actual, Outcome expected, String where) {
        assertThat(actual.firings().stream().map(Player.Firing::transition).toList())
                .as(where)
                .isEqualTo(expected.firings().stream()
                        .map(Player.Firing::transition)
                        .toList());
        for (int i = 0; i < expected.firings().size(); i++) {
            assertClose(
                    actual.firings().get(i).seconds(), expected.firings().get(i).seconds(), 0, where);
        }
        assertThat(actual.error()).as(where).isEqualTo(expected.error());
        assertThat(actual.readings()).as(where).hasSameSizeAs(expected.readings());
        for (int i = 0; i < expected.readings().size(); i++) {
            assertClose(actual.readings().get(i), expected.readings().get(i), 1, where);
        }
    }

    /** A reward is a sum of terms of both signs, so its error is relative to theirs, at least {@code scale}. */
    private static void assertClose(double actual, double expected, double scale, String where) {
        if (actual != expected) {
            assertThat(actual).as(where).isCloseTo(expected, within(TOLERANCE * Math.max(scale, Math.abs(expected))));
        }
    }
}
