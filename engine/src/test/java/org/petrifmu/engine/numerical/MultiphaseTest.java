package org.petrifmu.engine.numerical;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.petrifmu.engine.numerical.SolutionAssert.solve;
import static org.petrifmu.engine.numerical.SolutionAssert.study;
import static org.petrifmu.engine.spec.NetBuilder.net;
import static org.petrifmu.engine.spec.TransitionBuilder.delay;
import static org.petrifmu.engine.spec.TransitionBuilder.rate;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.NotApplicableException;
import org.petrifmu.engine.markov.GaussLegendre;
import org.petrifmu.engine.spec.NetBuilder;

/** Clocks on a fixed schedule, against closed forms. */
class MultiphaseTest {
    /** A unit that fails unnoticed, and a test that mends it. */
    private static NetBuilder tested(NetBuilder net, String unit, double rate, String period) {
        String down = unit + "Down";
        return net.places(unit, 1, down, 0)
                .transition("fail" + unit, rate(rate).in(unit).out(down))
                .transition(
                        "test" + unit,
                        delay("deterministic(" + period + ")").in(down, down).out(unit, down));
    }

    /** The integral of 1 - exp(-rate u) from 0 to a time, for a small product of the two. */
    private static double downtime(double rate, double time) {
        double x = rate * time;
        return time * x * (1 / 2.0 - x * (1 / 6.0 - x * (1 / 24.0 - x * (1 / 120.0 - x / 720))));
    }

    @Test
    void everyQueryOnOneTestedUnit() {
        double l = 1e-6;
        double cycle = downtime(l, 8760);
        solve(tested(net(), "A", l, "8760")
                        .reward("cost", "2 * ADown", "testA", "100 + 50 * ADown")
                        .measures(
                                "before",
                                "at(8759, ADown)",
                                "after",
                                "at(8760, ADown)",
                                "average",
                                "average(20000, ADown)",
                                "total",
                                "total(17520, cost)",
                                "reach",
                                "reach(20000, ADown > 0)",
                                "steady",
                                "steady(ADown)",
                                "tests",
                                "throughput(testA)",
                                "mean",
                                "mean_time_to(ADown > 0)"))
                .isSolvedBy("multiphase")
                .is("before", -Math.expm1(-8759 * l))
                .is("after", 0)
                .is("average", (2 * cycle + downtime(l, 2480)) / 20000)
                .is("total", 2 * (2 * cycle + 100 - 50 * Math.expm1(-8760 * l)))
                .is("reach", -Math.expm1(-20000 * l))
                .is("steady", cycle / 8760)
                .is("tests", 1 / 8760.0)
                .is("mean", 1 / l);
    }

    /** Both of two units fail within one interval with q^2, so the intervals that pass are geometric. */
    @Test
    void billionsOfPeriodsKeepATinyProbability() {
        double period = 0.01 / 3600;
        double q = -Math.expm1(-1e-8 * period);
        solve(net().places("Up", 2, "Down", 0)
                        .transition(
                                "fail", rate(1e-8).servers("infinite").in("Up").out("Down"))
                        .transition(
                                "check",
                                delay("deterministic(0.01 / 3600)")
                                        .in("Down", "Down")
                                        .out("Up", "Down"))
                        .measures("p", "reach(8000, Up == 0)", "mean", "mean_time_to(Up == 0)"))
                .is("p", 8000 * 360_000.0 * q * q)
                .is("mean", period / (q * q));
    }

    @Test
    void periodsOfVeryDifferentSizesNest() {
        NetBuilder net = tested(tested(tested(net(), "A", 1e-3, "0.01 / 3600"), "B", 1e-5, "1"), "C", 1e-7, "8760");
        solve(net.impulseReward("ticks", "testA", 1).measures("ticks", "total(87600, ticks)", "c", "steady(CDown)"))
                .is("ticks", 87600 * 360_000.0)
                .is("c", downtime(1e-7, 8760) / 8760);
        solve(net.measures("at", "at(10000.25, BDown * CDown)"))
                .is("at", Math.expm1(-1e-5 * 0.25) * Math.expm1(-1e-7 * 1240.25));
    }

    /** The reference integrates the product of the two unavailabilities between the ticks. */
    @ParameterizedTest
    @CsvSource({"730, 1000, 73000", "0.7, 1.1, 7.7"})
    void periodsWithoutASmallCommonMultiple(double first, double second, double common) {
        double[] ticks = DoubleStream.concat(
                        IntStream.rangeClosed(0, (int) Math.rint(common / first))
                                .mapToDouble(i -> i * first),
                        IntStream.range(1, (int) Math.rint(common / second)).mapToDouble(i -> i * second))
                .sorted()
                .toArray();
        double sum = 0;
        for (int i = 1; i < ticks.length; i++) {
            sum += GaussLegendre.EIGHT.integral(
                    t -> Math.expm1(-1e-9 * (t % first)) * Math.expm1(-2e-9 * (t % second)), ticks[i - 1], ticks[i]);
        }
        solve(tested(tested(net(), "A", 1e-9, "" + first), "B", 2e-9, "" + second)
                        .measures(
                                "steady",
                                "steady(ADown * BDown)",
                                "average",
                                "average(" + common + " * 1000, ADown * BDown)"))
                .isAbout("steady", sum / common)
                .isAbout("average", sum / common);
    }

