package org.petrifmu.engine.numerical;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.petrifmu.engine.numerical.SolutionAssert.solve;
import static org.petrifmu.engine.spec.NetBuilder.net;
import static org.petrifmu.engine.spec.TransitionBuilder.delay;
import static org.petrifmu.engine.spec.TransitionBuilder.rate;
import static org.petrifmu.engine.spec.TransitionBuilder.weight;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.net.InputTrace;

/** Nets driven by a trace, against closed forms. */
class MissionProfileTest {
    private static final double FOR_EVER = Double.POSITIVE_INFINITY;

    private static InputTrace trace(double[] times, double[] values, double period) {
        return new InputTrace(
                times,
                Arrays.stream(values).mapToObj(value -> new double[] {value}).toArray(double[][]::new),
                period);
    }

    @Test
    void tinyHazardsAddUpOverALife() {
        double[] times = new double[1800];
        double[] loads = new double[1800];
        Arrays.setAll(times, row -> row / 3600.0);
        Arrays.setAll(loads, row -> 1 + Math.sin(row));
        double hazard = 1e-11 * Arrays.stream(loads).average().orElseThrow();
        double failed = -Math.expm1(-hazard * 10_000);
        solve(
                        net().inputs("load", 0)
                                .places("Ok", 2)
                                .transition(
                                        "fail", rate("1e-11 * load").in("Ok").servers("infinite"))
                                .measures(
                                        "both",
                                        "reach(10000, Ok == 0)",
                                        "long",
                                        "1 - reach(1e12, Ok < 2)",
                                        "life",
                                        "mean_time_to(Ok == 0)"),
                        trace(times, loads, 0.5))
                .is("both", failed * failed)
                .is("long", Math.exp(-2 * hazard * 1e12))
                .is("life", 1.5 / hazard);
    }

    @Test
    void aGuardOnAnInputRepairsOnceAPeriod() {
        // The unit runs for 9 h, and is then held in repair for 1 h.
        double fails = -Math.expm1(-0.9);
        double down = 9 - fails / 0.1;
        solve(
                        net().inputs("service", false)
                                .places("Up", 1, "Down", 0)
                                .transition(
                                        "fail", rate(0.1).in("Up").out("Down").guard("not service"))
                                .transition(
                                        "repair", weight("service").in("Down").out("Up"))
                                .reward("cost", "-Up", "repair", 100)
                                .measures(
                                        "share",
                                        "steady(Down)",
                                        "repairs",
                                        "throughput(repair)",
                                        "cost",
                                        "total(1e6 + 9, cost)",
                                        "midway",
                                        "at(1004, Down)",
                                        "serviced",
                                        "at(1009, Down)",
                                        "found",
                                        "reach(29, Down > 0 and service)",
                                        "wait",
                                        "mean_time_to(Down > 0 and service)"),
                        trace(new double[] {0, 9}, new double[] {0, 1}, 10))
                .is("share", down / 10)
                .is("repairs", fails / 10)
                .is("cost", 100_001 * (100 * fails - (10 - down)) + 1)
                .is("midway", -Math.expm1(-0.4))
                .is("serviced", 0)
                .is("found", -Math.expm1(-2.7))
                .is("wait", 10 / fails - 1);
    }

    @Test
    void anInputThatDisablesAClockResetsItsPhases() {
        solve(
                        net().inputs("on", 1)
                                .places("Job", 1)
                                .transition(
                                        "work", delay("erlang(2, 2)").in("Job").guard("on > 0"))
                                .measures("left", "at(20, Job)"),
                        trace(new double[] {0, 1}, new double[] {1, 0}, 2))
                .is("left", Math.pow(2 / Math.E, 10));
    }

    @Test
    void theLastRowHoldsForEver() {
        solve(
                        net().inputs("load", 0)
                                .places("Up", 1)
                                .transition("fail", rate("load").in("Up"))
                                .transition("fix", rate(1e4).out("Up").inhibit("Up"))
                                .measures(
                                        "up",
                                        "steady(Up)",
                                        "life",
                                        "mean_time_to(Up == 0)",
                                        "early",
                                        "at(1.5, Up)",
                                        "mean",
                                        "average(8, load)"),
                        trace(new double[] {0, 2}, new double[] {0.5, 4}, FOR_EVER))
                .is("up", 1e4 / (1e4 + 4))
                .is("early", 1e4 / (1e4 + 0.5))
                .is("life", 2 * -Math.expm1(-1) + Math.exp(-1) / 4)
                .is("mean", 25 / 8.0);
    }

    @Test
    void aStateIsJudgedOnlyUnderTheRowsThatMeetIt() {
        // With 3 tokens and room for 1 the rate would be negative, but the tokens are dropped before time moves on.
        solve(
                        net().inputs("room", 3)
                                .places("Q", 0)
                                .transition("fill", rate("room - Q").out("Q"))
                                .transition("drop", weight(1).in("Q").guard("Q > room"))
                                .measures("empty", "at(2, Q == 0)"),
                        trace(new double[] {0, 1}, new double[] {3, 1}, 2))
                .is("empty", Math.exp(-4));
    }

    @Test
    void aBadRateNamesItsRow() {
        assertThatThrownBy(() -> solve(
                        net().inputs("load", 1)
                                .places("Up", 1)
                                .transition("fail", rate("load").in("Up"))
                                .measures("up", "at(9, Up)"),
                        trace(new double[] {0, 2}, new double[] {1, -1}, FOR_EVER)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("transition 'fail': with the trace's row at 7200 s: its rate is -1");
    }
}
