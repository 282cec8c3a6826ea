package org.petrifmu.engine.markov;

import java.util.function.UnaryOperator;

/**
 * The means of some quantities at any time up to a horizon, from one run of {@link Uniformization}: m(t) = sum over k of
 * Poisson(k; qt) m(k), where m(k) are the means after k steps. It suits a short horizon, and many times within it.
 */
public final class UniformizedSeries {
    private final double rate;
    private final double[][] terms;

    /** {@code means} gives the quantities for a distribution, and has to be linear. */
    UniformizedSeries(Stage stage, double[] start, double horizon, UnaryOperator<double[]> means) {
        rate = stage.uniformizationRate;
        terms = new double[PoissonWeights.of(rate * horizon).last() + 1][];
        double[] now = start.clone();
        for (int k = 0; k < terms.length; k++) {
            terms[k] = means.apply(now);
            double[] next = new double[now.length];
            Uniformization.step(stage, now, next);
            now = next;
        }
    }

    public double[] at(double time) {
        PoissonWeights poisson = PoissonWeights.of(rate * time);
        double[] means = new double[terms[0].length];
        for (int k = 0; k <= poisson.last() && k < terms.length; k++) {
            Vectors.addScaled(means, poisson.exactly()[k], terms[k], means.length);
        }
        return means;
    }
}
