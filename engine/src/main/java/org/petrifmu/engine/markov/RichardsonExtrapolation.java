package org.petrifmu.engine.markov;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * Richardson's extrapolation of values f(k), f(2k), f(4k), ... to infinite k, where f(k) = f + a / k + b / k^2 + ....
 * The logarithms of positive values are extrapolated as well, which suits a value such as (1 + x / k)^-k for a large x,
 * and the last value may stand as it is, which suits an error that falls faster than any power. The result that has settled best is taken.
 */
public final class RichardsonExtrapolation {
    /** The fewest values from which an error is estimated: two changes of the limit, so that one is no accident. */
    public static final int FEWEST_VALUES = 4;

    /** Removing more terms would give weight to the coarsest values. */
    private static final int MOST_TERMS = 5;

    /** The sum of the weights' magnitudes is below this. */
    private static final double AMPLIFICATION = 9;

    /** The change of the limit is not believed to shrink by more than this from one value to the next. */
    private static final double FASTEST_FALL = 16;

    /** A step of the values is at most this share of the one before: a half in theory, and 0.71 at a kink. */
    private static final double SLOWEST_FALL = 0.8;

    private final List<Double> values = new ArrayList<>();
    private double noise;

    /** A limit, and how far the last value has moved it. */
    private record Limit(double value, double change) {}

    /** Adds the next value, with a bound on its own error. */
    public void add(double value, double error) {
        values.add(value);
        noise = Math.max(noise, error);
    }

    public double value() {
        return limit().value;
    }

    /** An estimate: the last change of the limit times a safety factor, and the errors of the values themselves. */
    public double error(double safetyFactor) {
        return values.size() < FEWEST_VALUES || !isSettling()
                ? Double.POSITIVE_INFINITY
                : safetyFactor * limit().change + AMPLIFICATION * noise;
    }

    /** Steps that grow, however small they are, show a feature that is finer than the values can resolve. */
    private boolean isSettling() {
        int last = values.size() - 1;
        double step = Math.abs(values.get(last) - values.get(last - 1));
        return step <= SLOWEST_FALL * Math.abs(values.get(last - 1) - values.get(last - 2)) + 2 * noise;
    }

    /** How far all values lie apart, with their own errors. Where that is small, there is little to extrapolate. */
    public double spread() {
        DoubleSummaryStatistics all =
                values.stream().mapToDouble(Double::doubleValue).summaryStatistics();
        return all.getMax() - all.getMin() + AMPLIFICATION * noise;
    }

    private Limit limit() {
        Limit extrapolated = extrapolated();
        int last = values.size() - 1;
        double change = values.size() < FEWEST_VALUES
                ? Double.POSITIVE_INFINITY
                : Math.max(
                        Math.abs(values.get(last) - values.get(last - 1)),
                        Math.abs(values.get(last - 1) - values.get(last - 2)) / FASTEST_FALL);
        return change < extrapolated.change && change <= Math.abs(values.get(last)) / 4
                ? new Limit(values.get(last), change)
                : extrapolated;
    }

    private Limit extrapolated() {
        Limit plain =
                extrapolate(values.stream().mapToDouble(Double::doubleValue).toArray());
        double last = values.get(values.size() - 1);
        if (values.stream().allMatch(value -> value > 0)) {

            Limit logarithm = extrapolate(
                    values.stream().mapToDouble(value -> Math.log(value / last)).toArray());
            double value = last * Math.exp(logarithm.value);
            if (logarithm.change < 0.1 && Math.expm1(logarithm.change) * Math.abs(plain.value) < plain.change) {
                return new Limit(value, value * Math.expm1(logarithm.change));
            }
        }
        // A limit that is this uncertain may even have the wrong sign, so the last value is the better guess.
        return plain.change > Math.max(Math.abs(plain.value) / 4, 2 * AMPLIFICATION * noise)
                ? new Limit(last, Double.POSITIVE_INFINITY)
                : plain;
    }

    private static Limit extrapolate(double[] sequence) {
        double[] row = new double[0];
        double limit = sequence[0];
        double change = 0;
        double earlierChange = 0;
        for (double value : sequence) {
            double[] next = new double[Math.min(row.length, MOST_TERMS) + 1];
            next[0] = value;
            for (int term = 1; term < next.length; term++) {
                next[term] = next[term - 1] + (next[term - 1] - row[term - 1]) / ((1 << term) - 1);
            }
            row = next;
            earlierChange = change;
            change = Math.abs(row[row.length - 1] - limit);
            limit = row[row.length - 1];
        }
        return new Limit(limit, Math.max(change, earlierChange / FASTEST_FALL));
    }
}
