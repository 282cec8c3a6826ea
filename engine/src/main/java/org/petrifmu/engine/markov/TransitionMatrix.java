package org.petrifmu.engine.markov;

import java.util.Arrays;

/**
 * The matrix exponential P(t) = exp(Qt) by scaling and squaring, with the rewards that each initial state earns in that
 * time. A short time is solved by uniformization, and P(2t) = P(t)^2, so the cost grows only with the logarithm of qt.
 * The matrix is dense, which limits it to chains that {@link #fits fit} in memory.
 *
 * <p>No entry is ever negative, which preserves tiny probabilities. Rows are brought back to a sum of 1 after each
 * product; otherwise the rounding of a diagonal near 1 would double with each squaring and swamp the rare transitions.
 */
public final class TransitionMatrix {
    /** Entries below this are dropped before their products turn subnormal and slow. */
    private static final double NEGLIGIBLE = 1e-150;

    private final int size;
    private final int width;

    /** A state's probabilities, followed by its rewards. */
    private double[][] rows;

    private double[][] spare;
    private double rounding;
    private double repeats = 1;
    private double truncationError;

    private TransitionMatrix(Stage shape) {
        size = shape.size();
        width = size + shape.rewards.length;
        rows = new double[size][width];
        spare = new double[size][width];
        for (int state = 0; state < size; state++) {
            rows[state][state] = 1;
        }
    }

    /** Whether the matrices for a chain of this shape fit in memory. */
    public static boolean fits(Stage shape, SolverMonitor monitor) {
        return 6.0 * Double.BYTES * shape.size() * (shape.size() + shape.rewards.length) < monitor.memory() / 2.0;
    }

    /** Over one period of a repeating schedule, up to and including the entry into the next. */
    public static TransitionMatrix of(Schedule schedule, SolverMonitor monitor) {
        Stage first = schedule.stages().get(0);
        TransitionMatrix period = new TransitionMatrix(first);
        double[][] scratch = new double[period.size][period.width];
        period.prependEntry(first);
        for (int index = schedule.stages().size() - 1; index >= 0; index--) {
            Stage stage = schedule.stages().get(index);
            double time = schedule.duration(index);
            if (work(stage, time) < stepwiseWork(stage, time)) {
                period.prepend(of(stage, time, monitor), monitor);
            } else {
                period.prependSteps(stage, time, scratch, monitor);
            }
            if (index > 0) {
                period.prependEntry(stage);
            }
        }
        return period;
    }

    static TransitionMatrix of(Stage stage, double time, SolverMonitor monitor) {
        int halvings = halvings(stage, time);
        TransitionMatrix span = new TransitionMatrix(stage);
        span.prependSteps(stage, Math.scalb(time, -halvings), new double[span.size][span.width], monitor);
        for (int i = 0; i < halvings; i++) {
            span.square(monitor);
        }
        return span;
    }

    private static int halvings(Stage stage, double time) {
        return Math.max(0, Math.getExponent(stage.uniformizationRate * time) + 1);
    }

    /** The work of building the transition matrix of a period. */
    public static double work(Schedule schedule) {
        double work = 0;
        for (int index = 0; index < schedule.stages().size(); index++) {
            Stage stage = schedule.stages().get(index);
            work += Math.min(work(stage, schedule.duration(index)), stepwiseWork(stage, schedule.duration(index)));
        }
        return work;
    }

    static double work(Stage stage, double time) {
        int halvings = halvings(stage, time);
        return stepwiseWork(stage, Math.scalb(time, -halvings)) + (halvings + 1) * productWork(stage);
    }

    private static double stepwiseWork(Stage stage, double time) {
        return stage.work(time) * rowWork(stage.size() + stage.rewards.length);
    }

    static double productWork(Stage shape) {
        return (double) shape.size() * shape.size() * rowWork(shape.size() + shape.rewards.length);
    }

    private static double rowWork(int width) {
        return 2 + width / 4.0;
    }

