package org.petrifmu.validation.numerical;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules of firing as the chain has them, against values worked out by hand. */
class ChainSemanticsTest {
    @Test
    void prioritiesGoBeforeWeightsAndWeightZeroWaits() {
        Solved.of("""
                places: {Start: 1, A: 0, B: 0, C: 0}
                transitions:
                  a: {in: Start, out: A, weight: 1, priority: 2}
                  b: {in: Start, out: B, weight: 3, priority: 2}
                  low: {in: Start, out: C, weight: 100}
                  never: {in: Start, out: C, weight: 0 * Start, priority: 3}
                  waits: {in: A, out: C, weight: C}
                measures: {a: "at(0, A)", b: steady(B), c: steady(C)}
                """).hasStates(2).is("a", 0.25).is("b", 0.75).is("c", 0);
    }

    @Test
    void firingsInAVanishingLoopAreCounted() {
        // Each job makes 1e9 tries on average, and pays 2 for each.
        Solved.of("""
                places: {Idle: 0, Try: 1, Again: 0}
                transitions:
                  job: {in: Idle, out: Try, rate: 3}
                  miss: {in: Try, out: Again, weight: 1e9 - 1}
                  hit: {in: Try, out: Idle, weight: 1}
                  spin: {in: Again, out: Again, weight: 4}
                  retry: {in: Again, out: Try, weight: 1}
                rewards: {cost: {impulse: {miss: 2 * Try, hit: 2 * Try}}}
                measures: {misses: throughput(miss), spins: throughput(spin), jobs: throughput(job), cost: "total(5, cost)"}
                """)
                .hasStates(1)
                .is("misses", 3 * (1e9 - 1))
                .is("spins", 12 * (1e9 - 1))
                .is("jobs", 3)
                .is("cost", 2e9 * 16);
    }

    @Test
    void onlyReachAndMeanTimeSeeVanishingMarkings() {
        Solved.of("""
                places: {Up: 1, Blip: 0}
                transitions:
                  glitch: {in: Up, out: Blip, rate: 0.5 / Up}
                  recover: {in: Blip, out: Up, weight: 1}
                measures:
                  seen: reach(2, Blip > 0)
                  wait: mean_time_to(Blip > 0)
                  share: average(2, Blip)
                  started: reach(0, Up > 0)
                  none: mean_time_to(Up > 0)
                """)
                .is("seen", -Math.expm1(-1))
                .is("wait", 2)
                .is("share", 0)
                .is("started", 1)
                .is("none", 0);
    }

    @Test
    void serversAndSpeedMultiplyARate() {
        Solved.of("""
                inputs: {load: 4}
                places: {Jobs: 3}
                transitions: {serve: {in: Jobs, delay: exponential(2), servers: 2, speed: load}}
                measures: {drain: mean_time_to(Jobs == 0)}
                """).is("drain", 1 / 4.0 + 1 / 4.0 + 1 / 2.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"delay: 'erlang(3, 6)'", "delay: 'gamma(3, 2)'", "delay: 'erlang(3, 12)', speed: 2"})
    void anErlangDelayHasItsDistribution(String timing) {
        Solved.of("places: {P: 1}\nmeasures: {left: 'at(4, P)'}\ntransitions: {t: {in: P, " + timing + "}}")
                .is("left", Math.exp(-2) * (1 + 2 + 2));
    }

    /** Under restarts at rate 1, a job that gets through with probability p = 1/4 takes 1/p - 1. */
    @ParameterizedTest
    @CsvSource({"enabling, 3", "age, 2"})
    void aVanishingMarkingDisablesAClock(String memory, double expected) {
        Solved.of("""
                places: {Job: 1, On: 1, Off: 0}
                measures: {done: mean_time_to(Job == 0)}
                transitions:
                  blink: {in: On, out: Off, rate: 1}
                  back: {in: Off, out: On, weight: 1}
                  touch: {in: Job, out: Job, rate: 7}
                  work: {in: Job, guard: On > 0, delay: "erlang(2, 2)", memory: MEMORY}
                """.replace("MEMORY", memory)).is("done", expected);
    }

