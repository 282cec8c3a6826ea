package org.petrifmu.engine.multiphase;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.petrifmu.engine.markov.Fractions;

/**
 * A stretch of a {@link ClockSchedule} that begins just after a tick and ends with one: a single interval, a sequence of
 * spans, or one span repeated. Spans are compared by identity, and one may stand in many others.
 */
public abstract sealed class Span {
    private final BigFraction duration;
    private final Phase first;
    private final Phase next;
    private final double ticks;

    private Span(BigFraction duration, Phase first, Phase next, double ticks) {
        this.duration = duration;
        this.first = first;
        this.next = next;
        this.ticks = ticks;
    }

    /** Exact, in the net's time unit. */
    public BigFraction duration() {
        return duration;
    }

    /** The number of instants in it at which clocks are due. */
    public double ticks() {
        return ticks;
    }

    Phase first() {
        return first;
    }

    /** The phase that begins at its end. */
    Phase next() {
        return next;
    }

    /** The time of the last tick at or before an offset from its start; 0 if there is none. */
    abstract BigFraction lastTickBy(BigFraction offset);

    /** A time in which no clock is due, and the tick at its end. */
    public static final class Interval extends Span {
        private final Tick tick;

        Interval(Phase phase, BigFraction duration, Tick tick) {
            super(duration, phase, tick.next(), 1);
            this.tick = tick;
        }

        /** The transitions that may fire at its end: each does in the runs in which it has kept its clock. */
        public BitSet transitions() {
            return (BitSet) tick.transitions().clone();
        }

        Tick tick() {
            return tick;
        }

        @Override
        BigFraction lastTickBy(BigFraction offset) {
            return offset.compareTo(duration()) >= 0 ? duration() : BigFraction.ZERO;
        }
    }

    /** Spans that follow each other. */
    public static final class Sequence extends Span {
        private final List<Span> parts;
        private final BigFraction[] ends;

        private Sequence(List<Span> parts, BigFraction[] ends) {
            super(
                    ends[ends.length - 1],
                    parts.get(0).first(),
                    parts.get(parts.size() - 1).next(),
                    parts.stream().mapToDouble(Span::ticks).sum());
            this.parts = parts;
            this.ends = ends;
        }

        /** Of one or more parts. */
        static Span of(List<Span> parts) {
            BigFraction[] ends = new BigFraction[parts.size()];
            Arrays.setAll(ends, i -> parts.get(i).duration().add(i == 0 ? BigFraction.ZERO : ends[i - 1]));
            return parts.size() == 1 ? parts.get(0) : new Sequence(List.copyOf(parts), ends);
        }

        public List<Span> parts() {
            return parts;
        }

        BigFraction start(int part) {
            return part == 0 ? BigFraction.ZERO : ends[part - 1];
        }

        /** The number of parts that have ended by an offset. */
        int endedBy(BigFraction offset) {
            int found = Arrays.binarySearch(ends, offset);
            return found >= 0 ? found + 1 : -found - 1;
        }

        @Override
        BigFraction lastTickBy(BigFraction offset) {
            int part = endedBy(offset);
            return part == parts.size()
                    ? duration()
                    : start(part).add(parts.get(part).lastTickBy(offset.subtract(start(part))));
        }
    }

    /** One span, several times over. */
    public static final class Repeat extends Span {
        private final Span body;
        private final BigInteger count;

        Repeat(Span body, BigInteger count) {
            super(body.duration().multiply(count), body.first(), body.next(), body.ticks() * count.doubleValue());
            this.body = body;
            this.count = count;
        }

        public Span body() {
            return body;
        }

        public BigInteger count() {
            return count;
        }

        @Override
        BigFraction lastTickBy(BigFraction offset) {
            BigFraction start = body.duration().multiply(Fractions.floor(offset.divide(body.duration())));
            return offset.compareTo(duration()) >= 0 ? duration() : start.add(body.lastTickBy(offset.subtract(start)));
        }
    }
}
