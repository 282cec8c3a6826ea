package org.petrifmu.engine.numerical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.petrifmu.engine.numerical.SolutionAssert.solve;
import static org.petrifmu.engine.spec.NetBuilder.net;
import static org.petrifmu.engine.spec.TransitionBuilder.delay;
import static org.petrifmu.engine.spec.TransitionBuilder.rate;
import static org.petrifmu.engine.spec.TransitionBuilder.weight;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.petrifmu.engine.spec.NetBuilder;
import org.petrifmu.engine.spec.TransitionBuilder;

/** The rules of firing as the chain has them, against values worked out by hand. */
class ChainSemanticsTest {
    @Test
    void prioritiesGoBeforeWeightsAndWeightZeroWaits() {
        solve(net().places("Start", 1, "A", 0, "B", 0, "C", 0)
                        .transition("a", weight(1).in("Start").out("A").priority(2))
                        .transition("b", weight(3).in("Start").out("B").priority(2))
                        .transition("low", weight(100).in("Start").out("C"))
                        .transition(
                                "never",
                                weight("0 * Start").in("Start").out("C").priority(3))
                        .transition("waits", weight("C").in("A").out("C"))
                        .measures("a", "at(0, A)", "b", "steady(B)", "c", "steady(C)"))
                .hasStates(2)
                .is("a", 0.25)
                .is("b", 0.75)
                .is("c", 0);
    }

    @Test
    void firingsInAVanishingLoopAreCounted() {
        // Each job makes 1e9 tries on average, and pays 2 for each.
        solve(net().places("Idle", 0, "Try", 1, "Again", 0)
                        .transition("job", rate(3).in("Idle").out("Try"))
                        .transition("miss", weight("1e9 - 1").in("Try").out("Again"))
                        .transition("hit", weight(1).in("Try").out("Idle"))
                        .transition("spin", weight(4).in("Again").out("Again"))
                        .transition("retry", weight(1).in("Again").out("Try"))
                        .impulseReward("cost", "miss", "2 * Try", "hit", "2 * Try")
                        .measures(
                                "misses",
                                "throughput(miss)",
                                "spins",
                                "throughput(spin)",
                                "jobs",
                                "throughput(job)",
                                "cost",
                                "total(5, cost)"))
                .hasStates(1)
                .is("misses", 3 * (1e9 - 1))
                .is("spins", 12 * (1e9 - 1))
                .is("jobs", 3)
                .is("cost", 2e9 * 16);
    }

    @Test
    void onlyReachAndMeanTimeSeeVanishingMarkings() {
        solve(net().places("Up", 1, "Blip", 0)
                        .transition("glitch", rate("0.5 / Up").in("Up").out("Blip"))
                        .transition("recover", weight(1).in("Blip").out("Up"))
                        .measures(
                                "seen",
                                "reach(2, Blip > 0)",
                                "wait",
                                "mean_time_to(Blip > 0)",
                                "share",
                                "average(2, Blip)",
                                "started",
                                "reach(0, Up > 0)",
                                "none",
                                "mean_time_to(Up > 0)"))
                .is("seen", -Math.expm1(-1))
                .is("wait", 2)
                .is("share", 0)
                .is("started", 1)
                .is("none", 0);
    }

    @Test
    void serversAndSpeedMultiplyARate() {
        solve(net().inputs("load", 4)
                        .places("Jobs", 3)
                        .transition(
                                "serve",
                                delay("exponential(2)").in("Jobs").servers(2).speed("load"))
                        .measures("drain", "mean_time_to(Jobs == 0)"))
                .is("drain", 1 / 4.0 + 1 / 4.0 + 1 / 2.0);
    }

    static Stream<TransitionBuilder> threePhasesOfMeanTwo() {
        return Stream.of(
                delay("erlang(3, 6)"),
                delay("gamma(3, 2)"),
                delay("erlang(3, 12)").speed(2));
    }

    @ParameterizedTest
    @MethodSource("threePhasesOfMeanTwo")
    void anErlangDelayHasItsDistribution(TransitionBuilder timing) {
        solve(net().places("P", 1).transition("t", timing.in("P")).measures("left", "at(4, P)"))
                .is("left", Math.exp(-2) * (1 + 2 + 2));
    }

    /** Under restarts at rate 1, a job that gets through with probability p = 1/4 takes 1/p - 1. */
    @ParameterizedTest
    @CsvSource({"enabling, 3", "age, 2"})
    void aVanishingMarkingDisablesAClock(String memory, double expected) {
        solve(net().places("Job", 1, "On", 1, "Off", 0)
                        .transition("blink", rate(1).in("On").out("Off"))
                        .transition("back", weight(1).in("Off").out("On"))
                        .transition("touch", rate(7).in("Job").out("Job"))
                        .transition(
                                "work",
                                delay("erlang(2, 2)").in("Job").guard("On > 0").memory(memory))
                        .measures("done", "mean_time_to(Job == 0)"))
                .is("done", expected);
    }

