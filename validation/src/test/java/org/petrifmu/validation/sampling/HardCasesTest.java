package org.petrifmu.validation.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.petrifmu.validation.sampling.Runs.assertMet;
import static org.petrifmu.validation.sampling.Runs.measure;
import static org.petrifmu.validation.sampling.Runs.run;

import org.junit.jupiter.api.Test;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.analysis.Study;

/** Nets that tempt a simulator into a confident wrong number. See {@link Runs} for how often correct code fails. */
final class HardCasesTest {
    private static final String HARDLY_FAILS = Models.MACHINE.replace("rate: 1}", "rate: 1e-12}");

    @Test
    void anEventNeverSeenGetsABoundAndAHint() {
        Result result = run(HARDLY_FAILS, "reach(1, Down > 0)", "average(1, Down)", "1 - m0", "1 / m0", "m0 + m1");
        double bound = 1 - Math.pow(0.00005, 1.0 / result.replications());
        for (Estimate unseen : new Estimate[] {measure(result, 0), measure(result, 1)}) {
            assertThat(unseen.value()).isZero();
            assertThat(unseen.high()).isCloseTo(bound, withinPercentage(1e-6));
            assertThat(unseen.converged()).isFalse();
            assertThat(unseen.remark()).contains("rare-event method");
        }
        assertThat(measure(result, 2).low()).isCloseTo(1 - bound, withinPercentage(1e-6));
        assertThat(measure(result, 2).converged()).isTrue();
        assertThat(measure(result, 3).low()).isCloseTo(1 / bound, withinPercentage(1e-6));
        assertThat(measure(result, 3).converged()).isFalse();
        assertThat(measure(result, 4).high()).isCloseTo(2 * bound, withinPercentage(1e-6));
        assertThat(result.converged()).isFalse();
    }

    @Test
    void aLongRunEventNeverSeenGetsABound() {
        String net = Models.queue(0.1, 0) + "  spill: {in: {Queue: 15}, rate: 1}\n";
        Result result = run(net, "steady(Queue > 14)", "throughput(spill)");
        for (Estimate unseen : result.measures().values()) {
            assertThat(unseen.value()).isZero();
            assertThat(unseen.high()).isBetween(1e-15, 0.1);
            assertThat(unseen.converged()).isFalse();
        }
    }

    @Test
    void whatTheStructureFixesIsExactAtOnce() {
        String off = Models.MACHINE.replace("rate: 1}", "rate: 0}");
        Result invariant = run(Models.MACHINE, "steady(Up + Down)", "reach(5, Down > 1)", "at(1, 7)", "2 * 3");
        assertMet(invariant, 1, 0, 7, 6);
        assertThat(invariant.replications()).isLessThan(2000);
        assertMet(run(off, "at(1, Down)", "throughput(repair)"), 0, 0);
    }

    @Test
    void whatTheStructureAllowsIsNotTakenForImpossible() {
        String net = """
                places: {A: 7, B: 0, C: 0}
                transitions:
                  join: {in: {A: 3}, out: B, rate: 1e-12}
                  split: {in: B, out: {C: 5}, rate: 1}
                """;
        Result result = run(net, "reach(1, C >= 10)", "reach(1, C >= 12)");
        assertThat(measure(result, 0).high()).isPositive();
        assertThat(measure(result, 1).high()).isZero();
    }

    @Test
    void aConstantThatCannotBeProvedEndsToo() {
        Result result =
                run("places: {A: 1}\ntransitions: {t: {in: A, delay: deterministic(3)}}\n", "mean_time_to(A < 1)");
        assertMet(result, 3);
        assertThat(measure(result, 0).remark()).contains("was 3 in all");
    }

    @Test
    void aDifferenceThatWasNeverSeenIsNotExact() {
        Result result = run(Models.MACHINE, "reach(0.7 + 1e-9, Down > 0) - reach(0.7, Down > 0)");
        assertThat(measure(result, 0).high() * result.replications()).isBetween(3.0, 30.0);
        assertThat(result.converged()).isFalse();
    }

    @Test
    void aMeasureThatIsZeroByBalanceIsGivenUp() {
        Estimate balance = measure(run(Models.MACHINE, "steady(Up - 3 * Down)"), 0);
        assertThat(0.0).isBetween(balance.low(), balance.high());
        assertThat(balance.converged()).isFalse();
        assertThat(balance.remark()).contains("cannot be told from 0");
    }

