package org.petrifmu.engine.markov;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** The Gauss-Legendre rule on [0, 1], which is exact for polynomials of a degree below twice its number of points. */
public record GaussLegendre(double[] points, double[] weights) {
    public static final GaussLegendre FOUR = of(4);
    public static final GaussLegendre EIGHT = of(8);

    private static GaussLegendre of(int count) {
        GaussIntegrator rule = new GaussIntegratorFactory().legendre(count, 0, 1);
        return new GaussLegendre(
                IntStream.range(0, count).mapToDouble(rule::getPoint).toArray(),
                IntStream.range(0, count).mapToDouble(rule::getWeight).toArray());
    }

    public double integral(DoubleUnaryOperator function, double from, double to) {
        double sum = 0;
        for (int i = 0; i < points.length; i++) {
            sum += weights[i] * function.applyAsDouble(from + points[i] * (to - from));
        }
        return sum * (to - from);
    }
}