    @Test
    void periodsWithNoCommonMultipleHaveValuesAtATimeButNoLongRun() {
        NetBuilder net = tested(tested(net(), "A", 1e-6, "730"), "B", 1e-6, "1000 * sqrt(2)");
        solve(net.measures("at", "at(50000, ADown * BDown)"))
                .isAbout("at", Math.expm1(-1e-6 * (50000 % 730)) * Math.expm1(-1e-6 * (50000 % (1000 * Math.sqrt(2)))));
        assertThatThrownBy(() -> NumericalMethod.within(1000, 0.05)
                        .run(study(net.measures("u", "steady(ADown * BDown)")), Monitor.NONE))
                .isInstanceOf(NotApplicableException.class);
    }

    /** The first delay is read while the place is still empty, and so staggers the tests. */
    @Test
    void aDelayThatReadsTheMarkingIsScheduledToo() {
        solve(net().places("Up", 1, "Down", 0, "Begun", 0)
                        .transition("fail", rate(1e-5).in("Up").out("Down"))
                        .transition(
                                "test",
                                delay("deterministic(if(Begun > 0, 200, 100))")
                                        .speed(2)
                                        .in("Down", "Down")
                                        .out("Up", "Down")
                                        .out("Begun", "1 - Begun"))
                        .measures("u", "average(300, Down)"))
                .is("u", (2 * downtime(1e-5, 50) + 2 * downtime(1e-5, 100)) / 300);
    }

    /** A fault is found by the next test and mended 8 h later, so the unit misses those hours of the next interval. */
    @Test
    void aFixedRepairAfterATestIsScheduled() {
        double l = 1e-4;
        double whole = -Math.expm1(-l * 100);
        double shortened = -Math.expm1(-l * 92);
        double found = whole / (1 + whole - shortened);
        solve(net().places("Up", 1, "Hidden", 0, "Shop", 0)
                        .transition("fail", rate(l).in("Up").out("Hidden"))
                        .transition(
                                "test",
                                delay("deterministic(100)")
                                        .in("Hidden", "Hidden")
                                        .out("Shop", "Hidden"))
                        .transition("mend", delay("deterministic(8)").in("Shop").out("Up"))
                        .measures("u", "steady(Up == 0)", "mends", "throughput(mend)"))
                .isSolvedBy("schedule of 'test', 'mend'")
                .is("u", (found * (8 + downtime(l, 92)) + (1 - found) * downtime(l, 100)) / 100)
                .is("mends", found / 100);
    }

    /** 0.1 + 0.2 and 0.3 are one instant. */
    @ParameterizedTest
    @CsvSource({"2, 1", "1, 0.5", "0, 0"})
    void clocksThatTieGoByPriorityAndThenAtRandom(int priority, double expected) {
        solve(net().places("A", 1, "B", 0, "Prize", 1, "Won", 0)
                        .transition("first", delay("deterministic(0.1)").in("A").out("B"))
                        .transition(
                                "second",
                                delay("deterministic(0.2)")
                                        .priority(priority)
                                        .in("B")
                                        .in("Prize")
                                        .out("Won"))
                        .transition("rival", delay("deterministic(0.3)").in("Prize"))
                        .measures("won", "at(0.3, Won)", "ever", "steady(Won)", "early", "reach(0.29, Won > 0)"))
                .is("won", expected)
                .is("ever", expected)
                .is("early", 0);
    }

    @Test
    void phasesThatEndLeaveAChainForTheLongRun() {
        solve(net().places("Start", 1, "Climb", 0, "Up", 1, "Down", 0)
                        .transition("now", delay("deterministic(0)").in("Start").out("Climb"))
                        .transition("level", delay("deterministic(2)").in("Climb"))
                        .transition(
                                "fail",
                                rate("if(Climb > 0, 0.1, 0.01)").in("Up").out("Down"))
                        .measures("mean", "mean_time_to(Down > 0)", "r", "1 - reach(5000, Down > 0)"))
                .is("mean", -Math.expm1(-0.2) / 0.1 + Math.exp(-0.2) / 0.01)
                .is("r", Math.exp(-0.2 - 49.98));
    }

    /** All of three groups of 12 units are independent, so the mean of a product is the product of the means. */
    @Test
    void aChainOfThousandsOfStatesIsFollowedTickByTick() {
        NetBuilder net = net();
        for (String group : List.of("A", "B", "C")) {
            net = net.places(group, 12, group + "Down", 0)
                    .transition(
                            "fail" + group,
                            rate(1e-4).servers("infinite").in(group).out(group + "Down"));
        }
        solve(net.transition(
                                "test",
                                delay("deterministic(730)").in("ADown", "ADown").out("A", "ADown"))
                        .measures("m", "at(3000, ADown * BDown * CDown)"))
                .hasStates(13 * 13 * 13)
                .is("m", -1728 * Math.expm1(-1e-4 * 80) * Math.pow(Math.expm1(-0.3), 2));
    }

    @Test
    void copiesWithAClockEachAreLumped() {
        solve(net().subnets("u", 20, tested(net(), "A", 1e-3, "10")).measures("n", "steady(sum(u, ADown))"))
                .hasStates(21)
                .is("n", 20 * downtime(1e-3, 10) / 10);
    }

    @Test
    void aPausedScheduleIsRefusedWithItsMarking() {
        assertThatThrownBy(() -> solve(net().places("Up", 1, "Down", 0)
                        .transition("fail", rate(1).in("Up").out("Down"))
                        .transition("mend", rate(1).in("Down").out("Up"))
                        .transition(
                                "service",
                                delay("deterministic(5)").memory("age").guard("Up > 0"))
                        .measures("n", "throughput(service)")))
                .isInstanceOf(NotApplicableException.class)
                .hasMessageContainingAll("'service' is paused", "{Down: 1}", "'simulation'");
    }
}
