package org.petrifmu.validation.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.petrifmu.validation.sampling.Runs.assertMet;
import static org.petrifmu.validation.sampling.Runs.measure;
import static org.petrifmu.validation.sampling.Runs.run;

import org.junit.jupiter.api.Test;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Study;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.net.InputTrace;
import org.petrifmu.engine.net.Net;

/** Each query against its closed form. See {@link Runs} for how often correct code fails. */
final class QueriesTest {
    private static final String DRIVEN = "inputs: {load: 0}\n" + Models.MACHINE.replace("rate: 1}", "rate: load}");

    @Test
    void answersEveryKindOfQuery() {
        double down = (1 - Math.exp(-4)) / 4;
        double meanDown = 0.25 - down / 4;
        assertMet(
                run(
                        Models.MACHINE,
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
        String net = """
                places: {Start: 1, Wait: 0, Flash: 0}
                transitions:
                  begin: {in: Start, out: Wait, weight: 1}
                  light: {in: Wait, out: Flash, rate: 1}
                  fade: {in: Flash, out: Wait, weight: 1}
                """;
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
        Net net = Runs.net(
                DRIVEN, "reach(2, Down > 0)", "steady(load)", "mean_time_to(load > 1)", "reach(0.8, load > 1)");
        Result result = Runs.METHOD.run(new Study(net, trace, 4, Runs.SURE), Monitor.NONE);
        assertMet(result, 1 - Math.exp(-1), 0.5, 0.75, 1);
        assertThat(measure(result, 1).value()).as("whole periods").isBetween(0.5 - 1e-12, 0.5 + 1e-12);
    }

    @Test
    void skipsRowsForAGuardOfAnExponentialAndSaysWhereItCannot() {
        InputTrace trace = new InputTrace(new double[] {0, 0.75}, new double[][] {{0}, {2}}, 1);
        String net = "inputs: {x: 0}\nplaces: {Up: 1}\ntransitions: {fail: {in: Up, guard: x > 0, rate: 4e-9}}\n";
        Net skipping = Runs.net(net, "reach(1e9, Up == 0)");
        Result result = Runs.METHOD.run(new Study(skipping, trace, 1, Runs.SURE.withMaxSeconds(60)), Monitor.NONE);
        Runs.assertMet(result, 1 - Math.exp(-1));
        assertThat(result.warnings()).isEmpty();

        Net visiting = Runs.net(net.replace("rate: 4e-9", "delay: deterministic(1)"), "reach(1e9, Up == 0)");
        Result stopped = Runs.METHOD.run(new Study(visiting, trace, 1, Runs.SURE.withMaxSeconds(0.1)), Monitor.NONE);
        assertThat(stopped.converged()).isFalse();
        assertThat(stopped.warnings()).anyMatch(text -> text.contains("2,000,000,000 rows of the trace: 'x' can"));
    }

    @Test
    void theLongRunBeginsAfterATracesLastRow() {
        InputTrace trace = new InputTrace(new double[] {0, 500}, new double[][] {{9}, {1}}, Double.POSITIVE_INFINITY);
        Study study = new Study(Runs.net(DRIVEN, "steady(Down)"), trace, 1, Runs.SURE);
        assertMet(Runs.METHOD.run(study, Monitor.NONE), 0.25);
    }

    @Test
    void anUndefinedOperandNamesItsMeasure() {
        assertThatThrownBy(() -> run(Models.MACHINE, "at(1, Up)", "at(1, 1 / Down)"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("measure 'm1'", "at time 1 s", "Infinity");
    }
}
