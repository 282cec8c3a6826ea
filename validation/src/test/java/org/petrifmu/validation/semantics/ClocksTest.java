package org.petrifmu.validation.semantics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Speeds, memory and servers. */
class ClocksTest {
    private static final String ONE_JOB = """
            inputs: {pace: 1, allowed: true}
            places: {Job: 1}
            transitions:
              work: {in: Job, guard: allowed, speed: pace, %s}
            """;

    @Test
    void speedReRatesAndZeroPauses() {
        Player net = EnginePlayer.of(ONE_JOB.formatted("delay: deterministic(10)"));
        net.runTo(2).set("pace", 0).runTo(50).set("pace", 4).runTo(100);
        assertThat(net.times("work")).containsExactly(52);
    }

    @ParameterizedTest
    @ValueSource(strings = {"rate: 0.01", "delay: 'weibull(100, 2)'"})
    void changeOfPaceOrAPauseUnderAgeMemoryNeverRedraws(String timing) {
        Player net = EnginePlayer.of(ONE_JOB.formatted(timing + ", memory: age"));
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
        Player net = EnginePlayer.of(ONE_JOB.formatted("delay: deterministic(10), memory: " + memory));
        net.runTo(4).set("allowed", 0).runTo(7).set("allowed", 1).runTo(100);
        assertThat(net.times("work")).containsExactly(due);
    }

    @Test
    void vanishingMarkingDisablesButAtomicFiringDoesNot() {
        Player net = EnginePlayer.of("""
                places: {Touched: 1, Borrowed: 1, Away: 0, Once: 1}
                transitions:
                  touch: {in: Touched, out: Touched, delay: deterministic(3)}
                  undisturbed: {in: Touched, delay: deterministic(10)}
                  borrow: {in: [Borrowed, Once], out: Away, delay: deterministic(3)}
                  giveBack: {in: Away, out: Borrowed, weight: 1}
                  disturbed: {in: Borrowed, delay: deterministic(10)}
                """).runTo(100);
        assertThat(net.times("undisturbed")).containsExactly(10);
        assertThat(net.times("disturbed")).containsExactly(13);
    }

    @Test
    void serversRunAsManyClocksAsTheDegreeAllows() {
        Player net = EnginePlayer.of("""
                places: {A: 5, B: 7}
                transitions:
                  two: {in: A, delay: deterministic(10), servers: 2}
                  pairs: {in: {B: 2}, delay: deterministic(7), servers: infinite}
                """).runTo(100);
        assertThat(net.times("two")).containsExactly(10, 10, 20, 20, 30);
        assertThat(net.times("pairs")).containsExactly(7, 7, 7);
    }

    /** Clocks start at 0 and 2; a token is away from 5 to 6. */
    @ParameterizedTest
    @CsvSource({"enabling, 16", "age, 13"})
    void newestClockGoesWhenTheDegreeFalls(String memory, double second) {
        Player net = EnginePlayer.of("""
                places: {Jobs: 1, Late: 1, Thief: 1, Loot: 0}
                transitions:
                  arrive: {in: Late, out: Jobs, delay: deterministic(2)}
                  steal: {in: [Thief, Jobs], out: Loot, delay: deterministic(5)}
                  giveBack: {in: Loot, out: Jobs, delay: deterministic(1)}
                  serve: {in: Jobs, delay: deterministic(10), servers: infinite, memory: %s}
                """.formatted(memory)).runTo(100);
        assertThat(net.times("serve")).containsExactly(10, second);
    }

    /**
     * The mean number in an M/G/infinity queue is the arrival rate times the mean service time, whatever the
     * distribution. The average over T has variance rate * E[S^2] / T; correct code is 5 deviations off once in 1e6.
     */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"rate: 0.5|8", "delay: 'uniform(0, 4)'|5.3334", "delay: deterministic(2)|4"})
    void infiniteServersMeetLittlesLaw(String timing, double secondMoment) {
        double horizon = 20_000;
        Player net = EnginePlayer.of("""
                places: {Busy: 0}
                transitions:
                  arrive: {out: Busy, rate: 3}
                  serve: {in: Busy, servers: infinite, %s}
                rewards: {area: {rate: Busy}}
                """.formatted(timing)).runTo(horizon);
        assertThat(net.get("reward.area") / horizon).isCloseTo(6, within(5 * Math.sqrt(3 * secondMoment / horizon)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e9})
    void tickOnEveryStepBoundaryNeitherDriftsNorSlips(double start) {
        Player net = EnginePlayer.of("""
                time_unit: h
                places: {On: 1}
                transitions:
                  tick: {in: On, out: On, delay: deterministic(0.001 / 3600)}
                """).start(start);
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
