package org.petrifmu.engine.multiphase;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.petrifmu.engine.markov.EquivalentChain;
import org.petrifmu.engine.markov.Fractions;
import org.petrifmu.engine.markov.SolverMonitor;
import org.petrifmu.engine.markov.StateVector;
import org.petrifmu.engine.statespace.TooLargeException;

/**
 * Multiphase Markov analysis. Between two ticks of its {@link ClockSchedule} a net is a Markov chain with a generator Q,
 * and a tick moves it by a stochastic matrix D, so p(t) = p(0) exp(Q1 t1) D1 exp(Q2 t2) D2 .... The long run follows from
 * the chain embedded at the starts of the cycles. Nothing is subtracted, so small probabilities keep their digits.
 */
public final class MultiphaseAnalysis {
    /** About ten minutes; past this a net is refused at once. */
    private static final double MOST_WORK = 3e11;

    /**
     * The net at one time.
     *
     * @param rates the mean rate of each of the {@link RewardColumns}
     * @param reached the probability of the target
     * @param ticks the ticks so far are no more than this
     */
    public record Snapshot(StateVector vector, double[] rates, double reached, double ticks) {}

    private final ClockSchedule schedule;
    private final SolverMonitor monitor;
    private final StateVector initial;
    private final int rewards;

    public MultiphaseAnalysis(ClockSchedule schedule, SolverMonitor monitor) {
        this.schedule = schedule;
        this.monitor = monitor;
        rewards = schedule.start().impulses().length;
        initial = schedule.start().move(StateVector.unit(1, 0, rewards));
    }

    /** At ascending times within the schedule's horizon. A tick at such a time has happened by then. */
    public List<Snapshot> at(double[] times) {
        List<Span> parts = new ArrayList<>(schedule.leadIn().stream().toList());
        schedule.cycle()
                .ifPresent(cycle -> parts.add(new Span.Repeat(
                        cycle,
                        Fractions.floor(Fractions.simplest(times[times.length - 1])
                                        .divide(cycle.duration()))
                                .add(BigInteger.TWO))));
        Span whole = parts.isEmpty() ? null : Span.Sequence.of(parts);
        BigFraction end = whole == null ? BigFraction.ZERO : whole.duration();
        SpanMatrices matrices = new SpanMatrices(whole == null ? List.of() : List.of(whole), rewards, monitor);
        if (whole != null) {
            begin(
                    "moving through the schedule",
                    matrices.work(whole) * Math.min(1, times[times.length - 1] / end.doubleValue()));
        }
        List<Snapshot> snapshots = new ArrayList<>();
        StateVector vector = initial;
        BigFraction now = BigFraction.ZERO;
        for (double time : times) {
            BigFraction then = whole == null ? Fractions.simplest(time) : snapped(time, whole);
            Phase phase = lastPhase();
            if (whole != null && now.compareTo(end) < 0) {
                vector = matrices.move(vector, whole, now, then);
                phase = phaseAt(whole, then);
                now = then.compareTo(end) < 0 ? then : end;
            }
            if (then.compareTo(now) > 0) {
                vector = phase.propagator().advance(vector, then.subtract(now).doubleValue(), times.length);
                now = then;
            }
            double[] probabilities = vector.probabilities();
            int target = phase.target();
            snapshots.add(new Snapshot(
                    vector,
                    Arrays.stream(phase.rewards()).mapToDouble(vector::mean).toArray(),
                    target >= 0 && target < probabilities.length ? probabilities[target] : 0,
                    whole == null ? 0 : whole.ticks()));
        }
        return snapshots;
    }

    /** A time that misses a tick by rounding alone is that tick's. */
    private static BigFraction snapped(double time, Span whole) {
        BigFraction exact = Fractions.simplest(time);
        BigFraction slack = exact.multiply(ClockSchedule.SAME_INSTANT);
        BigFraction tick = whole.lastTickBy(exact.add(slack));
        return tick.compareTo(exact.subtract(slack)) >= 0 ? tick : exact;
    }

    private static Phase phaseAt(Span span, BigFraction offset) {
        if (offset.compareTo(span.duration()) >= 0) {
            return span.next();
        }
        if (span instanceof Span.Sequence sequence) {
            int part = sequence.endedBy(offset);
            return phaseAt(sequence.parts().get(part), offset.subtract(sequence.start(part)));
        }
        if (span instanceof Span.Repeat repeat) {
            BigFraction period = repeat.body().duration();
            return phaseAt(repeat.body(), offset.subtract(period.multiply(Fractions.floor(offset.divide(period)))));
        }
        return span.first();
    }

    private Phase lastPhase() {
        return schedule.leadIn().map(Span::next).orElse(schedule.start().next());
    }

    /** The chain that follows the lead-in. The schedule's horizon must be infinite. */
    public EquivalentChain longRun() {
        Optional<Span> leadIn = schedule.leadIn();
        Optional<Span> cycle = schedule.cycle();
        SpanMatrices matrices =
                new SpanMatrices(Stream.concat(leadIn.stream(), cycle.stream()).toList(), rewards, monitor);
        begin(
                "following the schedule through one cycle",
                leadIn.map(matrices::work).orElse(0.0)
                        + cycle.map(matrices::buildingWork).orElse(0.0));
        StateVector vector = leadIn.map(span -> matrices.move(initial, span, BigFraction.ZERO, span.duration()))
                .orElse(initial);
        Phase phase = lastPhase();
        if (cycle.isPresent()) {
            int target = phase.target() < phase.entries() ? phase.target() : -1;
            return matrices.power(cycle.get(), 0)
                    .repeatedEvery(cycle.get().duration().doubleValue(), vector, target);
        }
        return new EquivalentChain(
                phase.rates(), phase.rewards(), phase.propagator().advance(vector, 0, 1), phase.target(), 0, 0);
    }

    private void begin(String activity, double work) {
        if (!(work <= MOST_WORK)) {
            throw new TooLargeException("a chain of " + schedule.states() + " states between the ticks is too large for"
                    + " this schedule and these rates: " + activity
                    + " would take more than ten minutes or too much memory");
        }
        monitor.begin(activity, work / 2, work);
    }
}
