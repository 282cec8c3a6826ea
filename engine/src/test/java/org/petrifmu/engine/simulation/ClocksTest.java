package org.petrifmu.engine.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.petrifmu.engine.spec.NetBuilder.net;
import static org.petrifmu.engine.spec.TransitionBuilder.delay;
import static org.petrifmu.engine.spec.TransitionBuilder.rate;
import static org.petrifmu.engine.spec.TransitionBuilder.weight;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.petrifmu.engine.spec.TransitionBuilder;

/** Speeds, memory and servers. */
class ClocksTest {
    private static Player oneJob(TransitionBuilder timing) {
        return EnginePlayer.of(net().inputs("pace", 1, "allowed", true)
                .places("Job", 1)
                .transition("work", timing.in("Job").guard("allowed").speed("pace")));
    }

    @Test
    void speedReRatesAndZeroPauses() {
        Player net = oneJob(delay("deterministic(10)"));
        net.runTo(2).set("pace", 0).runTo(50).set("pace", 4).runTo(100);
        assertThat(net.times("work")).containsExactly(52);
    }

    static Stream<TransitionBuilder> randomTimings() {
        return Stream.of(rate(0.01), delay("weibull(100, 2)"));
    }

    @ParameterizedTest
    @MethodSource("randomTimings")
    void changeOfPaceOrAPauseUnderAgeMemoryNeverRedraws(TransitionBuilder timing) {
        Player net = oneJob(timing.memory("age"));
        double delay = net.runTo(1e9).times("work")[0];
        net.reset()
                .runTo(delay / 4)
                .set("allowed", 0)
                .runTo(delay)
                .set("allowed", 1)
                .set("pace", 3)
                .runTo(1e9);
        assertThat(net.times("work")[0]).isCloseTo(1.25 * delay, within(1e-12 * delay));
    }

    @ParameterizedTest
    @CsvSource({"enabling, 17", "age, 13"})
    void memoryDecidesWhatADisabledClockKeeps(String memory, double due) {
        Player net = oneJob(delay("deterministic(10)").memory(memory));
        net.runTo(4).set("allowed", 0).runTo(7).set("allowed", 1).runTo(100);
        assertThat(net.times("work")).containsExactly(due);
    }

    @Test
    void vanishingMarkingDisablesButAtomicFiringDoesNot() {
        Player net = EnginePlayer.of(net().places("Touched", 1, "Borrowed", 1, "Away", 0, "Once", 1)
                .transition("touch", delay("deterministic(3)").in("Touched").out("Touched"))
                .transition("undisturbed", delay("deterministic(10)").in("Touched"))
                .transition(
                        "borrow",
                        delay("deterministic(3)").in("Borrowed").in("Once").out("Away"))
                .transition("giveBack", weight(1).in("Away").out("Borrowed"))
                .transition("disturbed", delay("deterministic(10)").in("Borrowed")));
        net.runTo(100);
        assertThat(net.times("undisturbed")).containsExactly(10);
        assertThat(net.times("disturbed")).containsExactly(13);
    }

    @Test
    void serversRunAsManyClocksAsTheDegreeAllows() {
        Player net = EnginePlayer.of(net().places("A", 5, "B", 7)
                .transition("two", delay("deterministic(10)").in("A").servers(2))
                .transition("pairs", delay("deterministic(7)").in("B", 2).servers("infinite")));
        net.runTo(100);
        assertThat(net.times("two")).containsExactly(10, 10, 20, 20, 30);
        assertThat(net.times("pairs")).containsExactly(7, 7, 7);
    }

    /** Clocks start at 0 and 2; a token is away from 5 to 6. */
    @ParameterizedTest
    @CsvSource({"enabling, 16", "age, 13"})
    void newestClockGoesWhenTheDegreeFalls(String memory, double second) {
        Player net = EnginePlayer.of(net().places("Jobs", 1, "Late", 1, "Thief", 1, "Loot", 0)
                .transition("arrive", delay("deterministic(2)").in("Late").out("Jobs"))
                .transition(
                        "steal",
                        delay("deterministic(5)").in("Thief").in("Jobs").out("Loot"))
                .transition("giveBack", delay("deterministic(1)").in("Loot").out("Jobs"))
                .transition(
                        "serve",
                        delay("deterministic(10)")
                                .in("Jobs")
                                .servers("infinite")
                                .memory(memory)));
        net.runTo(100);
        assertThat(net.times("serve")).containsExactly(10, second);
    }

    static Stream<Arguments> servicesOfMeanTwo() {
        return Stream.of(
                arguments(rate(0.5), 8),
                arguments(delay("uniform(0, 4)"), 5.3334),
                arguments(delay("deterministic(2)"), 4));
    }

    /**
     * The mean number in an M/G/infinity queue is the arrival rate times the mean service time, whatever the
     * distribution. The average over T has variance rate * E[S^2] / T; correct code is 5 deviations off once in 1e6.
     */
    @ParameterizedTest
    @MethodSource("servicesOfMeanTwo")
    void infiniteServersMeetLittlesLaw(TransitionBuilder timing, double secondMoment) {
        double horizon = 20_000;
        Player net = EnginePlayer.of(net().places("Busy", 0)
                .transition("arrive", rate(3).out("Busy"))
                .transition("serve", timing.in("Busy").servers("infinite"))
                .reward("area", "Busy"));
        net.runTo(horizon);
        assertThat(net.get("reward.area") / horizon).isCloseTo(6, within(5 * Math.sqrt(3 * secondMoment / horizon)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e9})
    void tickOnEveryStepBoundaryNeitherDriftsNorSlips(double start) {
        Player net = EnginePlayer.of(net().timeUnit("h")
                .places("On", 1)
                .transition(
                        "tick", delay("deterministic(0.001 / 3600)").in("On").out("On")));
        net.start(start);
        for (int step = 1; step <= 500_000; step++) {
            net.firings.clear();
            net.runTo(start + step * 0.001);
            if (net.firings.size() != 1) {
                assertThat(net.firings).as("step %d", step).hasSize(1);
            }
        }
        assertThat(net.get("fired.tick")).isEqualTo(500_000);
    }
}