    @Test
    void severalFatesAreWeighed() {
        assertMet(run(Models.TWO_FATES, "steady(Down)"), 0.3 * 0.25 + 0.7 * 0.75);
    }

    @Test
    void deadMarkingsCountAndAreReported() {
        String net = "places: {A: 1, B: 0}\ntransitions: {win: {in: A, out: B, rate: 3}, lose: {in: A, rate: 1}}\n";
        Result result = run(net, "steady(B)");
        assertMet(result, 0.75);
        assertThat(result.warnings()).singleElement().asString().contains("dead marking");
    }

    @Test
    void aPeriodicNetIsNotMetInOnePhase() {
        String net = """
                places: {Day: 1, Night: 0}
                transitions:
                  dusk: {in: Day, out: Night, delay: deterministic(3)}
                  dawn: {in: Night, out: Day, delay: deterministic(1)}
                """;
        assertMet(run(net, "steady(Day)", "throughput(dusk)"), 0.75, 0.25);
    }

    @Test
    void anUnstableQueueHasNoSteadyState() {
        for (double load : new double[] {1, 1.2}) {
            Estimate length = measure(run(Models.queue(load, 0), "steady(Queue)"), 0);
            assertThat(length.converged()).isFalse();
            assertThat(length.high()).isInfinite();
            assertThat(length.remark()).contains("place 'Queue' is still filling", "no steady state");
        }
    }

    @Test
    void aCounterThatActsOnNothingDoesNoHarm() {
        String net = Models.MACHINE.replace("Down: 0", "Down: 0, Count: 0").replace("out: Up", "out: [Up, Count]");
        assertMet(run(net, "steady(Down)"), 0.25);
    }

    @Test
    void aModeTooSlowToShowIsNamed() {
        Estimate busy = measure(run(Models.modulatedQueue(1e-9, 1e-9), "steady(Queue > 0)"), 0);
        assertThat(busy.converged()).isFalse();
        assertThat((0.25 + 0.5) / 2).isBetween(busy.low(), busy.high());
        assertThat(busy.remark()).contains("transition 'leave' can fire, but never did");
    }

    @Test
    void soIsARareChoiceThatLasts() {
        String net = """
                places: {Up: 1, Hit: 0, Down: 0}
                transitions:
                  fail: {in: Up, out: Hit, rate: 1}
                  covered: {in: Hit, out: Down, weight: 1}
                  fatal: {in: Hit, weight: 1e-10}
                  repair: {in: Down, out: Up, rate: 3}
                """;
        Estimate up = measure(run(net, "steady(Up)"), 0);
        assertThat(up.converged()).isFalse();
        assertThat(up.low()).isZero();
        assertThat(up.remark()).contains("'fatal'");
    }

    @Test
    void soIsAnEndThatTakesSeveralOrdinaryFirings() {
        String net = """
                places: {Up: 6, Down: 0, Clock: 1}
                transitions:
                  fail: {in: Up, out: Down, rate: 0.01}
                  repair: {in: Down, out: Up, rate: 1, guard: Up > 0}
                  tick: {in: Clock, out: Clock, rate: 0.01}
                """;
        Result result = run(net, "steady(Up)", "throughput(fail)", "throughput(tick)");
        for (Estimate zero : new Estimate[] {measure(result, 0), measure(result, 1)}) {
            assertThat(zero.converged()).isFalse();
            assertThat(zero.low()).isZero();
            assertThat(zero.remark()).contains("nothing acts on it any more");
        }
        assertThat(measure(result, 2).converged()).isTrue();
    }

    @Test
    void theSearchForSuchAnEndDoesNotTripOverMarkingsThatNeverOccur() {
        String net = """
                places: {Queue: 0}
                transitions:
                  arrive: {out: Queue, rate: "if(Queue < 12, 0.01, -1)"}
                  serve: {in: Queue, rate: 1}
                """;
        assertMet(run(net, "steady(Queue > 0)"), 0.01);
    }

    @Test
    void aCostlyAccidentThatNoReplicationHadIsAllowedFor() {
        String net = """
                places: {Up: 1, Down: 0}
                transitions:
                  fail: {in: Up, out: Down, rate: 1}
                  repair: {in: Down, out: Up, rate: 3}
                  crash: {in: Up, out: Up, rate: 1e-8}
                """ + "rewards: {bill: {impulse: {fail: 1, crash: 1e9}}, fee: {impulse: {fail: 1, crash: 1e3}}}\n";
        double uptime = 7.5 + 0.25 / 4;
        Result result = run(net, "total(10, bill)", "total(10, fee)");
        assertThat(11 * uptime)
                .isBetween(measure(result, 0).low(), measure(result, 0).high());
        assertThat(measure(result, 0).converged()).isFalse();
        assertThat(measure(result, 0).remark()).contains("'crash' fires too seldom");
        assertThat(uptime)
                .isBetween(measure(result, 1).low(), measure(result, 1).high());
        assertThat(measure(result, 1).converged()).isTrue();
    }

