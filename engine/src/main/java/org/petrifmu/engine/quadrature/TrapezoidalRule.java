package org.petrifmu.engine.quadrature;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.petrifmu.engine.distribution.StandardNormal;

/**
 * The mean of f(z) for a standard normal z, by the trapezoidal rule: the sum of f(z) phi(z) over equally spaced z, divided
 * by the sum of phi(z). For an analytic f, halving the step at least squares the error, so the change from the last
 * halving bounds the error with a wide margin.
 */
final class TrapezoidalRule {
    /** The steps in one unit of z. A function that needs more has features so sharp that adaptive panels cost less. */
    private static final int MOST_STEPS = 8;

    private TrapezoidalRule() {}

    /** Empty if the rule does not converge. The function is asked more than once for a score. */
    static Optional<Values> mean(DoubleFunction<Values> function, ScoreRange range, Tolerance tolerance) {
        Values coarse = sum(function, range, 2);
        for (int steps = 1; steps <= MOST_STEPS; steps *= 2) {
            Values fine = sum(function, range, 1.0 / steps);
            Values result = new Values(fine.values(), fine.errors().clone());
            boolean converged = true;
            for (int i = 0; i < fine.size(); i++) {
                double change = Math.abs(fine.values()[i] - coarse.values()[i]);
                converged &=
                        change <= tolerance.allowed(i) + fine.errors()[i] + coarse.errors()[i] + range.remainders[i];
                result.errors()[i] += change;
            }
            if (converged) {
                return Optional.of(result);
            }
            coarse = fine;
        }
        return Optional.empty();
    }

    private static Values sum(DoubleFunction<Values> function, ScoreRange range, double step) {
        double[] scores = IntStream.rangeClosed(
                        (int) Math.ceil(range.first / step), (int) Math.floor(range.last / step))
                .mapToDouble(k -> ScoreRange.OFFSET + k * step)
                .toArray();
        double total = Arrays.stream(scores).map(StandardNormal::density).sum();
        Values sum = Values.zeros(range.remainders.length);
        for (double z : scores) {
            sum.add(StandardNormal.density(z) / total, function.apply(z));
        }
        return sum;
    }
}
