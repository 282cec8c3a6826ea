package org.petrifmu.engine.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.petrifmu.engine.sampling.ClosedFormNets.MACHINE;
import static org.petrifmu.engine.sampling.ClosedFormNets.machine;
import static org.petrifmu.engine.sampling.ShortSimulations.METHOD;
import static org.petrifmu.engine.sampling.ShortSimulations.SURE;
import static org.petrifmu.engine.sampling.ShortSimulations.assertMet;
import static org.petrifmu.engine.sampling.ShortSimulations.measure;
import static org.petrifmu.engine.sampling.ShortSimulations.run;
import static org.petrifmu.engine.sampling.ShortSimulations.withMeasures;
import static org.petrifmu.engine.spec.NetBuilder.net;
import static org.petrifmu.engine.spec.TransitionBuilder.delay;
import static org.petrifmu.engine.spec.TransitionBuilder.rate;
import static org.petrifmu.engine.spec.TransitionBuilder.weight;

import org.junit.jupiter.api.Test;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Study;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.net.InputTrace;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.spec.NetBuilder;

/** Each query against its closed form. See {@link ShortSimulations} for how often correct code fails. */
final class QueriesTest {
    private static final NetBuilder DRIVEN = machine("load", 3).inputs("load", 0);

    @Test
    void answersEveryKindOfQuery() {
        double down = (1 - Math.exp(-4)) / 4;
        double meanDown = 0.25 - down / 4;
        assertMet(
                run(
                        MACHINE,
                        "at(1, Down)",
                        "average(1, Down)",
                        "total(1, cost)",
                        "reach(2, Down > 0)",
                        "reach(0.5, Down > 0)",
                        "mean_time_to(Down > 0)",
                        "steady(Down)",
                        "throughput(repair)",
                        "m5 * m7"),
                down,
                meanDown,
                (2 + 5 * 3) * meanDown,
                1 - Math.exp(-2),
                1 - Math.exp(-0.5),
                1,
                0.25,
                0.75,
                0.75);
    }

    @Test
    void onlyReachAndMeanTimeSeeVanishingMarkings() {
        NetBuilder net = net().places("Start", 1, "Wait", 0, "Flash", 0)
                .transition("begin", weight(1).in("Start").out("Wait"))
                .transition("light", rate(1).in("Wait").out("Flash"))
                .transition("fade", weight(1).in("Flash").out("Wait"));
        assertMet(
                run(
                        net,
                        "reach(1, Flash > 0)",
                        "mean_time_to(Flash > 0)",
                        "reach(0, Start > 0)",
                        "at(0, Wait)",
                        "1 + average(1, Flash)",
                        "1 + steady(Flash)"),
                1 - Math.exp(-1),
                1,
                1,
                1,
                1,
                1);
    }

    @Test
    void followsARepeatingTrace() {
        InputTrace trace = new InputTrace(new double[] {0, 0.75}, new double[][] {{0}, {2}}, 1);
        Net net = withMeasures(
                DRIVEN, "reach(2, Down > 0)", "steady(load)", "mean_time_to(load > 1)", "reach(0.8, load > 1)");
        Result result = METHOD.run(new Study(net, trace, 4, SURE), Monitor.NONE);
        assertMet(result, 1 - Math.exp(-1), 0.5, 0.75, 1);
        assertThat(measure(result, 1).value()).as("whole periods").isBetween(0.5 - 1e-12, 0.5 + 1e-12);
    }

    @Test
    void skipsRowsForAGuardOfAnExponentialAndSaysWhereItCannot() {
        InputTrace trace = new InputTrace(new double[] {0, 0.75}, new double[][] {{0}, {2}}, 1);
        NetBuilder net = net().inputs("x", 0)
                .places("Up", 1)
                .transition("fail", rate(4e-9).in("Up").guard("x > 0"));
        Net skipping = withMeasures(net, "reach(1e9, Up == 0)");
        Result result = METHOD.run(new Study(skipping, trace, 1, SURE.withMaxSeconds(60)), Monitor.NONE);
        assertMet(result, 1 - Math.exp(-1));
        assertThat(result.warnings()).isEmpty();

        Net visiting = withMeasures(
                net.transition("fail", delay("deterministic(1)").in("Up").guard("x > 0")), "reach(1e9, Up == 0)");
        Result stopped = METHOD.run(new Study(visiting, trace, 1, SURE.withMaxSeconds(0.1)), Monitor.NONE);
        assertThat(stopped.converged()).isFalse();
        assertThat(stopped.warnings()).anyMatch(text -> text.contains("2,000,000,000 rows of the trace: 'x' can"));
    }

    @Test
    void theLongRunBeginsAfterATracesLastRow() {
        InputTrace trace = new InputTrace(new double[] {0, 500}, new double[][] {{9}, {1}}, Double.POSITIVE_INFINITY);
        Study study = new Study(withMeasures(DRIVEN, "steady(Down)"), trace, 1, SURE);
        assertMet(METHOD.run(study, Monitor.NONE), 0.25);
    }

    @Test
    void anUndefinedOperandNamesItsMeasure() {
        assertThatThrownBy(() -> run(MACHINE, "at(1, Up)", "at(1, 1 / Down)"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("measure 'm1'", "at time 1 s", "Infinity");
    }
}
