package org.petrifmu.engine.multiphase;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.petrifmu.engine.markov.Fractions;
import org.petrifmu.engine.markov.SolverMonitor;
import org.petrifmu.engine.markov.StateVector;
import org.petrifmu.engine.markov.StochasticMatrix;

/**
 * Moves a distribution through the {@link Span spans} of a schedule. A span is followed tick by tick, or its {@link
 * StochasticMatrix} is built and kept, whichever is less work. The matrix of a repeated span is squared, so n repeats
 * take about log n products. A matrix has rows only for the states in which its span can begin.
 */
final class SpanMatrices {
    private final SolverMonitor monitor;
    private final int rewards;

    /** For a span, its matrix to the powers 1, 2, 4, ..., as far as they are built. */
    private final Map<Span, List<StochasticMatrix>> powers = new HashMap<>();

    /** How often each span is passed in all, roughly. */
    private final Map<Span, Double> passes = new HashMap<>();

    private final Map<Phase, Double> intervals = new HashMap<>();
    private final Map<Span, Double> followingWork = new HashMap<>();
    private final Map<Span, Double> buildingWork = new HashMap<>();
    private double bytes;

    /** {@code whole} holds every span that will be asked about. */
    SpanMatrices(List<Span> whole, int rewards, SolverMonitor monitor) {
        this.monitor = monitor;
        this.rewards = rewards;
        whole.forEach(span -> count(span, 1));
    }

    private void count(Span span, double times) {
        boolean known = passes.containsKey(span);
        passes.merge(span, times, Double::sum);
        if (span instanceof Span.Sequence sequence) {
            sequence.parts().forEach(part -> count(part, times));
        } else if (span instanceof Span.Repeat repeat) {
            count(repeat.body(), times * repeat.count().doubleValue());
        } else if (!known) {
            intervals.merge(span.first(), 1.0, Double::sum);
        }
    }

    /** Of one pass through a span, with its share of the matrices that are built for all passes. */
    double work(Span span) {
        return Math.min(followingWork(span), matrixWorkPerPass(span));
    }

    private double passes(Span span) {
        return passes.getOrDefault(span, 1.0);
    }

    private double matrixWorkPerPass(Span span) {
        return rowWork(span) + buildingWork(span) / passes(span);
    }

    private static double rowWork(Span span) {
        return 50
                + StochasticMatrix.rowWork(
                        Math.max(span.first().entries(), span.next().entries()));
    }

    private double followingWork(Span span) {
        Double work = followingWork.get(span);
        if (work == null) {
            if (span instanceof Span.Sequence sequence) {
                work = sequence.parts().stream().mapToDouble(this::work).sum();
            } else if (span instanceof Span.Repeat repeat) {
                work = Math.min(
                        repeat.count().doubleValue() * work(repeat.body()),
                        workByPowers(repeat.body(), repeat.count()));
            } else {
                work = intervalWork((Span.Interval) span, passes(span));
            }
            followingWork.put(span, work);
        }
        return work;
    }

    private double intervalWork(Span.Interval interval, double uses) {
        Phase phase = interval.first();
        return 300
                + interval.tick().probabilities().entries()
                + (3.0 + rewards) * phase.size()
                + phase.propagator().work(interval.duration().doubleValue(), uses * intervals.getOrDefault(phase, 1.0));
    }

    private double workByPowers(Span body, BigInteger count) {
        double share = Math.min(1, count.doubleValue() / passes(body));
        return count.bitCount() * rowWork(body)
                + share * (buildingWork(body) + productWork(body, count.bitLength() - 1));
    }

    /** Infinite if so many matrices do not fit in memory. */
    private double productWork(Span span, double products) {
        double size = Math.max(span.first().entries(), span.next().entries());
        return Double.BYTES * size * size * products > monitor.memory() / 4.0
                ? Double.POSITIVE_INFINITY
                : products * span.first().entries() * rowWork(span);
    }

    /** Of building a span's matrix. */
    double buildingWork(Span span) {
        Double work = buildingWork.get(span);
        if (work == null) {
            work = Math.min(workByProducts(span), workByRows(span));
            buildingWork.put(span, work);
        }
        return work;
    }

    private double workByRows(Span span) {
        int rows = span.first().entries();
        return productWork(span, 1) == Double.POSITIVE_INFINITY
                ? Double.POSITIVE_INFINITY
                : rows * workByTicks(span, rows);
    }

    /** Of following a span without any matrix but its phases' own. */
    private double workByTicks(Span span, int uses) {
        if (span instanceof Span.Sequence sequence) {
            return sequence.parts().stream()
                    .mapToDouble(part -> workByTicks(part, uses))
                    .sum();
        }
        return span instanceof Span.Repeat repeat
                ? repeat.count().doubleValue() * workByTicks(repeat.body(), uses)
                : intervalWork((Span.Interval) span, uses);
    }

    private double workByProducts(Span span) {
        if (span instanceof Span.Sequence sequence) {
            return sequence.parts().stream()
                            .distinct()
                            .mapToDouble(this::buildingWork)
                            .sum()
                    + (sequence.parts().size() - 1) * productWork(span, 1);
        }
        return span instanceof Span.Repeat repeat
                ? buildingWork(repeat.body())
                        + productWork(
                                span,
                                repeat.count().bitLength() + repeat.count().bitCount() - 2)
                : Double.POSITIVE_INFINITY;
    }

