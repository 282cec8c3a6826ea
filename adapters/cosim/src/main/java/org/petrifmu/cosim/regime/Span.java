package org.petrifmu.cosim.regime;

import java.util.List;
import org.petrifmu.cosim.averaging.Quantity;

/**
 * What the quantities were over some consecutive steps.
 *
 * @param values a mean, the largest margin, or the value at an instant; NaN if the instant lies outside
 * @param hits for each margin, the steps until its condition first held; infinity if it did not
 */
record Span(long steps, double[] values, double[] hits) {
    /** With the span that follows. */
    Span then(Span next, List<Quantity> quantities) {
        double[] joined = new double[values.length];
        double[] first = new double[values.length];
        for (int q = 0; q < joined.length; q++) {
            double a = values[q];
            double b = next.values[q];
            joined[q] = quantities.get(q).kind() == Quantity.Kind.MARGIN
                    ? Math.max(a, b)
                    : Double.isNaN(a)
                            ? b
                            : Double.isNaN(b) || a == b
                                    ? a
                                    : (a * (double) steps + b * (double) next.steps) / (double) (steps + next.steps);
            first[q] = Math.min(hits[q], (double) steps + next.hits[q]);
        }
        return new Span(steps + next.steps, joined, first);
    }
}