    /** The guard changes nothing but the way in which phases are stored. */
    @ParameterizedTest
    @CsvSource({"true, 10", "Jobs < 9, 15"})
    void parallelClocksAreIndependent(String guard, int states) {
        double left = Math.exp(-1.5) * 2.5;
        solve(net().places("Jobs", 3)
                        .transition(
                                "work",
                                delay("erlang(2, 2)")
                                        .in("Jobs")
                                        .servers("infinite")
                                        .guard(guard))
                        .measures("all", "at(1.5, Jobs == 3)", "mean", "at(1.5, Jobs)"))
                .hasStates(states)
                .is("all", left * left * left)
                .is("mean", 3 * left);
    }

    @Test
    void theNewestClockGoesWhenTheDegreeFalls() {
        // A second token comes and goes while the first clock runs on. The value solves the first-passage equations
        // of the six lists of phases.
        solve(net().places("Jobs", 1, "Done", 0)
                        .transition("come", rate(1).out("Jobs").inhibit("Jobs", 2))
                        .transition("go", rate(1).in("Jobs", 2).out("Jobs"))
                        .transition(
                                "work",
                                delay("erlang(2, 2)").in("Jobs").out("Done").servers(2))
                        .measures("first", "mean_time_to(Done > 0)"))
                .is("first", 86 / 49.0);
    }

    @Test
    void theSearchOfAnUnboundedNetEndsAtTheCondition() {
        solve(net().places("Q", 0)
                        .transition("arrive", rate(1).out("Q"))
                        .transition("serve", rate(10).in("Q"))
                        .measures("overflow", "mean_time_to(Q >= 12)"))
                .hasStates(13)
                .is("overflow", (1e13 - 10) / 81 - 12 / 9.0);
    }

    @Test
    void complementsKeepTheirDigits() {
        solve(net().places("Up", 1)
                        .transition("fail", rate(1).in("Up"))
                        .transition("fix", rate(1e-15).out("Up").inhibit("Up"))
                        .measures(
                                "reliability",
                                "1 - reach(40, Up == 0)",
                                "availability",
                                "1 - steady(Up == 0)",
                                "early",
                                "1 - reach(1e-14, Up == 0)",
                                "unreliability",
                                "1 - early",
                                "late",
                                "1 - at(1000, Up == 0)"))
                .is("reliability", Math.exp(-40))
                .is("availability", 1e-15)
                .is("unreliability", 1e-14)
                .is("late", 1e-15);
    }

    @Test
    void aDifferenceThatCancelsIsNotCalledConverged() {
        SolutionAssert solved = solve(net().places("Up", 1)
                .transition("fail", rate(1).in("Up"))
                .measures("gap", "reach(41, Up == 0) - reach(40, Up == 0)", "ratio", "1 / gap"));
        assertThat(solved.result().converged()).isFalse();
        assertThat(solved.estimate("gap").remark()).contains("known only to within");
        assertThat(Math.exp(-40) - Math.exp(-41))
                .isBetween(solved.estimate("gap").low(), solved.estimate("gap").high());
        assertThat(solved.estimate("ratio").converged()).isFalse();
    }

    @Test
    void aStartUpIsNoLivelockButTheEndOfACycleIs() {
        NetBuilder net = net().places("Off", 1, "Booting", 0, "Up", 0, "Down", 0)
                .transition("power", rate(1).in("Off").out("Booting"))
                .transition("boot", rate(1).in("Booting").out("Up"))
                .transition("fail", rate(1).in("Up").out("Down"))
                .transition("repair", rate(3).in("Down").out("Up"))
                .measures("down", "steady(Down)");
        assertThat(solve(net).is("down", 0.25).result().warnings()).isEmpty();
        assertThat(solve(net.transition("retry", rate(1).in("Booting").out("Off")))
                        .result()
                        .warnings())
                .singleElement()
                .asString()
                .startsWith("Livelock: after firing power, boot");
    }

    @Test
    void severalFatesAreWeightedAndReported() {
        SolutionAssert solved = solve(net().places("New", 1, "Broken", 0, "Scrap", 0, "Left", 0, "Right", 0)
                        .transition("crack", rate(1).in("New").out("Broken"))
                        .transition("scrap", weight(1).in("Broken").out("Scrap"))
                        .transition("stick", rate(3).in("New").out("Left"))
                        .transition("there", rate(1).in("Left").out("Right"))
                        .transition("back", rate(2).in("Right").out("Left"))
                        .measures("left", "steady(Left)", "scrapped", "mean_time_to(Scrap > 0)"))
                .is("left", 0.5);
        assertThat(solved.estimate("scrapped").value()).isInfinite();
        assertThat(solved.estimate("scrapped").remark()).isEqualTo("with probability 0.75 the condition never holds");
        assertThat(solved.result().converged()).isTrue();
        assertThat(solved.result().warnings())
                .hasSize(3)
                .anyMatch(warning -> warning.contains("2 long-run fates"))
                .contains(
                        "Dead marking: after firing crack, scrap nothing can fire any more in {Scrap: 1}.",
                        "Livelock: after firing stick the net stays for ever among 2 states, where 'there', 'back' can"
                                + " still fire, but not 'crack', 'scrap', 'stick'.");
    }
}