    /** From one offset within a span to a later one; a tick at the later one is included. */
    StateVector move(StateVector start, Span span, BigFraction from, BigFraction to) {
        if (from.compareTo(to) >= 0) {
            return start;
        }
        boolean toEnd = to.compareTo(span.duration()) >= 0;
        if (toEnd && from.getNumerator().signum() <= 0) {
            return pass(start, span);
        }
        if (span instanceof Span.Sequence sequence) {
            StateVector vector = start;
            for (int part = sequence.endedBy(from);
                    part < sequence.parts().size() && sequence.start(part).compareTo(to) < 0;
                    part++) {
                BigFraction offset = sequence.start(part);
                vector = move(
                        vector, sequence.parts().get(part), notNegative(from.subtract(offset)), to.subtract(offset));
            }
            return vector;
        }
        BigFraction end = toEnd ? span.duration() : to;
        if (span instanceof Span.Repeat repeat) {
            BigFraction period = repeat.body().duration();
            BigInteger first = Fractions.floor(from.divide(period));
            BigInteger last = Fractions.floor(end.divide(period));
            BigFraction offset = period.multiply(first);
            StateVector vector = move(start, repeat.body(), from.subtract(offset), end.subtract(offset));
            if (first.equals(last)) {
                return vector;
            }
            vector = repeat(vector, repeat.body(), last.subtract(first).subtract(BigInteger.ONE));
            return move(vector, repeat.body(), BigFraction.ZERO, end.subtract(period.multiply(last)));
        }
        StateVector vector =
                span.first().propagator().advance(start, end.subtract(from).doubleValue(), 1);
        return toEnd ? ((Span.Interval) span).tick().move(vector) : vector;
    }

    private static BigFraction notNegative(BigFraction offset) {
        return offset.getNumerator().signum() < 0 ? BigFraction.ZERO : offset;
    }

    private StateVector pass(StateVector start, Span span) {
        if (powers.containsKey(span) || (matrixWorkPerPass(span) < followingWork(span) && hasRoom())) {
            return power(span, 0).move(start, monitor);
        }
        if (span instanceof Span.Sequence sequence) {
            StateVector vector = start;
            for (Span part : sequence.parts()) {
                vector = pass(vector, part);
            }
            return vector;
        }
        return span instanceof Span.Repeat repeat
                ? repeat(start, repeat.body(), repeat.count())
                : byTicks(start, span, passes(span));
    }

    private StateVector repeat(StateVector start, Span body, BigInteger count) {
        StateVector vector = start;
        if (count.signum() > 0 && workByPowers(body, count) < count.doubleValue() * work(body)) {
            for (int digit = 0; digit < count.bitLength(); digit++) {
                vector = count.testBit(digit) ? power(body, digit).move(vector, monitor) : vector;
            }
            return vector;
        }
        for (long done = 0; done < count.doubleValue(); done++) {
            vector = pass(vector, body);
        }
        return vector;
    }

    private StateVector byTicks(StateVector start, Span span, double uses) {
        StateVector vector = start;
        if (span instanceof Span.Sequence sequence) {
            for (Span part : sequence.parts()) {
                vector = byTicks(vector, part, uses);
            }
        } else if (span instanceof Span.Repeat repeat) {
            for (long done = 0; done < repeat.count().doubleValue(); done++) {
                vector = byTicks(vector, repeat.body(), uses);
            }
        } else {
            Phase phase = span.first();
            vector = phase.propagator()
                    .advance(vector, span.duration().doubleValue(), uses * intervals.getOrDefault(phase, 1.0));
            vector = ((Span.Interval) span).tick().move(vector);
            monitor.spend((3.0 + rewards) * phase.size());
        }
        return vector;
    }

    private boolean hasRoom() {
        return bytes < monitor.memory() / 4.0;
    }

    /** A span's matrix to the power of 2^digit. */
    StochasticMatrix power(Span span, int digit) {
        List<StochasticMatrix> known = powers.get(span);
        double size =
                (double) Double.BYTES * span.first().entries() * span.next().entries();
        if (known == null) {
            known = new ArrayList<>(List.of(build(span)));
            if (hasRoom() || digit > 0) {
                powers.put(span, known);
                bytes += size;
            }
        }
        while (known.size() <= digit) {
            StochasticMatrix last = known.get(known.size() - 1);
            known.add(last.then(last, monitor));
            bytes += size;
        }
        return known.get(digit);
    }

    private StochasticMatrix build(Span span) {
        int rows = span.first().entries();
        List<Supplier<StochasticMatrix>> factors = new ArrayList<>();
        if (workByRows(span) <= workByProducts(span)) {
            return StochasticMatrix.of(rows, state -> byTicks(StateVector.unit(rows, state, rewards), span, rows));
        } else if (span instanceof Span.Sequence sequence) {
            sequence.parts().forEach(part -> factors.add(() -> power(part, 0)));
        } else if (span instanceof Span.Repeat repeat) {
            IntStream.range(0, repeat.count().bitLength())
                    .filter(repeat.count()::testBit)
                    .forEach(digit -> factors.add(() -> power(repeat.body(), digit)));
        }
        return product(factors);
    }

    /** By halves, so that the rounding grows with the logarithm of their number. */
    private StochasticMatrix product(List<Supplier<StochasticMatrix>> factors) {
        int half = factors.size() / 2;
        return half == 0
                ? factors.get(0).get()
                : product(factors.subList(0, half)).then(product(factors.subList(half, factors.size())), monitor);
    }
}
