package org.petrifmu.engine.markov;

import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * The dense transition probabilities over a span of time, from one set of states to another, with the rewards earned
 * in it. As in {@link TransitionMatrix}, nothing is subtracted and the rows are brought back to a sum of 1 after each
 * product, so a power of any height keeps its small entries.
 */
public final class StochasticMatrix {
    /** Entries below this are dropped before their products turn subnormal and slow. */
    private static final double NEGLIGIBLE = 1e-150;

    /** A state's probabilities, followed by its rewards. */
    private final double[][] rows;

    private final int columns;

    /** Of one span and one product at each level; see {@link #relativeError}. */
    private final double rounding;

    private final double spans;
    private final double truncationError;

    private StochasticMatrix(double[][] rows, int columns, double rounding, double spans, double truncationError) {
        this.rows = rows;
        this.columns = columns;
        this.rounding = rounding;
        this.spans = spans;
        this.truncationError = truncationError;
        for (double[] row : rows) {
            Vectors.normalise(row, columns);
            for (int state = 0; state < columns; state++) {
                row[state] = row[state] < NEGLIGIBLE ? 0 : row[state];
            }
        }
    }

    /** From what becomes of each state. */
    public static StochasticMatrix of(int states, IntFunction<StateVector> outcomes) {
        double[][] rows = new double[states][];
        int columns = 0;
        double rounding = 0;
        double spans = 1;
        double truncationError = 0;
        for (int state = 0; state < states; state++) {
            StateVector outcome = outcomes.apply(state);
            columns = outcome.probabilities().length;
            rows[state] = Arrays.copyOf(outcome.probabilities(), columns + outcome.earned().length);
            System.arraycopy(outcome.earned(), 0, rows[state], columns, outcome.earned().length);
            rounding = Math.max(rounding, outcome.rounding() + outcome.perturbation());
            spans = Math.max(spans, outcome.spans());
            truncationError = Math.max(truncationError, outcome.truncationError());
        }
        return new StochasticMatrix(rows, columns, rounding, spans, truncationError);
    }

    /** The work of moving one vector through a square matrix of this size. */
    public static double rowWork(int size) {
        return 20 + size * (2 + size / 4.0);
    }

    /** This span, followed by another. */
    public StochasticMatrix then(StochasticMatrix later, SolverMonitor monitor) {
        int width = later.rows[0].length;
        double[][] product = new double[rows.length][width];
        // In blocks of rows, each row of the right factor is fetched from memory once for many uses.
        for (int block = 0; block < rows.length; block += 16) {
            int end = Math.min(rows.length, block + 16);
            for (int state = block; state < end; state++) {
                System.arraycopy(rows[state], columns, product[state], later.columns, width - later.columns);
            }
            for (int via = 0; via < columns; via++) {
                for (int state = block; state < end; state++) {
                    Vectors.addScaled(product[state], rows[state][via], later.rows[via], width);
                }
            }
            monitor.spend((end - block) * rowWork(columns));
        }
        return new StochasticMatrix(
                product,
                later.columns,
                Math.max(rounding, later.rounding) + Rounding.of(8 + 2 * Math.sqrt(columns)),
                spans + later.spans,
                truncationError + later.truncationError);
    }

    /** Where a distribution is after the span. */
    public StateVector move(StateVector start, SolverMonitor monitor) {
        double[] result = new double[rows[0].length];
        System.arraycopy(start.earned(), 0, result, columns, start.earned().length);
        int used = 0;
        for (int state = 0; state < start.probabilities().length; state++) {
            Vectors.addScaled(result, start.probabilities()[state], rows[state], result.length);
            used += start.probabilities()[state] > 0 ? 1 : 0;
        }
        monitor.spend(50 + rows.length + used * (2 + result.length / 4.0));
        return new StateVector(
                Arrays.copyOf(result, columns),
                Arrays.copyOfRange(result, columns, result.length),
                start.rounding() + Rounding.of(8 + 2 * Math.sqrt(columns)),
                Math.max(start.perturbation(), rounding),
                start.spans() + spans,
                start.truncationError() + truncationError);
    }

    /** The chain in continuous time that has the long run of this square matrix, if the span lasts so long. */
    public EquivalentChain repeatedEvery(double period, StateVector initial, int target) {
        RateMatrix.Builder rates = new RateMatrix.Builder();
        double[][] rewards = new double[rows[0].length - columns][rows.length];
        for (int state = 0; state < rows.length; state++) {
            for (int next = 0; next < columns; next++) {
                rates.add(next, next == state ? 0 : rows[state][next] / period);
            }
            rates.endRow();
            for (int r = 0; r < rewards.length; r++) {
                rewards[r][state] = rows[state][columns + r] / period;
            }
        }
        return new EquivalentChain(rates.build(), rewards, initial, target, relativeError(), truncationError / period);
    }

    /** As {@link TransitionMatrix#relativeError}. */
    private double relativeError() {
        return rounding * Math.min(spans, 256 + columns);
    }
}