    /** Uniformization by Horner's rule, on all rows at once. */
    private void prependSteps(Stage stage, double time, double[][] scratch, SolverMonitor monitor) {
        PoissonWeights poisson = PoissonWeights.of(stage.uniformizationRate * time);
        RateMatrix matrix = stage.rates;
        double[][] sum = scratch;
        double[][] next = spare;
        for (int k = poisson.last(); k >= 0; k--) {
            for (int state = 0; state < size; state++) {
                double[] row = next[state];
                Arrays.fill(row, 0);
                Vectors.addScaled(row, poisson.exactly()[k], rows[state], width);
                addRewards(row, poisson.beyond()[k] / stage.uniformizationRate, stage.rewards, state);
                if (k < poisson.last()) {
                    Vectors.addScaled(row, stage.stay[state], sum[state], width);
                    for (int e = matrix.start[state]; e < matrix.start[state + 1]; e++) {
                        Vectors.addScaled(
                                row, matrix.rate(e) / stage.uniformizationRate, sum[matrix.targets[e]], width);
                    }
                }
            }
            double[][] done = next;
            next = sum;
            sum = done;
            monitor.spend(stage.stepWork() * rowWork(width));
        }
        for (int state = 0; state < size; state++) {
            System.arraycopy(sum[state], 0, rows[state], 0, width);
        }
        renormalise();
        rounding += Rounding.of(16 + 4 * stage.uniformizationRate * time);
        truncationError += PoissonWeights.TAIL;
    }

    private void prependEntry(Stage stage) {
        RateMatrix entry = stage.entry;
        if (entry == null) {
            return;
        }
        for (int state = 0; state < size; state++) {
            Arrays.fill(spare[state], 0);
            addRewards(spare[state], 1, stage.entryRewards, state);
            for (int e = entry.start[state]; e < entry.start[state + 1]; e++) {
                Vectors.addScaled(spare[state], entry.rate(e), rows[entry.targets[e]], width);
            }
        }
        swap();
        rounding += Rounding.of(8);
    }

    private void addRewards(double[] row, double factor, double[][] rewards, int state) {
        for (int r = 0; r < rewards.length; r++) {
            row[size + r] += rewards[r].length == 0 ? 0 : factor * rewards[r][state];
        }
    }

    private void prepend(TransitionMatrix earlier, SolverMonitor monitor) {
        multiply(earlier.rows, monitor);
        rounding += earlier.relativeError();
        truncationError += earlier.truncationError;
    }

    void square(SolverMonitor monitor) {
        multiply(rows, monitor);
        repeats *= 2;
        truncationError *= 2;
    }

    private void multiply(double[][] earlier, SolverMonitor monitor) {
        // In blocks of rows, each row of the right factor is fetched from memory once for many uses.
        for (int block = 0; block < size; block += 16) {
            int end = Math.min(size, block + 16);
            for (int state = block; state < end; state++) {
                Arrays.fill(spare[state], 0);
                System.arraycopy(earlier[state], size, spare[state], size, width - size);
            }
            for (int via = 0; via < size; via++) {
                for (int state = block; state < end; state++) {
                    Vectors.addScaled(spare[state], earlier[state][via], rows[via], width);
                }
            }
            monitor.spend((end - block) * (double) size * rowWork(width));
        }
        swap();
        renormalise();
        rounding += Rounding.of(8 + 2 * Math.sqrt(size));
    }

    private void swap() {
        double[][] old = rows;
        rows = spare;
        spare = old;
    }

    private void renormalise() {
        for (double[] row : rows) {
            Vectors.normalise(row, size);
            for (int state = 0; state < size; state++) {
                row[state] = row[state] < NEGLIGIBLE ? 0 : row[state];
            }
        }
    }

    /** The distribution after the span, followed by the rewards earned in it. */
    double[] applyTo(double[] distribution) {
        double[] result = new double[width];
        for (int state = 0; state < size; state++) {
            Vectors.addScaled(result, distribution[state], rows[state], width);
        }
        return result;
    }

    /** A chain with the same long run as this span repeated, whose unit of time is the span. */
    public RateMatrix asRates() {
        RateMatrix.Builder matrix = new RateMatrix.Builder();
        for (int state = 0; state < size; state++) {
            for (int target = 0; target < size; target++) {
                matrix.add(target, target == state ? 0 : rows[state][target]);
            }
            matrix.endRow();
        }
        return matrix.build();
    }

    public double reward(int index, int state) {
        return rows[state][size + index];
    }

    /**
     * Rounding acts like a relative change of the rates. A probability feels that in proportion to the jumps that lead
     * to it and to its own logarithm, but never more than once for each repeat.
     */
    public double relativeError() {
        return rounding * Math.min(repeats, 256 + size);
    }

    /** Bounds the probability that truncation has misplaced. */
    public double truncationError() {
        return truncationError;
    }
}
