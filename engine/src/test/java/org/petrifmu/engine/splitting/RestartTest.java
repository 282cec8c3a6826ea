package org.petrifmu.engine.splitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.petrifmu.engine.spec.NetBuilder.net;
import static org.petrifmu.engine.spec.TransitionBuilder.delay;
import static org.petrifmu.engine.spec.TransitionBuilder.rate;
import static org.petrifmu.engine.spec.TransitionBuilder.weight;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.analysis.Levels;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.analysis.Study;
import org.petrifmu.engine.net.InputTrace;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.numerical.NumericalMethod;

/**
 * RESTART against exact values. An estimate has to lie within 2.3 half-widths of its 95 % interval, which is 4.5
 * standard errors: correct code fails each such check about once in 100,000 seeds.
 */
class RestartTest {
    private static final long PATIENCE = 3_000_000;
    private static final Settings TENTH = Settings.defaults().withError(0.1);

    private static Net tandem(int capacity, String measure) {
        return net().boundedPlace("Q1", 0, capacity)
                .boundedPlace("Q2", 0, capacity)
                .transition("arrive", rate(3).out("Q1"))
                .transition("first", rate(2).in("Q1").out("Q2"))
                .transition("second", rate(6).in("Q2"))
                .outputs("flat", "Q1 - Q1", "second", "Q2")
                .measures("m", measure)
                .build();
    }

    /** Three ways down, two of them a single rare step: a common cause, and a fault that is not covered. */
    private static Net threeWays(String measure) {
        return net().places("Up", 4, "Hit", 0, "Down", 0, "Lost", 0, "Failed", 0)
                .transition("fail", rate(1e-4).in("Up").out("Hit").servers("infinite"))
                .transition("covered", weight(1).in("Hit").out("Down"))
                .transition("uncovered", weight(1e-9).in("Hit").out("Lost"))
                .transition("repair", rate(0.1).in("Down").out("Up"))
                .transition("replace", rate(0.01).in("Lost").out("Up"))
                .transition("commonCause", rate(2e-12).in("Up", 4).out("Down", 4))
                .transition("trip", weight(1).out("Failed").inhibit("Failed").guard("Down == 4 or Lost > 0"))
                .transition("clear", weight(1).in("Failed").guard("Down < 4 and Lost == 0"))
                .reward("cost", "5 * Failed", "trip", 100)
                .measures("m", measure)
                .build();
    }

    private static Net redundant(int components, int scale, String repair, String measure) {
        return net().places("Up", components, "Down", 0)
                .transition(
                        "fail",
                        delay("weibull(scale=" + scale + ", shape=2)")
                                .in("Up")
                                .out("Down")
                                .servers("infinite"))
                .transition("repair", delay(repair).in("Down").out("Up").servers("infinite"))
                .measures("m", measure)
                .build();
    }

    private static Result restart(Net net, Settings settings) {
        return new RestartMethod(null, PATIENCE).run(Study.of(net, settings), Monitor.NONE);
    }

    private static double solved(Net net) {
        return new NumericalMethod()
                .run(Study.of(net, TENTH), Monitor.NONE)
                .measures()
                .get("m")
                .value();
    }

    private static void assertMeets(Result result, double exact) {
        Estimate estimate = result.measures().get("m");
        assertThat(estimate.converged()).as(estimate.toString()).isTrue();
        assertThat(estimate.value()).isCloseTo(exact, within(2.3 * (estimate.high() - estimate.low()) / 2));
    }