    @Test
    void soIsARareDetourOrDeadEndOfAMeanTime() {
        String net = """
                places: {New: 1, Usual: 0, Odd: 0, Done: 0}
                transitions:
                  usual: {in: New, out: Usual, weight: 1}
                  odd: {in: New, out: Odd, weight: 1e-8}
                  soon: {in: Usual, out: Done, rate: 1}
                  late: {in: Odd, out: Done, delay: deterministic(1e9)}
                """;
        Result result = run(net, "mean_time_to(Done > 0)", "mean_time_to(Usual > 0)");
        assertThat(11.0).isBetween(measure(result, 0).low(), measure(result, 0).high());
        assertThat(measure(result, 0).converged()).isFalse();
        assertThat(measure(result, 1).low()).isInfinite();
        assertThat(measure(result, 1).remark()).contains("'odd' can lead");
    }

    @Test
    void smallOutliersDoNotNarrowTheBoundOnWhatWasNotSeen() {
        String net = Models.MACHINE.replace("rate: 1}", "rate: 0.001}").replace("rate: 3}", "rate: 1e6}");
        Study study =
                Study.of(Runs.net(net, "average(1, Up)"), Settings.defaults().withReplications(10_000));
        Estimate up = measure(Runs.METHOD.run(study, Monitor.NONE), 0);
        assertThat(up.remark()).contains("rough");
        assertThat(up.value() - up.low()).isCloseTo(1 - Math.pow(0.025, 1e-4), withinPercentage(0.1));
    }

    @Test
    void whatHoldsAtTheStartIsExact() {
        String net = "places: {A: 1}\ntransitions: {t: {in: A, weight: 1}}\n";
        assertMet(run(net, "mean_time_to(A > 0)", "reach(1, A > 0)"), 0, 1);
    }

    @Test
    void aFiringDueAtTheTimeAskedAboutCountsDespiteRounding() {
        String net = """
                places: {A: 1, B: 0, C: 0}
                transitions:
                  first: {in: A, out: B, delay: deterministic(0.1)}
                  second: {in: B, out: C, delay: deterministic(0.2)}
                """;
        assertMet(run(net, "at(0.3, C)"), 1);
        assertMet(run(net, "reach(0.3, C > 0)"), 1);
    }

    @Test
    void aRareFaultThatPassesDoesNoHarm() {
        assertMet(run(Models.modulatedQueue(1e-9, 10), "steady(Queue > 0)"), 0.25);
    }

    @Test
    void aMeanTimeToWhatMayNeverHappenIsInfinite() {
        for (String net : new String[] {Models.TWO_FATES, "places: {Good: 0}\n"}) {
            Estimate time = measure(run(net, "mean_time_to(Good > 0)"), 0);
            assertThat(time.value()).isInfinite();
            assertThat(time.low()).isInfinite();
            assertThat(time.converged()).isTrue();
        }
    }

    @Test
    void anInfiniteMeanOfFiniteTimesIsGivenUp() {
        String net = """
                parameters: {wear: {draw: "uniform(0, 1)"}}
                places: {Ok: 1}
                transitions: {fail: {in: Ok, rate: wear}}
                """;
        Study study = Study.of(Runs.net(net, "mean_time_to(Ok == 0)"), Settings.defaults());
        Estimate time = measure(Runs.METHOD.run(study, Monitor.NONE), 0);
        assertThat(time.converged()).isFalse();
        assertThat(time.remark()).contains("the interval is rough");
    }

    @Test
    void aMeanTimeThatCannotBeWaitedForGetsALowerBound() {
        Result result = run(Models.queue(0.1, 0), "mean_time_to(Queue > 14)", "steady(Queue > 0)");
        Estimate time = measure(result, 0);
        assertThat(time.value()).isNaN();
        assertThat(time.low()).isBetween(1.0, 1e15);
        assertThat(time.high()).isInfinite();
        assertThat(time.converged()).isFalse();
        assertThat(measure(result, 1).converged()).isTrue();
    }
}
