package org.petrifmu.engine.quadrature;

import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.petrifmu.engine.distribution.StandardNormal;

/**
 * Finds how far into the tails of a stratum an integral has to go, by walking outward in steps of one normal score.
 *
 * <p>If f grows like m^-a as the probability m of the tail beyond it falls, that tail holds m f / (1 - a) of the mean of f,
 * and for a &gt;= 1 the mean is infinite. A walk ends where this is negligible with the exponent a of its last step. Since
 * a jump may lie further out, f counts as 1 at least, which is a proof for a probability.
 */
final class ScoreRange {
    /** Scores are whole numbers plus this, so that no median and no round value is hit. */
    static final double OFFSET = 0.0381966011250105;

    /** Beyond this score, probabilities underflow. */
    private static final int FARTHEST = 36;

    /** A quantity without bounds is followed to this probability at least, for a term that is small at first and grows fast. */
    private static final double LEAST_REACH = 1e-15;

    /** An exponent above this cannot be told from 1. */
    private static final double DIVERGENT = 0.99;

    /** At an end that rounding hides, growth is measured over this much of the score before it. */
    private static final double LAST_STEP = 0.5;

    /** The share of the tolerance that each tail may take. The rules' own errors at the ends are several times the tail. */
    private static final double SHARE = 0.03;

    final int first;
    final int last;

    /** What the tails beyond may hold; infinite for a quantity whose mean diverges. */
    final double[] remainders;

    private final Stratum stratum;
    private final DoubleFunction<Values> function;
    private final Tolerance tolerance;
    private final boolean unbounded;

    /** The function is asked more than once for a score. */
    ScoreRange(Stratum stratum, DoubleFunction<Values> function, Tolerance tolerance) {
        this.stratum = stratum;
        this.function = function;
        this.tolerance = tolerance;
        Integrand integrand = tolerance.integrand();
        unbounded = IntStream.range(0, integrand.size()).anyMatch(i -> !integrand.isProbability(i));
        remainders = new double[integrand.size()];
        first = -walk(-1);
        last = walk(1);
    }

    private int walk(int side) {
        Tail tail = new Tail(side);
        int end;
        do {
            end = tail.advance();
        } while (end < FARTHEST && !tail.isNegligible());
        double[] beyond = IntStream.range(0, remainders.length)
                .mapToDouble(tail::remainder)
                .toArray();
        // A pole at a cut, as of a mean time where the rate reaches 0, makes the mean infinite however unlikely it is.
        while (unbounded && stratum.isCut(side) && tail.resolved && tail.steps < FARTHEST) {
            tail.advance();
        }
        for (int i = 0; i < remainders.length; i++) {
            remainders[i] += tail.exponents[i] > DIVERGENT ? Double.POSITIVE_INFINITY : beyond[i];
        }
        return end;
    }

    private final class Tail {
        final int side;
        final double[] largest = new double[remainders.length];
        final double[] exponents = new double[remainders.length];

        /** What the growth adds to the tail beyond the last score that could be resolved. */
        final double[] excess = new double[remainders.length];

        Values previous = function.apply(OFFSET);
        double mass;
        int steps;
        boolean resolved = true;

        Tail(int side) {
            this.side = side;
            mass = StandardNormal.below(-side * OFFSET);
        }

        int advance() {
            double from = OFFSET + side * steps;
            double z = OFFSET + side * ++steps;
            Values values = function.apply(z);
            mass = StandardNormal.below(-side * z);
            for (int i = 0; i < largest.length; i++) {
                largest[i] =
                        Math.max(largest[i], Math.max(Math.abs(values.values()[i]), Math.abs(previous.values()[i])));
            }
            previous = values;
            if (resolved && stratum.resolves(z)) {
                measureGrowth(from, z);
            } else if (resolved) {
                resolved = false;
                double limit = stratum.lastResolved(from, z);
                measureGrowth(limit - side * LAST_STEP, limit);
            }
            return steps;
        }

        private void measureGrowth(double from, double to) {
            if (!unbounded) {
                return;
            }
            Values near = function.apply(from);
            Values far = function.apply(to);
            double beyond = StandardNormal.below(-side * to);
            double fall = Math.log(StandardNormal.below(-side * from) / beyond);
            for (int i = 0; i < largest.length && far.values()[Integrand.UNDEFINED] < 0.5; i++) {
                double size = Math.abs(far.values()[i]);
                double growth = (size - far.errors()[i]) / (Math.abs(near.values()[i]) + near.errors()[i]);
                exponents[i] = growth > 1 && !tolerance.integrand().isProbability(i) ? Math.log(growth) / fall : 0;
                excess[i] = exponents[i] > DIVERGENT
                        ? Double.POSITIVE_INFINITY
                        : beyond * size * exponents[i] / (1 - exponents[i]);
            }
        }

        double remainder(int quantity) {
            return 2 * mass * Math.max(1, largest[quantity]) + 2 * excess[quantity];
        }

        boolean isNegligible() {
            return (!unbounded || mass * tolerance.weight() <= LEAST_REACH)
                    && IntStream.range(0, largest.length)
                            .allMatch(i -> Double.isInfinite(previous.errors()[i])
                                    || remainder(i) - (resolved ? 0 : 2 * excess[i]) <= SHARE * tolerance.allowed(i)
                                    || (!resolved && Double.isInfinite(excess[i])));
        }
    }
}
