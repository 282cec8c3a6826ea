package org.petrifmu.engine.numerical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.petrifmu.engine.numerical.SolutionAssert.solve;
import static org.petrifmu.engine.numerical.SolutionAssert.study;
import static org.petrifmu.engine.spec.NetBuilder.net;
import static org.petrifmu.engine.spec.TransitionBuilder.delay;
import static org.petrifmu.engine.spec.TransitionBuilder.rate;
import static org.petrifmu.engine.spec.TransitionBuilder.weight;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.NotApplicableException;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Study;
import org.petrifmu.engine.spec.NetBuilder;

/** General delays that are approximated by stages, against closed forms. */
class StagesTest {
    /** A unit with a repair, and beside it a clock that flips a place. */
    private static NetBuilder besideAClock(String repair) {
        return net().places("Up", 1, "Down", 0, "Even", 0)
                .transition("fail", rate(0.01).in("Up").out("Down"))
                .transition("repair", delay(repair).in("Down").out("Up"))
                .transition(
                        "tick", delay("deterministic(50)").in("Even", "Even").out("Even", "1 - Even"));
    }

    /** An alternating renewal process is down for MTTR / (MTTF + MTTR), and knows nothing of the clock. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {"deterministic(8); 8", "uniform(4, 12); 8", "weibull(8, 2); 7.089815403622064"})
    void aRepairBesideASchedule(String repair, double mean) {
        solve(besideAClock(repair).measures("u", "steady(Down * Even)"))
                .isSolvedBy("stages for 'repair'")
                .isWithin("u", mean / (100 + mean) / 2, 1e-3);
    }

    /** At 12 h the unit is down if it failed after 4 h, once or for the second time. */
    @Test
    void anApproximationSaysWhatItReached() {
        double up = Math.exp(-0.12) + 0.04 * Math.exp(-0.04);
        Study study = study(besideAClock("deterministic(8)").measures("u", "at(12, Down)", "kink", "at(8, Down)"));
        SolutionAssert solution = solve(study).covers("u", 1 - up).covers("kink", -Math.expm1(-0.08));
        assertThat(solution.estimate("kink").converged()).isFalse();
        assertThat(solution.estimate("kink").remark()).contains("'simulation'");
    }

    /** Each test is followed by a bypass of 0.2 h on average. */
    @Test
    void aRandomDelayThatEachTickStarts() {
        solve(net().places("Bypass", 0)
                        .transition("test", delay("deterministic(8760)").out("Bypass"))
                        .transition("restore", delay("uniform(0.1, 0.3)").in("Bypass"))
                        .measures("u", "average(87600, Bypass)", "long", "steady(Bypass)"))
                .isWithin("long", 0.2 / 8760, 1e-3)
                .isWithin("u", 9 * 0.2 / 87600, 1e-3);
    }

    /** Preemptive resume: the work is stretched by the share of outages. */
    @Test
    void aDelayThatIsPaused() {
        solve(net().places("Work", 1, "Up", 1, "Down", 0)
                        .transition("fail", rate(0.5).in("Up").out("Down"))
                        .transition("mend", rate(2).in("Down").out("Up"))
                        .transition(
                                "finish",
                                delay("uniform(2, 4)")
                                        .memory("age")
                                        .guard("Up > 0")
                                        .in("Work"))
                        .measures("mean", "mean_time_to(Work == 0)"))
                .is("mean", 3.75);
    }

    /** The delay of 1 h starts a moment after the tick, so it always ends just after the next. Stages would say half. */
    @Test
    void aNearTieWithATickIsNotTrusted() {
        SolutionAssert solution = solve(net().places("Start", 1, "Running", 0, "Wait", 1, "Early", 0)
                .transition("begin", rate(1e5).in("Start").out("Running"))
                .transition("end", delay("deterministic(1)").in("Running").out("Early", "Wait"))
                .transition("tick", delay("deterministic(1)").in("Wait"))
                .measures("early", "at(3, Early)"));
        assertThat(solution.covers("early", 0).estimate("early").converged()).isFalse();
    }

    @Test
    void aSecondPeriodicClockIsRefused() {
        assertThatThrownBy(() -> solve(besideAClock("exponential(1)")
                        .transition("poll", delay("deterministic(1)").guard("Up > 0"))
                        .measures("n", "throughput(poll)")))
                .isInstanceOf(NotApplicableException.class)
                .hasMessageContainingAll("'poll' can run again and again", "{Up: 1");
    }

    @Test
    void aTieAtARandomTimeIsRefused() {
        assertThatThrownBy(() -> solve(besideAClock("deterministic(8)")
                        .transition(
                                "scrap", delay("deterministic(8)").priority(2).in("Down"))
                        .measures("u", "at(100, Up)")))
                .isInstanceOf(NotApplicableException.class)
                .hasMessageContainingAll("'repair' and 'scrap' start together", "{Down: 1");
    }

    @Test
    void aStopIsHonouredAndTheWorkLimitKept() {
        Study study = study(besideAClock("lognormal(1, 1)").measures("u", "at(1e5, Down)"));
        assertThatThrownBy(() -> NumericalMethod.within(1_000_000, 1e-4).run(study, Monitor.NONE))
                .isInstanceOf(NotApplicableException.class);
        Result stopped =
                solve(study.with(study.settings().withMaxSeconds(1e-9))).result();
        assertThat(stopped.converged()).isFalse();
        assertThat(stopped.warnings()).anyMatch(warning -> warning.contains("stopped"));
    }

