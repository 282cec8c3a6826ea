package org.petrifmu.engine.quadrature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import org.petrifmu.engine.distribution.StandardNormal;

/**
 * The mean of f(z) for a standard normal z, by adaptive Clenshaw-Curtis quadrature, for an f with jumps or kinks at unknown
 * places. On each panel f phi is interpolated at the Chebyshev points, both ends among them, so no jump falls between two
 * panels. The sizes of the last coefficients estimate the error, and the panel with the largest is halved.
 */
final class ClenshawCurtis {
    private static final int DEGREE = 16;

    /** Even and odd ones, which do not vanish together by chance. Their sum exceeds the error that a jump causes. */
    private static final int LAST_COEFFICIENTS = 4;

    private static final int FIRST_WIDTH = 2;

    /** A jump takes about 25 halvings. */
    private static final int MOST_PANELS = 600;

    /** An error that remains in so narrow a panel comes from a pole, and has no bound. */
    private static final double LEAST_WIDTH = 1e-13;

    /** Row k gives the coefficient of the Chebyshev polynomial T_k from the values at the points. */
    private static final double[][] TRANSFORM = new double[DEGREE + 1][DEGREE + 1];

    private static final double[] WEIGHTS = new double[DEGREE + 1];

    static {
        for (int k = 0; k <= DEGREE; k++) {
            for (int j = 0; j <= DEGREE; j++) {
                TRANSFORM[k][j] = Math.cos(Math.PI * j * k / DEGREE)
                        * (j % DEGREE == 0 ? 1 : 2)
                        * (k % DEGREE == 0 ? 0.5 : 1)
                        / DEGREE;
                WEIGHTS[j] += k % 2 == 0 ? TRANSFORM[k][j] / (1 - k * k) : 0;
            }
        }
    }

    /** {@code errors} are the rule's own; those of the function are in the sum. */
    private record Panel(double from, double to, Values sum, double[] errors) {}

    private ClenshawCurtis() {}

    /** The errors may exceed the tolerance. */
    static Values mean(DoubleFunction<Values> function, ScoreRange range, Tolerance tolerance) {
        List<Panel> panels = new ArrayList<>();
        for (int from = range.first; from < range.last; from += FIRST_WIDTH) {
            panels.add(panel(
                    function, ScoreRange.OFFSET + from, ScoreRange.OFFSET + Math.min(range.last, from + FIRST_WIDTH)));
        }
        while (true) {
            Values sum = Values.zeros(range.remainders.length);
            panels.forEach(each -> sum.add(1, each.sum()));
            int worst = -1;
            for (int i = 0; i < sum.size(); i++) {
                int quantity = i;
                double error = panels.stream()
                        .mapToDouble(each -> each.errors()[quantity])
                        .sum();
                worst = error > tolerance.allowed(i) + 2 * sum.errors()[i] + range.remainders[i] ? i : worst;
                sum.errors()[i] += error;
            }
            if (worst < 0 || panels.size() >= MOST_PANELS) {
                return sum;
            }
            int quantity = worst;
            Panel halved = Collections.max(panels, Comparator.comparingDouble(each -> each.errors()[quantity]));
            if (halved.to() - halved.from() < LEAST_WIDTH) {
                for (int i = 0; i < sum.size(); i++) {
                    sum.errors()[i] = halved.errors()[i] > tolerance.allowed(i)
                                    && !tolerance.integrand().isProbability(i)
                            ? Double.POSITIVE_INFINITY
                            : sum.errors()[i];
                }
                return sum;
            }
            double middle = (halved.from() + halved.to()) / 2;
            panels.set(panels.indexOf(halved), panel(function, halved.from(), middle));
            panels.add(panel(function, middle, halved.to()));
        }
    }

    private static Panel panel(DoubleFunction<Values> function, double from, double to) {
        int size = function.apply(from).size();
        Values sum = Values.zeros(size);
        double[][] coefficients = new double[size][LAST_COEFFICIENTS];
        for (int j = 0; j <= DEGREE; j++) {
            double share = 2 * j == DEGREE ? 0.5 : (1 - Math.cos(Math.PI * j / DEGREE)) / 2;
            double z = from * (1 - share) + to * share;
            double weight = (to - from) * StandardNormal.density(z);
            Values values = function.apply(z);
            sum.add(weight * WEIGHTS[j], values);
            for (int i = 0; i < size; i++) {
                for (int k = 0; k < LAST_COEFFICIENTS; k++) {
                    coefficients[i][k] += TRANSFORM[DEGREE - k][j] * weight * values.values()[i];
                }
            }
        }
        return new Panel(
                from,
                to,
                sum,
                Arrays.stream(coefficients)
                        .mapToDouble(each -> Arrays.stream(each).map(Math::abs).sum())
                        .toArray());
    }
}
