package org.petrifmu.engine.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.petrifmu.engine.sampling.ClosedFormNets.MACHINE;
import static org.petrifmu.engine.sampling.ClosedFormNets.TWO_FATES;
import static org.petrifmu.engine.sampling.ClosedFormNets.machine;
import static org.petrifmu.engine.sampling.ClosedFormNets.modulatedQueue;
import static org.petrifmu.engine.sampling.ClosedFormNets.queue;
import static org.petrifmu.engine.sampling.ShortSimulations.METHOD;
import static org.petrifmu.engine.sampling.ShortSimulations.assertMet;
import static org.petrifmu.engine.sampling.ShortSimulations.measure;
import static org.petrifmu.engine.sampling.ShortSimulations.run;
import static org.petrifmu.engine.sampling.ShortSimulations.withMeasures;
import static org.petrifmu.engine.spec.NetBuilder.net;
import static org.petrifmu.engine.spec.TransitionBuilder.delay;
import static org.petrifmu.engine.spec.TransitionBuilder.rate;
import static org.petrifmu.engine.spec.TransitionBuilder.weight;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.analysis.Study;
import org.petrifmu.engine.spec.NetBuilder;

/** Nets that tempt a simulator into a confident wrong number. See {@link ShortSimulations} for how often correct code fails. */
final class HardCasesTest {
    private static final NetBuilder HARDLY_FAILS = machine(1e-12, 3);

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
        NetBuilder net = queue(0.1, 0).transition("spill", rate(1).in("Queue", 15));
        Result result = run(net, "steady(Queue > 14)", "throughput(spill)");
        for (Estimate unseen : result.measures().values()) {
            assertThat(unseen.value()).isZero();
            assertThat(unseen.high()).isBetween(1e-15, 0.1);
            assertThat(unseen.converged()).isFalse();
        }
    }

    @Test
    void whatTheStructureFixesIsExactAtOnce() {
        NetBuilder off = machine(0, 3);
        Result invariant = run(MACHINE, "steady(Up + Down)", "reach(5, Down > 1)", "at(1, 7)", "2 * 3");
        assertMet(invariant, 1, 0, 7, 6);
        assertThat(invariant.replications()).isLessThan(2000);
        assertMet(run(off, "at(1, Down)", "throughput(repair)"), 0, 0);
    }

    @Test
    void whatTheStructureAllowsIsNotTakenForImpossible() {
        NetBuilder net = net().places("A", 7, "B", 0, "C", 0)
                .transition("join", rate(1e-12).in("A", 3).out("B"))
                .transition("split", rate(1).in("B").out("C", 5));
        Result result = run(net, "reach(1, C >= 10)", "reach(1, C >= 12)");
        assertThat(measure(result, 0).high()).isPositive();
        assertThat(measure(result, 1).high()).isZero();
    }

    @Test
    void aConstantThatCannotBeProvedEndsToo() {
        Result result = run(
                net().places("A", 1).transition("t", delay("deterministic(3)").in("A")), "mean_time_to(A < 1)");
        assertMet(result, 3);
        assertThat(measure(result, 0).remark()).contains("was 3 in all");
    }

    @Test
    void aDifferenceThatWasNeverSeenIsNotExact() {
        Result result = run(MACHINE, "reach(0.7 + 1e-9, Down > 0) - reach(0.7, Down > 0)");
        assertThat(measure(result, 0).high() * result.replications()).isBetween(3.0, 30.0);
        assertThat(result.converged()).isFalse();
    }

    @Test
    void aMeasureThatIsZeroByBalanceIsGivenUp() {
        Estimate balance = measure(run(MACHINE, "steady(Up - 3 * Down)"), 0);
        assertThat(0.0).isBetween(balance.low(), balance.high());
        assertThat(balance.converged()).isFalse();
        assertThat(balance.remark()).contains("cannot be told from 0");
    }

    @Test
    void severalFatesAreWeighed() {
        assertMet(run(TWO_FATES, "steady(Down)"), 0.3 * 0.25 + 0.7 * 0.75);
    }

    @Test
    void deadMarkingsCountAndAreReported() {
        NetBuilder net = net().places("A", 1, "B", 0)
                .transition("win", rate(3).in("A").out("B"))
                .transition("lose", rate(1).in("A"));
        Result result = run(net, "steady(B)");
        assertMet(result, 0.75);
        assertThat(result.warnings()).singleElement().asString().contains("dead marking");
    }

    @Test
    void aPeriodicNetIsNotMetInOnePhase() {
        NetBuilder net = net().places("Day", 1, "Night", 0)
                .transition("dusk", delay("deterministic(3)").in("Day").out("Night"))
                .transition("dawn", delay("deterministic(1)").in("Night").out("Day"));
        assertMet(run(net, "steady(Day)", "throughput(dusk)"), 0.75, 0.25);
    }

    @Test
    void anUnstableQueueHasNoSteadyState() {
        for (double load : new double[] {1, 1.2}) {
            Estimate length = measure(run(queue(load, 0), "steady(Queue)"), 0);
            assertThat(length.converged()).isFalse();
            assertThat(length.high()).isInfinite();
            assertThat(length.remark()).contains("place 'Queue' is still filling", "no steady state");
        }
    }

    @Test
    void aCounterThatActsOnNothingDoesNoHarm() {
        NetBuilder net = MACHINE.places("Count", 0)
                .transition("repair", rate(3).in("Down").out("Up").out("Count"));
        assertMet(run(net, "steady(Down)"), 0.25);
    }

    @Test
    void aModeTooSlowToShowIsNamed() {
        Estimate busy = measure(run(modulatedQueue(1e-9, 1e-9), "steady(Queue > 0)"), 0);
        assertThat(busy.converged()).isFalse();
        assertThat((0.25 + 0.5) / 2).isBetween(busy.low(), busy.high());
        assertThat(busy.remark()).contains("transition 'leave' can fire, but never did");
    }

    @Test
    void soIsARareChoiceThatLasts() {
        NetBuilder net = net().places("Up", 1, "Hit", 0, "Down", 0)
                .transition("fail", rate(1).in("Up").out("Hit"))
                .transition("covered", weight(1).in("Hit").out("Down"))
                .transition("fatal", weight(1e-10).in("Hit"))
                .transition("repair", rate(3).in("Down").out("Up"));
        Estimate up = measure(run(net, "steady(Up)"), 0);
        assertThat(up.converged()).isFalse();
        assertThat(up.low()).isZero();
        assertThat(up.remark()).contains("'fatal'");
    }

    @Test
    void soIsAnEndThatTakesSeveralOrdinaryFirings() {
        NetBuilder net = net().places("Up", 6, "Down", 0, "Clock", 1)
                .transition("fail", rate(0.01).in("Up").out("Down"))
                .transition("repair", rate(1).in("Down").out("Up").guard("Up > 0"))
                .transition("tick", rate(0.01).in("Clock").out("Clock"));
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
        NetBuilder net = net().places("Queue", 0)
                .transition("arrive", rate("if(Queue < 12, 0.01, -1)").out("Queue"))
                .transition("serve", rate(1).in("Queue"));
        assertMet(run(net, "steady(Queue > 0)"), 0.01);
    }

    @Test
    void aCostlyAccidentThatNoReplicationHadIsAllowedFor() {
        NetBuilder net = net().places("Up", 1, "Down", 0)
                .transition("fail", rate(1).in("Up").out("Down"))
                .transition("repair", rate(3).in("Down").out("Up"))
                .transition("crash", rate(1e-8).in("Up").out("Up"))
                .impulseReward("bill", "fail", 1, "crash", 1e9)
                .impulseReward("fee", "fail", 1, "crash", 1e3);
        double uptime = 7.5 + 0.25 / 4;
        Result result = run(net, "total(10, bill)", "total(10, fee)");
        assertThat(11 * uptime)
                .isBetween(measure(result, 0).low(), measure(result, 0).high());
        assertThat(measure(result, 0).converged()).isFalse();
        assertThat(measure(result, 0).remark()).contains("what follows from 'crash'");
        assertThat(uptime)
                .isBetween(measure(result, 1).low(), measure(result, 1).high());
        assertThat(measure(result, 1).converged()).isTrue();
    }

    @Test
    void soIsARareDetourOrDeadEndOfAMeanTime() {
        NetBuilder net = net().places("New", 1, "Usual", 0, "Odd", 0, "Done", 0)
                .transition("usual", weight(1).in("New").out("Usual"))
                .transition("odd", weight(1e-8).in("New").out("Odd"))
                .transition("soon", rate(1).in("Usual").out("Done"))
                .transition("late", delay("deterministic(1e9)").in("Odd").out("Done"));
        Result result = run(net, "mean_time_to(Done > 0)", "mean_time_to(Usual > 0)");
        assertThat(11.0).isBetween(measure(result, 0).low(), measure(result, 0).high());
        assertThat(measure(result, 0).converged()).isFalse();
        assertThat(measure(result, 1).low()).isInfinite();
        assertThat(measure(result, 1).remark()).contains("'odd' can lead");
    }

    /** Room appears only once the other place has filled, so that transition bears on the mean: 1/2 + 1/4. */
    @Test
    void aCapacityThatReadsAnotherPlaceBearsOnAMeanTime() {
        NetBuilder net = net().places("Source", 1, "Room", 0, "Taken", 0)
                .boundedPlace("Limited", 0, "Room - Taken")
                .transition("open", rate(2).in("Source").out("Room"))
                .transition("take", rate(4).out("Taken"));
        assertMet(run(net, "mean_time_to(Taken > 0)"), 0.75);
    }

    @Test
    void smallOutliersDoNotNarrowTheBoundOnWhatWasNotSeen() {
        NetBuilder net = machine(0.001, 1e6);
        Study study = Study.of(
                withMeasures(net, "average(1, Up)"), Settings.defaults().withReplications(10_000));
        Estimate up = measure(METHOD.run(study, Monitor.NONE), 0);
        assertThat(up.remark()).contains("rough");
        assertThat(up.value() - up.low()).isCloseTo(1 - Math.pow(0.025, 1e-4), withinPercentage(0.1));
    }

    @Test
    void whatHoldsAtTheStartIsExact() {
        NetBuilder net = net().places("A", 1).transition("t", weight(1).in("A"));
        assertMet(run(net, "mean_time_to(A > 0)", "reach(1, A > 0)"), 0, 1);
    }

    @Test
    void aFiringDueAtTheTimeAskedAboutCountsDespiteRounding() {
        NetBuilder net = net().places("A", 1, "B", 0, "C", 0)
                .transition("first", delay("deterministic(0.1)").in("A").out("B"))
                .transition("second", delay("deterministic(0.2)").in("B").out("C"));
        assertMet(run(net, "at(0.3, C)"), 1);
        assertMet(run(net, "reach(0.3, C > 0)"), 1);
    }

    @Test
    @Tag("slow")
    void aRareFaultThatPassesDoesNoHarm() {
        assertMet(run(modulatedQueue(1e-9, 10), "steady(Queue > 0)"), 0.25);
    }

    @Test
    void aMeanTimeToWhatMayNeverHappenIsInfinite() {
        for (NetBuilder net : new NetBuilder[] {TWO_FATES, net().places("Good", 0)}) {
            Estimate time = measure(run(net, "mean_time_to(Good > 0)"), 0);
            assertThat(time.value()).isInfinite();
            assertThat(time.low()).isInfinite();
            assertThat(time.converged()).isTrue();
        }
    }

    @Test
    void anInfiniteMeanOfFiniteTimesIsGivenUp() {
        NetBuilder net = net().drawnParameter("wear", "uniform(0, 1)")
                .places("Ok", 1)
                .transition("fail", rate("wear").in("Ok"));
        Study study = Study.of(withMeasures(net, "mean_time_to(Ok == 0)"), Settings.defaults());
        Estimate time = measure(METHOD.run(study, Monitor.NONE), 0);
        assertThat(time.converged()).isFalse();
        assertThat(time.remark()).contains("an unusual draw");
    }

    @Test
    void aMeanTimeThatCannotBeWaitedForGetsALowerBound() {
        Result result = run(queue(0.1, 0), "mean_time_to(Queue > 14)", "steady(Queue > 0)");
        Estimate time = measure(result, 0);
        assertThat(time.value()).isNaN();
        assertThat(time.low()).isBetween(1.0, 1e15);
        assertThat(time.high()).isInfinite();
        assertThat(time.converged()).isFalse();
        assertThat(measure(result, 1).converged()).isTrue();
    }
}