    /** A check every 10 ms starts an emergency time of 2 h, in which the other unit fails with 1 - exp(-2 l). */
    @Test
    void aFixedDelayThatMillionsOfTicksCanStart() {
        NetBuilder net = net().places("Ok", 2, "Latent", 0, "Found", 0)
                .transition("fail", rate(1e-7).servers("infinite").in("Ok").out("Latent"))
                .transition(
                        "check",
                        delay("deterministic(0.01 / 3600)")
                                .in("Latent", "Latent")
                                .out("Found", "Latent"))
                .measures("mean", "mean_time_to(Ok == 0)");
        double exposed = 2 + 0.005 / 3600;
        solve(net.transition("stop", delay("deterministic(2)").in("Found").out("Ok")))
                .isWithin("mean", 1e7 - 1 / (2e-7 * Math.expm1(-1e-7 * exposed)), 1e-5);
        assertThatThrownBy(() -> solve(net.transition(
                        "again", delay("deterministic(2)").in("Found").out("Latent"))))
                .isInstanceOf(NotApplicableException.class)
                .hasMessageContainingAll("'again'", "waits for the next");
    }

    /** The battery lasts through all but exp(-24) of the outages. */
    @Test
    void aTimeOutThatSeldomExpiresBesideASchedule() {
        solve(besideAClock("exponential(0.5)")
                        .transition(
                                "empty", delay("deterministic(12)").in("Down").out("Up"))
                        .measures("n", "throughput(empty)"))
                .isWithin("n", Math.exp(-24) / (100 + 0.5 * -Math.expm1(-24)), 1e-6);
    }

    /** The job never lasts until the next tick, but its stages may, and would sooner or later. */
    @Test
    void aDeadlineThatOnlyTheStagesMissDoesNotDecideTheLongRun() {
        NetBuilder net = net().places("Job", 0, "Ok", 1)
                .transition("tick", delay("deterministic(1)").guard("Ok > 0").out("Job"))
                .transition("done", delay("uniform(0.6, 0.9)").in("Job"))
                .transition("missed", weight(1).in("Job", 2).in("Ok"));
        Result result = NumericalMethod.within(100, 10).run(study(net.measures("ok", "steady(Ok)")), Monitor.NONE);
        assertThat(new SolutionAssert(result).covers("ok", 1).estimate("ok").converged())
                .isFalse();
    }

    /** The departures of a busy period keep its phase, of which the stages show nothing. */
    @Test
    void aBusyQueueBesideAScheduleIsRefused() {
        assertThatThrownBy(() -> solve(net().boundedPlace("Q", 0, 20)
                        .transition("arrive", rate(0.9).out("Q"))
                        .transition("serve", delay("deterministic(1)").in("Q"))
                        .transition("flush", delay("deterministic(1000)").in("Q", "Q"))
                        .measures("q", "at(50, Q)")))
                .isInstanceOf(NotApplicableException.class)
                .hasMessageContainingAll("'serve'", "{Q: ", "'simulation'");
    }

    /** The k-th job is over if the batch came k before the time. */
    @Test
    @Tag("slow")
    void anInstantInALongSeriesOfFixedDelaysHasNoBound() {
        double done = IntStream.rangeClosed(1, 50)
                .mapToDouble(k -> -Math.expm1(k - 50.2))
                .sum();
        solve(net().places("Calm", 1, "Q", 0)
                        .transition("storm", rate(1).in("Calm").out("Q", 100))
                        .transition("serve", delay("deterministic(1)").in("Q"))
                        .transition("flush", delay("deterministic(1000)").in("Q", "Q"))
                        .measures("q", "at(50.2, Q)"))
                .covers("q", 100 - done);
    }

    /** A diagnosis every 10 ms always comes before the deadline of 50 ms, so only the residual faults count. */
    @Test
    void aDeadlineThatThePeriodicCheckAlwaysMeets() {
        solve(net().places("Ok", 1, "Fault", 0, "Hazard", 0)
                        .transition("fault", rate("99 FIT").in("Ok").out("Fault"))
                        .transition("residual", rate("1 FIT").in("Ok").out("Hazard"))
                        .transition("diagnose", delay("deterministic(10 ms)").in("Fault", "Fault"))
                        .transition(
                                "late",
                                delay("deterministic(50 ms)").in("Fault").out("Hazard"))
                        .measures("p", "reach(8000, Hazard > 0)"))
                .isWithin("p", -0.01 * Math.expm1(-8e-4), 1e-6);
    }

    @Test
    @Tag("slow")
    void periodsWithoutACommonMultipleAreRefusedWithTheMethodThatServes() {
        NetBuilder net = besideAClock("exponential(1)")
                .transition("other", delay("deterministic(sqrt(2))"))
                .measures("u", "steady(Down)");
        assertThatThrownBy(() -> solve(net))
                .isInstanceOf(NotApplicableException.class)
                .hasMessageContainingAll("'tick', 'other'", "'simulation'");
    }
}
