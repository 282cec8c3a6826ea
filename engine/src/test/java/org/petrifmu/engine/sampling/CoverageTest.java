package org.petrifmu.engine.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.petrifmu.engine.sampling.ClosedFormNets.MACHINE;
import static org.petrifmu.engine.sampling.ClosedFormNets.TWO_FATES;
import static org.petrifmu.engine.sampling.ClosedFormNets.machine;
import static org.petrifmu.engine.sampling.ClosedFormNets.modulatedQueue;
import static org.petrifmu.engine.sampling.ClosedFormNets.queue;
import static org.petrifmu.engine.sampling.ShortSimulations.measure;
import static org.petrifmu.engine.sampling.ShortSimulations.withMeasures;
import static org.petrifmu.engine.spec.NetBuilder.net;
import static org.petrifmu.engine.spec.TransitionBuilder.delay;

import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.analysis.Study;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.spec.NetBuilder;

/**
 * How often 95 % intervals cover the truth, with the stopping rule and the search for the warm-up at work. Exact
 * intervals would fall outside 92 to 98 % of 200 seeds in 3.3 % of all trials, too often for a test, and outside that
 * share of 1,000 seeds in 0.002 %.
 */
final class CoverageTest {
    record Case(String name, NetBuilder net, String measure, double truth, double error) {
        @Override
        public String toString() {
            return name;
        }
    }

    static Stream<Case> ordinary() {
        double down = (1 - Math.exp(-2)) / 4;
        return Stream.of(
                new Case("transient", MACHINE, "average(0.5, Down)", 0.25 - down / 2, 0.08),
                new Case("steady state", MACHINE, "steady(Down)", 0.25, 0.03),
                new Case(
                        "derived", MACHINE, "at(0.5, Down) / reach(0.5, Down > 0)", down / (1 - Math.exp(-0.5)), 0.08));
    }

    static Stream<Case> hard() {
        NetBuilder seldom = machine(0.01, 3);
        NetBuilder drawn = machine("wear", 3).drawnParameter("wear", "uniform(0, 6)");
        NetBuilder skewed =
                net().places("A", 1).transition("t", delay("lognormal(0, 1.5)").in("A"));
        double seldomDown = 0.01 / 3.01 * (1 - (1 - Math.exp(-3.01)) / 3.01);
        return Stream.of(
                new Case("few events", seldom, "reach(1, Down > 0)", 1 - Math.exp(-0.01), 0.5),
                new Case("few events of varying size", seldom, "1 - average(1, Down)", 1 - seldomDown, 0.01),
                new Case("long tail", skewed, "mean_time_to(A == 0)", Math.exp(1.125), 0.2),
                new Case("queue that starts empty", queue(0.75, 0), "steady(Queue)", 3, 0.1),
                new Case("queue that starts full", queue(0.5, 50), "steady(Queue)", 1, 0.1),
                new Case("Little's law", queue(0.5, 0), "steady(Queue) / throughput(serve)", 2, 0.05),
                new Case("two fates", TWO_FATES, "steady(Down)", 0.6, 0.1),
                new Case("drawn rate", drawn, "steady(Down)", 1 - Math.log(3) / 2, 0.1),
                new Case("slow mode", modulatedQueue(0.01, 0.01), "steady(Fast)", 0.5, 0.2));
    }

    @Tag("long")
    @Tag("coverage")
    @ParameterizedTest
    @MethodSource("ordinary")
    void covers92To98PerCentOf1000Seeds(Case each) {
        assertThat(covered(each, 1000)).isBetween(920, 980);
    }

    /** Exact intervals fall outside these counts in 0.03 % of all trials. */
    @Tag("long")
    @Tag("coverage")
    @ParameterizedTest
    @MethodSource("hard")
    void coversInHardCases(Case each) {
        assertThat(covered(each, 400)).isBetween(364, 396);
    }

    private static int covered(Case each, int seeds) {
        Net net = withMeasures(each.net(), each.measure());
        Settings settings = Settings.defaults().withError(each.error()).withThreads(1);
        int covered = (int) IntStream.rangeClosed(1, seeds)
                .parallel()
                .filter(seed -> {
                    Study study = Study.of(net, settings.withSeed(seed));
                    Estimate estimate = measure(new SimulationMethod().run(study, Monitor.NONE), 0);
                    assertThat(estimate.converged())
                            .as("seed %d: %s", seed, estimate)
                            .isTrue();
                    return estimate.low() <= each.truth() && each.truth() <= estimate.high();
                })
                .count();
        System.out.printf(Locale.ROOT, "Coverage, %s: %d of %d%n", each.name(), covered, seeds);
        return covered;
    }
}