    /** The guard changes nothing but the way in which phases are stored. */
    @ParameterizedTest
    @CsvSource({"true, 10", "Jobs < 9, 15"})
    void parallelClocksAreIndependent(String guard, int states) {
        double left = Math.exp(-1.5) * 2.5;
        Solved.of("""
                places: {Jobs: 3}
                transitions: {work: {in: Jobs, delay: "erlang(2, 2)", servers: infinite, guard: GUARD}}
                measures: {all: "at(1.5, Jobs == 3)", mean: "at(1.5, Jobs)"}
                """.replace("GUARD", guard))
                .hasStates(states)
                .is("all", left * left * left)
                .is("mean", 3 * left);
    }

    @Test
    void theNewestClockGoesWhenTheDegreeFalls() {
        // A second token comes and goes while the first clock runs on. The value solves the first-passage equations
        // of the six lists of phases.
        Solved.of("""
                places: {Jobs: 1, Done: 0}
                transitions:
                  come: {out: Jobs, inhibit: {Jobs: 2}, rate: 1}
                  go: {in: {Jobs: 2}, out: Jobs, rate: 1}
                  work: {in: Jobs, out: Done, delay: "erlang(2, 2)", servers: 2}
                measures: {first: mean_time_to(Done > 0)}
                """).is("first", 86 / 49.0);
    }

    @Test
    void theSearchOfAnUnboundedNetEndsAtTheCondition() {
        Solved.of("""
                places: {Q: 0}
                transitions: {arrive: {out: Q, rate: 1}, serve: {in: Q, rate: 10}}
                measures: {overflow: mean_time_to(Q >= 12)}
                """).hasStates(13).is("overflow", (1e13 - 10) / 81 - 12 / 9.0);
    }

    @Test
    void complementsKeepTheirDigits() {
        Solved.of("""
                places: {Up: 1}
                transitions: {fail: {in: Up, rate: 1}, fix: {out: Up, inhibit: Up, rate: 1e-15}}
                measures:
                  reliability: 1 - reach(40, Up == 0)
                  availability: 1 - steady(Up == 0)
                  early: 1 - reach(1e-14, Up == 0)
                  unreliability: 1 - early
                  late: 1 - at(1000, Up == 0)
                """)
                .is("reliability", Math.exp(-40))
                .is("availability", 1e-15)
                .is("unreliability", 1e-14)
                .is("late", 1e-15);
    }

    @Test
    void aDifferenceThatCancelsIsNotCalledConverged() {
        Solved solved = Solved.of("""
                places: {Up: 1}
                transitions: {fail: {in: Up, rate: 1}}
                measures: {gap: "reach(41, Up == 0) - reach(40, Up == 0)", ratio: 1 / gap}
                """);
        assertThat(solved.result().converged()).isFalse();
        assertThat(solved.estimate("gap").remark()).contains("known only to within");
        assertThat(Math.exp(-40) - Math.exp(-41))
                .isBetween(solved.estimate("gap").low(), solved.estimate("gap").high());
        assertThat(solved.estimate("ratio").converged()).isFalse();
    }

    @Test
    void aStartUpIsNoLivelockButTheEndOfACycleIs() {
        String net = """
                places: {Off: 1, Booting: 0, Up: 0, Down: 0}
                measures: {down: steady(Down)}
                transitions:
                  power: {in: Off, out: Booting, rate: 1}
                  boot: {in: Booting, out: Up, rate: 1}
                  fail: {in: Up, out: Down, rate: 1}
                  repair: {in: Down, out: Up, rate: 3}
                """;
        assertThat(Solved.of(net).is("down", 0.25).result().warnings()).isEmpty();
        assertThat(Solved.of(net + "  retry: {in: Booting, out: Off, rate: 1}")
                        .result()
                        .warnings())
                .singleElement()
                .asString()
                .startsWith("Livelock: after firing power, boot");
    }

    @Test
    void severalFatesAreWeightedAndReported() {
        Solved solved = Solved.of("""
                places: {New: 1, Broken: 0, Scrap: 0, Left: 0, Right: 0}
                transitions:
                  crack: {in: New, out: Broken, rate: 1}
                  scrap: {in: Broken, out: Scrap, weight: 1}
                  stick: {in: New, out: Left, rate: 3}
                  there: {in: Left, out: Right, rate: 1}
                  back: {in: Right, out: Left, rate: 2}
                measures: {left: steady(Left), scrapped: mean_time_to(Scrap > 0)}
                """).is("left", 0.5);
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
