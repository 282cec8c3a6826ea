package org.petrifmu.engine.markov;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;

/**
 * Reduced rank extrapolation: replaces the last iterates x(k) by sum g(k) x(k), where the g(k) add up to 1 and minimise
 * the norm of sum g(k) (x(k+1) - x(k)). It suits a linear iteration whose error lies in a few slow modes. Differences
 * are taken relative to each weight, so that rare states count as much as likely ones and single precision holds them.
 */
final class ReducedRankExtrapolation {
    static final int STEPS = 12;

    /** The coefficients are fitted on about this many states. */
    private static final int SAMPLE = 100_000;

    private static final double RIDGE = 1e-13;

    /** No weight moves by more than this factor, and so none turns negative. */
    private static final double MAX_FACTOR = 4;

    private final float[][] steps;
    private final double[] scales;

    ReducedRankExtrapolation(int size) {
        steps = new float[STEPS][size];
        scales = new double[size];
    }

    void start(double[] weights) {
        for (int state = 0; state < scales.length; state++) {
            scales[state] = 1 / (weights[state] + 1e-200);
        }
    }

    /** Records a step of some states; {@code before} begins with the first of them. */
    void record(int index, double[] before, double[] weights, int from, int to) {
        float[] step = steps[index];
        for (int state = from; state < to; state++) {
            step[state] = (float) ((weights[state] - before[state - from]) * scales[state]);
        }
    }

    /** Moves the last iterate to the best combination, if that promises a gain. */
    void apply(double[] weights) {
        double[][] gram = gram();
        double[] norms = new double[STEPS];
        Arrays.setAll(norms, k -> Math.sqrt(gram[k][k]));
        if (!Arrays.stream(norms).allMatch(norm -> norm > 0 && norm < 1e30)) {
            return;
        }
        double[] sides = new double[STEPS];
        for (int k = 0; k < STEPS; k++) {
            for (int l = 0; l < STEPS; l++) {
                gram[k][l] = k == l ? 1 + RIDGE : gram[k][l] / norms[k] / norms[l];
            }
            sides[k] = norms[STEPS - 1] / norms[k];
        }
        DecompositionSolver solver = new LUDecomposition(new Array2DRowRealMatrix(gram, false), 1e-16).getSolver();
        if (!solver.isNonSingular()) {
            return;
        }
        double[] shares = solver.solve(new ArrayRealVector(sides, false)).toArray();
        // The square of the last step over that of the best combination.
        double gain = Vectors.dot(shares, sides);
        if (!(gain > 1.2)) {
            return;
        }
        double[] undone = new double[STEPS];
        for (int k = 1; k < STEPS; k++) {
            undone[k] = undone[k - 1] + shares[k - 1] * sides[k - 1] / gain;
        }
        for (int state = 0; state < weights.length; state++) {
            double back = 0;
            for (int k = 1; k < STEPS; k++) {
                back += undone[k] * steps[k][state];
            }
            double moved = weights[state] - back / scales[state];
            if (Double.isFinite(moved)) {
                weights[state] = Math.max(weights[state] / MAX_FACTOR, Math.min(weights[state] * MAX_FACTOR, moved));
            }
        }
    }

    private double[][] gram() {
        double[][] gram = new double[STEPS][STEPS];
        int stride = (scales.length / SAMPLE) | 1;
        double[] own = new double[STEPS];
        for (int state = 0; state < scales.length; state += stride) {
            for (int k = 0; k < STEPS; k++) {
                own[k] = steps[k][state];
            }
            for (int k = 0; k < STEPS; k++) {
                Vectors.addScaled(gram[k], own[k], own, STEPS);
            }
        }
        return gram;
    }
}
