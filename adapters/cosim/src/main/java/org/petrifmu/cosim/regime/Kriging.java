package org.petrifmu.cosim.regime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * Universal kriging of several outputs over one set of points: a linear trend plus a rational quadratic covariance of two ranges. Each output
 * takes the nugget with the least error of cross-validation, so exact data are interpolated and noisy ones smoothed. With K the covariance matrix
 * and a = K^-1 y, leaving out the points S gives the residuals ((K^-1)_SS)^-1 a_S. A point is left out together with its near neighbours, which would otherwise hide the error in the gaps between them (buffered cross-validation). Points should have a spread of about 1.
 */
final class Kriging {
    private static final double[] NUGGETS = {1e-8, 1e-6, 1e-4, 1e-2, 1, 1e4};

    /** The position of the least nugget with which errors are spread. An exact fit would swing between two close points. */
    private static final int SMOOTH = 3;

    /** The variances of the mean and of the slopes, so large that the data decide both. */
    private static final double MEAN = 100;

    private static final double SLOPE = 100;

    /** The squares of the two ranges for one dimension, and the variance of the shorter, which follows kinks. */
    private static final double LONG_RANGE = 4;

    private static final double SHORT_RANGE = 0.25;
    private static final double SHORT_VARIANCE = 0.01;

    /** One output's predictor. */
    record Fit(int nugget, double constant, double[] slopes, double[] weights, double[] residuals) {}

    private final double[][] points;
    private final int dimensions;
    private final List<RealMatrix> inverses = new ArrayList<>();

    /** For each nugget, the matrix that turns a into the residuals. */
    private final List<RealMatrix> leavingOut = new ArrayList<>();

    /** Points are near neighbours within the squared distance {@code buffer}. */
    Kriging(double[][] points, int dimensions, double buffer) {
        this.points = points;
        this.dimensions = dimensions;
        for (double nugget : NUGGETS) {
            double[][] covariance = new double[points.length][points.length];
            for (int i = 0; i < points.length; i++) {
                for (int j = 0; j < points.length; j++) {
                    covariance[i][j] = MEAN
                            + SLOPE * dot(points[i], points[j])
                            + correlation(points[i], points[j])
                            + (i == j ? nugget : 0);
                }
            }
            inverses.add(new LUDecomposition(MatrixUtils.createRealMatrix(covariance), 0)
                    .getSolver()
                    .getInverse());
            leavingOut.add(leavingOut(inverses.get(inverses.size() - 1), buffer));
        }
    }

    private RealMatrix leavingOut(RealMatrix inverse, double buffer) {
        RealMatrix rows = MatrixUtils.createRealMatrix(points.length, points.length);
        for (int i = 0; i < points.length; i++) {
            double[] own = points[i];
            int self = i;
            int[] near = IntStream.concat(
                            IntStream.of(i),
                            IntStream.range(0, points.length)
                                    .filter(j -> j != self && squaredDistance(own, points[j]) < buffer)
                                    .limit(points.length / 2))
                    .toArray();
            RealMatrix block = new LUDecomposition(inverse.getSubMatrix(near, near), 0)
                    .getSolver()
                    .getInverse();
            IntStream.range(0, near.length).forEach(k -> rows.setEntry(self, near[k], block.getEntry(0, k)));
        }
        return rows;
    }

    Fit fit(double[] values) {
        return IntStream.range(0, NUGGETS.length)
                .mapToObj(nugget -> fit(nugget, values))
                .min(Comparator.comparingDouble(fit -> StatUtils.sumSq(fit.residuals())))
                .orElseThrow();
    }

    /** The predictor if the values were off by these errors. */
    Fit disturbed(Fit fit, double[] errors) {
        Fit added = fit(Math.max(SMOOTH, fit.nugget()), errors);
        return new Fit(
                fit.nugget(),
                fit.constant() + added.constant(),
                MathArrays.ebeAdd(fit.slopes(), added.slopes()),
                MathArrays.ebeAdd(fit.weights(), added.weights()),
                fit.residuals());
    }

    private Fit fit(int nugget, double[] values) {
        RealMatrix inverse = inverses.get(nugget);
        double mean = StatUtils.mean(values);
        double[] weights =
                inverse.operate(Arrays.stream(values).map(value -> value - mean).toArray());
        double[] slopes = new double[dimensions];
        Arrays.setAll(
                slopes,
                axis -> SLOPE
                        * IntStream.range(0, points.length)
                                .mapToDouble(i -> weights[i] * points[i][axis])
                                .sum());
        return new Fit(
                nugget,
                mean + MEAN * StatUtils.sum(weights),
                slopes,
                weights,
                leavingOut.get(nugget).operate(weights));
    }

    /** What all outputs share at a point. */
    void correlations(double[] point, double[] into) {
        for (int i = 0; i < points.length; i++) {
            into[i] = correlation(point, points[i]);
        }
    }

    double predict(Fit fit, double[] point, double[] correlations) {
        double value = fit.constant() + dot(fit.slopes(), point);
        for (int i = 0; i < points.length; i++) {
            value += fit.weights()[i] * correlations[i];
        }
        return value;
    }

    private double dot(double[] a, double[] b) {
        double sum = 0;
        for (int axis = 0; axis < dimensions; axis++) {
            sum += a[axis] * b[axis];
        }
        return sum;
    }

    private double squaredDistance(double[] a, double[] b) {
        double squared = 0;
        for (int axis = 0; axis < dimensions; axis++) {
            squared += (a[axis] - b[axis]) * (a[axis] - b[axis]);
        }
        return squared;
    }

    private double correlation(double[] a, double[] b) {
        double squared = squaredDistance(a, b);
        double far = LONG_RANGE * Math.max(1, dimensions);
        double near = SHORT_RANGE * Math.max(1, dimensions);
        return (far * (near + squared) + SHORT_VARIANCE * near * (far + squared))
                / ((far + squared) * (near + squared));
    }
}
