package org.petrifmu.cosim.exchange;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * Single steps of the implicit Runge-Kutta method Radau IIA, of three stages and order 5, for stiff equations. It is L-stable.
 *
 * <p>The stages {@code z_i = h sum_j a_ij f(t + c_j h, x + z_j)} are found by simplified Newton iteration. With {@code A^-1 = T D
 * T^-1} and D block-diagonal, its linear system falls into one of n and one of 2n unknowns. The Jacobian is formed anew at
 * every step, by forward differences. One that is too large makes the iteration seem to converge while it freezes a state, so
 * the result is also checked with the Jacobian at the step's end.
 */
final class RadauIia {
    /** The local error that is estimated grows with this power of the step size. */
    static final int ERROR_ORDER = 4;

    private static final int STAGES = 3;
    private static final double ROOT_6 = Math.sqrt(6);
    private static final double[] NODES = {(4 - ROOT_6) / 10, (4 + ROOT_6) / 10, 1};
    private static final double[][] COEFFICIENTS = {
        {(88 - 7 * ROOT_6) / 360, (296 - 169 * ROOT_6) / 1800, (-2 + 3 * ROOT_6) / 225},
        {(296 + 169 * ROOT_6) / 1800, (88 + 7 * ROOT_6) / 360, (-2 - 3 * ROOT_6) / 225},
        {(16 - ROOT_6) / 36, (16 + ROOT_6) / 36, 1.0 / 9}
    };

    /** With these, {@code f(t, x) + sum_i e_i z_i / h} vanishes for a solution that is a cubic polynomial. */
    private static final double[] ERROR_WEIGHTS = {(-13 - 7 * ROOT_6) / 3, (-13 + 7 * ROOT_6) / 3, -1.0 / 3};

    private static final RealMatrix INVERSE = MatrixUtils.inverse(MatrixUtils.createRealMatrix(COEFFICIENTS));
    private static final EigenDecomposition EIGEN = new EigenDecomposition(INVERSE);
    private static final double[][] T = EIGEN.getV().getData();
    private static final double[][] T_INVERSE =
            MatrixUtils.inverse(EIGEN.getV()).getData();
    private static final double[][] D = EIGEN.getD().getData();

    /** The rows of D's real eigenvalue, then those of its complex pair. */
    private static final int[][] BLOCKS =
            EIGEN.getImagEigenvalue(0) == 0 ? new int[][] {{0}, {1, 2}} : new int[][] {{2}, {0, 1}};

    /** An iteration that needs more is better served by a shorter step. */
    private static final int MOST_ITERATIONS = 8;

    /** The share of the tolerance that the iteration may leave as its error. */
    private static final double ITERATION_ERROR = 1e-3;

    /** The share of the tolerance by which a state is moved for a difference quotient, where it is near 0. */
    private static final double PERTURBATION = 0.01;

    private final HybridModel model;
    private final Tolerance tolerance;
    private final double start;
    private final double[] states;
    private final int count;
    private final double[] slope;
    private final double[][] jacobian;
    private final boolean defined;

    /** The end of the last attempt that got that far. */
    private @Nullable RadauIia successor;

    /** For steps of any size from this point. */
    RadauIia(HybridModel model, Tolerance tolerance, double start, double[] states) {
        this.model = model;
        this.tolerance = tolerance;
        this.start = start;
        this.states = states;
        count = states.length;
        slope = new double[count];
        jacobian = new double[count][count];
        defined = model.evaluate(start, states, slope)
                && IntStream.range(0, count).allMatch(state -> differentiate(state, 1) || differentiate(state, -1));
    }

    private boolean differentiate(int state, int direction) {
        double[] moved = states.clone();
        moved[state] += direction
                * Math.max(Math.sqrt(Math.ulp(1.0)) * Math.abs(states[state]), PERTURBATION * tolerance.of(state, 0));
        double[] other = new double[count];
        if (!model.evaluate(start, moved, other)) {
            return false;
        }
        for (int row = 0; row < count; row++) {
            jacobian[row][state] = (other[row] - slope[row]) / (moved[state] - states[state]);
        }
        return true;
    }

    Trial attempt(double end) {
        if (!defined) {
            return Trial.FAILED;
        }
        double size = end - start;
        List<DecompositionSolver> solvers =
                Arrays.stream(BLOCKS).map(block -> decompose(block, size)).toList();
        double[][] stages =
                solvers.stream().allMatch(DecompositionSolver::isNonSingular) ? iterate(solvers, end) : null;
        if (stages == null) {
            return Trial.FAILED;
        }
        double[] reached = sum(states, stages[STAGES - 1]);
        double[] errors = errors(solvers.get(0), slope, stages, size);
        double[] other = new double[count];
        // The first estimate does not vanish for a fast state that has died away within the step. The second does.
        if (tolerance.norm(errors, states, reached) > 1 && model.evaluate(start, sum(states, errors), other)) {
            errors = errors(solvers.get(0), other, stages, size);
        }
        double error = tolerance.norm(errors, states, reached);
        if (error <= 1) {
            successor = new RadauIia(model, tolerance, end, reached);
            error = Math.max(error, successor.iterationError(stages, size));
        }
        return Double.isNaN(error)
                ? Trial.FAILED
                : new Trial(error, 0, elapsed -> elapsed == size ? reached : collocate(stages, elapsed / size));
    }

