package org.petrifmu.engine.lifetime;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.petrifmu.engine.markov.Vectors;

/**
 * Projected Newton's method for a local maximum of a smooth function within a box: x' = x + |H|^-1 g. The Hessian H
 * comes from differences of the exact gradient g. |H| has the absolute values of its eigenvalues, so that a step leads
 * uphill from a saddle too.
 */
final class NewtonMaximizer {
    private static final int MOST_STEPS = 150;
    private static final double LONGEST_STEP = 4;
    /** Below this eigenvalue of the Hessian scaled to a unit diagonal, a maximum is a ridge. */
    private static final double FLATTEST = 1e-8;

    private static final double LARGEST_ENTRY = 1e30;

    /** A function that writes its gradient into an array of zeros. */
    interface Objective {
        double at(double[] x, double[] gradient);
    }

    /** Where the iteration ended, and whether it converged there. */
    record Maximum(double[] x, double value, boolean converged) {}

    private final Objective objective;
    private final double[] low;
    private final double[] high;

    NewtonMaximizer(Objective objective, double[] low, double[] high) {
        this.objective = objective;
        this.low = low;
        this.high = high;
    }

    /** Stops after a step that promised to gain less than {@code gain}. */
    Maximum maximize(double[] start, double gain) {
        double[] x = start.clone();
        double[] gradient = new double[x.length];
        double value = objective.at(x, gradient);
        for (int count = 0; count < MOST_STEPS && Double.isFinite(value + Vectors.dot(gradient, gradient)); count++) {
            double[] step = step(x, gradient);
            double promise = Vectors.dot(step, gradient);
            double noise = 1e-13 * Math.abs(value);
            double length = longest(x, step);
            boolean moved = false;
            for (int cut = 0; cut < 30 && !moved && promise > 0; cut++) {
                double[] next = along(x, step, length);
                double[] slope = new double[x.length];
                double reached = objective.at(next, slope);
                moved = reached >= value + 1e-4 * length * promise - noise
                        && Double.isFinite(Vectors.dot(slope, slope));
                if (moved) {
                    x = next;
                    gradient = slope;
                    value = reached;
                }
                length /= 3;
            }
            if (!moved || promise < gain + noise * 1e-3) {
                return new Maximum(x, value, promise < Math.max(gain, 1e-7));
            }
        }
        return new Maximum(x, value, false);
    }

    /** Whether the function curves down every way from here, and the next step would be short. */
    boolean isStrictMaximum(double[] x) {
        double[] gradient = new double[x.length];
        objective.at(x, gradient);
        int[] free = IntStream.range(0, x.length)
                .filter(i -> x[i] > low[i] && x[i] < high[i])
                .toArray();
        if (free.length == 0) {
            return true;
        }
        double[][] ahead = curvature(x, gradient, free, 1e-6);
        double[][] behind = curvature(x, gradient, free, -1e-6);
        for (int i : free) {
            for (int j : free) {
                ahead[i][j] = (ahead[i][j] + behind[i][j]) / 2;
            }
            if (!(ahead[i][i] > 1e-9) || !Double.isFinite(Vectors.dot(ahead[i], ahead[i]))) {
                return false;
            }
        }
        return Arrays.stream(scaled(ahead, free).getRealEigenvalues()).allMatch(value -> value > FLATTEST)
                && Arrays.stream(solve(ahead, gradient, free)).allMatch(move -> Math.abs(move) < 1e-3);
    }

    /** The variance, by the curvature at x, of a quantity with this gradient. */
    double variance(double[] x, double[] direction) {
        double[] gradient = new double[x.length];
        objective.at(x, gradient);
        int[] free = IntStream.range(0, x.length).filter(i -> low[i] < high[i]).toArray();
        return Vectors.dot(direction, solve(curvature(x, gradient, free, 1e-7), direction, free));
    }

    private double[] step(double[] x, double[] gradient) {
        int[] free = IntStream.range(0, x.length)
                .filter(i -> low[i] < high[i] && !leaves(x, gradient, i))
                .toArray();
        double[][] curvature = curvature(x, gradient, free, 1e-7);
        while (true) {
            double[] step = solve(curvature, gradient, free);
            int[] staying = Arrays.stream(free).filter(i -> !leaves(x, step, i)).toArray();
            if (staying.length == free.length) {
                return step;
            }
            free = staying;
        }
    }

    private boolean leaves(double[] x, double[] direction, int i) {
        return (x[i] <= low[i] && direction[i] < 0) || (x[i] >= high[i] && direction[i] > 0);
    }

    private double longest(double[] x, double[] step) {
        double length = 1;
        for (int i = 0; i < x.length; i++) {
            double room = Math.min(LONGEST_STEP, step[i] > 0 ? high[i] - x[i] : x[i] - low[i]);
            if (step[i] != 0) {
                // A little too far, so that the clamp lands on the side exactly.
                length = Math.min(length, (room + 1e-12) / Math.abs(step[i]));
            }
        }
        return length;
    }

    private double[] along(double[] x, double[] step, double length) {
        double[] next = new double[x.length];
        Arrays.setAll(next, i -> Math.max(low[i], Math.min(high[i], x[i] + length * step[i])));
        return next;
    }

    /** Minus the Hessian. */
    private double[][] curvature(double[] x, double[] gradient, int[] free, double shift) {
        double[][] matrix = new double[x.length][x.length];
        for (int i : free) {
            double[] near = x.clone();
            near[i] += shift;
            double[] slope = new double[x.length];
            objective.at(near, slope);
            for (int j : free) {
                double half = (gradient[j] - slope[j]) / shift / 2;
                matrix[i][j] += half;
                matrix[j][i] += half;
            }
        }
        return matrix;
    }

    private static double[] solve(double[][] curvature, double[] right, int[] free) {
        double[] solution = new double[right.length];
        if (free.length == 0) {
            return solution;
        }
        EigenDecomposition eigen = scaled(curvature, free);
        for (int k = 0; k < free.length; k++) {
            double[] vector = eigen.getEigenvector(k).toArray();
            double share = 0;
            for (int i = 0; i < free.length; i++) {
                vector[i] /= unit(curvature, free[i]);
                share += vector[i] * right[free[i]];
            }
            share /= Math.max(Math.abs(eigen.getRealEigenvalue(k)), FLATTEST / 10);
            for (int i = 0; i < free.length; i++) {
                solution[free[i]] += share * vector[i];
            }
        }
        return solution;
    }

    private static EigenDecomposition scaled(double[][] curvature, int[] free) {
        double[][] matrix = new double[free.length][free.length];
        for (int i = 0; i < free.length; i++) {
            for (int j = 0; j <= i; j++) {
                double entry = curvature[free[i]][free[j]] / unit(curvature, free[i]) / unit(curvature, free[j]);
                // The decomposition does not converge where an entry's square underflows or overflows.
                entry = Math.abs(entry) < 1 / LARGEST_ENTRY ? 0 : entry;
                matrix[i][j] = Math.abs(entry) < LARGEST_ENTRY ? entry : i == j ? 1 : 0;
                matrix[j][i] = matrix[i][j];
            }
        }
        return new EigenDecomposition(new Array2DRowRealMatrix(matrix, false));
    }

    private static double unit(double[][] curvature, int i) {
        double size = Math.abs(curvature[i][i]);
        return Double.isFinite(size) ? Math.sqrt(Math.max(1e-12, size)) : 1e6;
    }
}