    /** Independent components are each down for the share of time that their mean delays give, whatever their shapes. */
    private static double binomial(int components, int down, double scale, double meanRepair) {
        BinomialDistribution failed =
                new BinomialDistribution(components, meanRepair / (meanRepair + scale * Gamma.gamma(1.5)));
        return IntStream.rangeClosed(down, components)
                .mapToDouble(failed::probability)
                .sum();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"steady(Q2 == 10)|7.361299189e-6", "reach(100, Q2 == 10)|2.881798923e-3"})
    @Tag("slow")
    void meetsTheTandemQueue(String measure, double exact) {
        assertMeets(restart(tandem(10, measure), TENTH), exact);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "steady(Failed)",
                "throughput(trip)",
                "reach(8760, Failed > 0)",
                "at(8760, Failed)",
                "average(8760, Failed > 0)",
                "total(8760, cost)"
            })
    @Tag("slow")
    void findsEveryWayForEveryQuery(String measure) {
        Net net = threeWays(measure);
        assertMeets(restart(net, TENTH), solved(net));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"deterministic(8)|steady(Down >= 3)", "uniform(2, 14)|1 - steady(Up >= 2)"})
    @Tag("slow")
    void copiesOfAgeingComponentsDoNotShareOneFate(String repair, String measure) {
        assertMeets(restart(redundant(4, 2000, repair, measure), TENTH), binomial(4, 3, 2000, 8));
    }

    /** With no repair the two lives are independent, each of hazard 1e-9 times the mean load of 2. */
    @Tag("slow")
    @Test
    void followsAMissionProfile() {
        Net net = net().inputs("load", 0)
                .places("Up", 2, "Down", 0)
                .transition("fail", rate("1e-9 * load").in("Up").out("Down").servers("infinite"))
                .measures("m", "reach(4000, Down == 2)")
                .build();
        InputTrace trace = new InputTrace(new double[] {0, 1}, new double[][] {{8}, {0}}, 4);
        assertMeets(
                new RestartMethod(null, PATIENCE).run(new Study(net, trace, 1, TENTH), Monitor.NONE),
                Math.pow(Math.expm1(-8e-6), 2));
    }

    @Tag("slow")
    @Test
    void seedFixesTheResultOnAnyNumberOfThreads() {
        Net net = tandem(8, "reach(20, Q2 == 8)");
        Result one = restart(net, TENTH.withThreads(1));
        assertThat(restart(net, TENTH.withThreads(3))).isEqualTo(one);
        assertThat(restart(net, TENTH.withSeed(2)).measures()).isNotEqualTo(one.measures());
        List<Levels.Step> steps = one.levels().get(0).steps();
        assertThat(steps.get(steps.size() - 1).frequency())
                .isCloseTo(one.measures().get("m").value(), within(1e-12));
    }

    @Test
    @Tag("slow")
    void givenImportanceIsUsedAndAUselessOneIsCalledPoor() {
        Net net = tandem(20, "reach(100, Q2 == 20)");
        Study study = Study.of(net, Settings.defaults().withError(0.2));
        Result good = new RestartMethod(net.outputs().get(1), PATIENCE).run(study, Monitor.NONE);
        assertMeets(good, 5.030998026e-8);
        assertThat(good.levels().get(0).steps().get(0).threshold() % 1).isZero();

        Estimate poor = new RestartMethod(net.outputs().get(0), PATIENCE / 10)
                .run(study, Monitor.NONE)
                .measures()
                .get("m");
        assertThat(poor.converged()).isFalse();
        assertThat(poor.high()).isGreaterThan(5.030998026e-8);
        assertThat(poor.remark()).contains("importance function is poor");
    }

    /** A lasting loss of the crew raises no level, yet it brings 99 % of the risk. */
    @Test
    void rareEventThatTheImportanceIgnoresIsFollowedAnyway() {
        Net net = net().places("Up", 4, "Down", 0, "Crew", 1)
                .transition("fail", rate(1e-4).in("Up").out("Down").servers("infinite"))
                .transition("repair", rate(1).in("Down").out("Up").guard("Crew > 0"))
                .transition("strike", rate(1e-11).in("Crew"))
                .measures("m", "reach(8760, Down == 4)")
                .build();
        assertMeets(restart(net, TENTH), solved(net));
    }

    /** An outage outlasts the reserve with probability exp(-20), which no threshold on the marking can bring about, but strata of its age can. */
    @ParameterizedTest
    @ValueSource(strings = {"deterministic(20)", "uniform(20, 21)"})
    @Tag("slow")
    void deadlineThatHardlyEverPassesIsMetOrNamed(String reserve) {
        Net net = net().places("Up", 1, "Down", 0, "Lost", 0)
                .transition("fail", rate(0.01).in("Up").out("Down"))
                .transition("repair", rate(1).in("Down").out("Up"))
                .transition("reserveEnds", delay(reserve).in("Down").out("Lost"))
                .transition("lightning", rate(1e-14).out("Lost"))
                .outputs("down", "Down")
                .measures("m", "reach(1000, Lost > 0)")
                .build();
        double outlasts = Math.exp(-20) * (reserve.startsWith("uniform") ? 1 - Math.exp(-1) : 1);
        assertMeets(restart(net, TENTH), outlasts * (1000 - 20) / 101 + 1e-11);

        Estimate estimate = new RestartMethod(net.outputs().get(0), PATIENCE)
                .run(Study.of(net, TENTH), Monitor.NONE)
                .measures()
                .get("m");
        assertThat(estimate.converged()).isFalse();
        assertThat(estimate.remark()).contains("transition 'reserveEnds'", "never ran out");
    }

    @Test
    @Tag("slow")
    void thresholdsWarnOfADrawnParameterAndLeaveTheStartAlone() {
        Net net = net().drawnParameter("usage", "uniform(1, 3)")
                .places("Up", 1, "Down", 0)
                .transition("fail", rate("1e-9 * usage").in("Up").out("Down"))
                .outputs("down", "Down")
                .measures("m", "at(10, Down > 0)", "first", "at(0, Down > 0)")
                .build();
        Result result =
                new RestartMethod(net.outputs().get(0), PATIENCE).run(new Study(net, null, 1, TENTH), Monitor.NONE);
        assertMeets(result, 2e-8);
        assertThat(result.measures().get("first").value()).isZero();
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("drawn parameter 'usage'"));
    }

    @Test
    void commonEventIsLeftToPlainSimulation() {
        Result result = restart(redundant(2, 10, "deterministic(8)", "steady(Down >= 1)"), TENTH);
        assertMeets(result, binomial(2, 1, 10, 8));
        assertThat(result.levels()).isEmpty();
        assertThat(result.notes()).anyMatch(note -> note.contains("Plain simulation serves for 'm'"));
    }

    /** Intervals that cover 95 % of the time fail each of these with probability 0.011. */
    @Tag("long")
    @Tag("coverage")
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void intervalsCoverTheTruth(int which) {
        Net net = List.of(
                        tandem(10, "steady(Q2 == 10)"),
                        tandem(20, "reach(100, Q2 == 20)"),
                        redundant(4, 2000, "uniform(2, 14)", "steady(Down >= 3)"))
                .get(which);
        double exact = new double[] {7.361299189e-6, 5.030998026e-8, binomial(4, 3, 2000, 8)}[which];
        long covered = IntStream.rangeClosed(1, 100)
                .parallel()
                .mapToObj(seed -> new RestartMethod()
                        .run(Study.of(net, TENTH.withError(0.2).withSeed(seed).withThreads(1)), Monitor.NONE)
                        .measures()
                        .get("m"))
                .filter(estimate -> estimate.converged() && estimate.low() <= exact && exact <= estimate.high())
                .count();
        System.out.println("RESTART, case " + which + ": " + covered + " of 100 intervals cover the truth");
        assertThat(covered).isGreaterThanOrEqualTo(90);
    }
}