    /** For steps from where the last attempt has ended, if that was good. It is handed over, so that no chain of them is kept. */
    @Nullable
    RadauIia takeSuccessor() {
        RadauIia next = successor;
        successor = null;
        return next;
    }

    /** Whether it was made for this very array of states, which an event would have replaced. */
    boolean startsAt(double[] others) {
        return states == others;
    }

    /** What the Jacobian here makes of the residual that a step to this point has left in its last stage. */
    private double iterationError(double[][] stages, double size) {
        DecompositionSolver solver = decompose(BLOCKS[0], size);
        if (!defined || !solver.isNonSingular()) {
            return Double.POSITIVE_INFINITY;
        }
        double[] residual = combination(INVERSE.getRow(STAGES - 1), stages);
        Arrays.setAll(residual, i -> slope[i] - residual[i] / size);
        return tolerance.norm(solve(solver, residual), states, states);
    }

    /** One block of {@code D / h - J}. */
    private DecompositionSolver decompose(int[] block, double size) {
        double[][] matrix = new double[block.length * count][block.length * count];
        for (int a = 0; a < block.length; a++) {
            for (int row = 0; row < count; row++) {
                for (int column = 0; column < count; column++) {
                    matrix[a * count + row][a * count + column] = -jacobian[row][column];
                }
                for (int b = 0; b < block.length; b++) {
                    matrix[a * count + row][b * count + row] += D[block[a]][block[b]] / size;
                }
            }
        }
        return new LUDecomposition(new Array2DRowRealMatrix(matrix, false), Double.MIN_NORMAL).getSolver();
    }

    /** The stages, or null if the iteration does not converge. */
    private double @Nullable [][] iterate(List<DecompositionSolver> solvers, double end) {
        double size = end - start;
        double[][] stages = new double[STAGES][count];
        double[][] slopes = new double[STAGES][count];
        double enough = Math.max(ITERATION_ERROR, 10 * Math.ulp(1.0) / tolerance.relative());
        double previous = Double.NaN;
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            for (int i = 0; i < STAGES; i++) {
                if (!model.evaluate(Math.min(start + NODES[i] * size, end), sum(states, stages[i]), slopes[i])) {
                    return null;
                }
            }
            double[][] corrections = corrections(solvers, stages, slopes, size);
            double norm = 0;
            for (int i = 0; i < STAGES; i++) {
                stages[i] = sum(stages[i], corrections[i]);
                norm = Math.max(norm, tolerance.norm(corrections[i], states, sum(states, stages[i])));
            }
            double rate = norm / previous;
            // At a steady state the corrections are rounding errors, which do not shrink.
            if (norm <= enough * enough || (rate < 1 && norm * rate / (1 - rate) <= enough)) {
                return stages;
            }
            if (rate >= 1 || Double.isNaN(norm)) {
                return null;
            }
            previous = norm;
        }
        return null;
    }

    private double[][] corrections(
            List<DecompositionSolver> solvers, double[][] stages, double[][] slopes, double size) {
        double[][] wanted = product(T_INVERSE, slopes);
        double[][] present = product(D, product(T_INVERSE, stages));
        double[][] corrections = new double[STAGES][];
        for (int b = 0; b < BLOCKS.length; b++) {
            int[] block = BLOCKS[b];
            double[] residual = new double[block.length * count];
            Arrays.setAll(
                    residual, i -> wanted[block[i / count]][i % count] - present[block[i / count]][i % count] / size);
            double[] solved = solve(solvers.get(b), residual);
            for (int a = 0; a < block.length; a++) {
                corrections[block[a]] = Arrays.copyOfRange(solved, a * count, (a + 1) * count);
            }
        }
        return product(T, corrections);
    }

    private double[] errors(DecompositionSolver realBlock, double[] firstSlope, double[][] stages, double size) {
        double[] defect = combination(ERROR_WEIGHTS, stages);
        Arrays.setAll(defect, i -> firstSlope[i] + defect[i] / size);
        return solve(realBlock, defect);
    }

    /** The cubic polynomial through the start and the stages, at this share of the step. */
    private double[] collocate(double[][] stages, double share) {
        double[] weights = new double[STAGES];
        for (int i = 0; i < STAGES; i++) {
            weights[i] = share / NODES[i];
            for (int j = 0; j < STAGES; j++) {
                weights[i] *= i == j ? 1 : (share - NODES[j]) / (NODES[i] - NODES[j]);
            }
        }
        return sum(states, combination(weights, stages));
    }

    private static double[] solve(DecompositionSolver solver, double[] right) {
        return solver.solve(new ArrayRealVector(right, false)).toArray();
    }

    private static double[][] product(double[][] matrix, double[][] rows) {
        double[][] product = new double[STAGES][];
        Arrays.setAll(product, i -> combination(matrix[i], rows));
        return product;
    }

    private static double[] combination(double[] weights, double[][] rows) {
        double[] combined = new double[rows[0].length];
        for (int i = 0; i < combined.length; i++) {
            combined[i] = weights[0] * rows[0][i] + weights[1] * rows[1][i] + weights[2] * rows[2][i];
        }
        return combined;
    }

    private static double[] sum(double[] first, double[] second) {
        return MathArrays.ebeAdd(first, second);
    }
}
