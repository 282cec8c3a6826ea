package org.petrifmu.engine.regenerative;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.petrifmu.engine.markov.SolverMonitor;
import org.petrifmu.engine.markov.StateVector;
import org.petrifmu.engine.markov.Vectors;

/**
 * The Markov renewal equation in discrete time, V(m) = L(m) + sum over j &lt;= m of K(j) V(m - j). V(m) is a value m steps
 * after a regeneration in each state, K(j) the probability of the next regeneration j steps later, and L(m) the part
 * of the value that comes before it. Any number of regenerations can fall into one step, so I - K(0) is solved by
 * elimination; as in Grassmann, Taksar and Heyman's method each pivot is the sum of what leaves, and nothing is subtracted.
 */
final class RenewalEquation {
    private final RegenerativeProcess process;
    private final SolverMonitor monitor;
    private final int steps;

    /** For each state, each of its targets and each lag. A row stays empty until something is added to it. */
    private final double[][][] kernel;

    private final int[] lengths;

    /** For each state, reward and lag: the reward spread like the kernel, and the mean rate in that step. */
    private final double[][][] earned;

    private final double[][][] rates;

    /** For each state, the probability that the next regeneration is in a later step. */
    private final double[] later;

    /** For each state, the part of that which returns to it one step later, besides the kernel. */
    private final double[] carried;

    private double[][] factors = new double[0][];

    /** For each row of the factors, the columns between which they are not all 0. */
    private final int[] firstFactors;

    private final int[] lastFactors;

    /** The part of a row of the kernel that is convolved: from the first lag after 0 that has any weight, to the last. */
    private record Band(int target, double[] weights, int first, int end) {}

    /** {@code lags} says for how many steps each state's kernel lasts. */
    RenewalEquation(RegenerativeProcess process, int steps, IntUnaryOperator lags, SolverMonitor monitor) {
        this.process = process;
        this.steps = steps;
        this.monitor = monitor;
        int columns = process.initial().earned().length;
        kernel = new double[process.size()][][];
        earned = new double[process.size()][][];
        rates = new double[process.size()][][];
        lengths = new int[process.size()];
        for (int state = 0; state < process.size(); state++) {
            int length = Math.min(steps, lags.applyAsInt(state));
            lengths[state] = length;
            kernel[state] = new double[process.targets(state).length][0];
            earned[state] = new double[columns][length];
            rates[state] = new double[columns][length];
        }
        later = new double[process.size()];
        firstFactors = new int[process.size()];
        lastFactors = new int[process.size()];
        carried = new double[process.size()];
    }

    /**
     * Spreads a sample over the lags from {@code first} on.
     *
     * @param leaving 1 minus its share of lag 0, computed without cancellation
     */
    void add(int state, SubordinatedChain.Sample sample, int first, double[] shares, double leaving) {
        int flows = 0;
        for (int i = 0; i < kernel[state].length; i++) {
            if (sample.flows()[i] > 0) {
                kernel[state][i] = kernel[state][i].length == 0 ? new double[lengths[state]] : kernel[state][i];
                flows++;
            }
        }
        spread(kernel[state], sample.flows(), first, shares);
        spread(earned[state], sample.earned(), first, shares);
        later[state] += leaving * Vectors.sum(sample.flows(), sample.flows().length);
        monitor.spend(
                3.0 * kernel[state].length + (10 + shares.length / 2.0) * (1 + flows + 2 * sample.earned().length));
    }

    /** Spreads a sample's rewards over the mean rates of the steps. */
    void addRates(int state, SubordinatedChain.Sample sample, int first, double[] perTime) {
        spread(rates[state], sample.earned(), first, perTime);
    }

    private static void spread(double[][] rows, double[] amounts, int first, double[] shares) {
        for (int row = 0; row < amounts.length; row++) {
            int count = amounts[row] == 0 ? 0 : Math.min(shares.length, rows[row].length - first);
            for (int i = 0; i < count; i++) {
                rows[row][first + i] += amounts[row] * shares[i];
            }
        }
    }

    /** The probability that no regeneration comes within the samples; a memoryless state may then start anew. */
    void addRest(int state, double probability, boolean startsAnew) {
        later[state] += probability;
        carried[state] = startsAnew ? probability : 0;
    }

    /** The value after each number of steps, from the initial distribution. The question's time is of no account. */
    double[] solve(Question question) {
        factors = factors.length == 0 ? eliminate() : factors;
        int size = process.size();
        StateVector initial = process.initial();
        // The values are stored backwards in time, so that a convolution runs forwards through both arrays.
        double[][] values = new double[size][steps];
        double[] accumulated = new double[size];
        double[] next = new double[size];
        double[] series = new double[steps];
        double before =
                switch (question.kind()) {
                    case RATE -> 0;
                    case EARNED -> initial.earned()[question.column()];
                    case REACHED -> initial.probabilities()[process.target()];
                };
        double[][] local = IntStream.range(0, size)
                .mapToObj(state -> local(question, state))
                .toArray(double[][]::new);
        Band[][] bands = IntStream.range(0, size).mapToObj(this::bands).toArray(Band[][]::new);
        for (int step = 0; step < steps; step++) {
            int at = steps - 1 - step;
            double work = 0;
            for (int state = 0; state < size; state++) {
                work += 20.0 + Math.max(0, (double) lastFactors[state] - firstFactors[state]);
                double own = step < local[state].length ? local[state][step] : 0;
                accumulated[state] += own;
                double sum = question.kind() == Question.Kind.RATE ? own : accumulated[state];
                sum += step > 0 ? carried[state] * values[state][at + 1] : 0;
                for (Band band : bands[state]) {
                    int lags = Math.min(step + 1, band.end);
                    sum += convolve(band.weights, values[band.target], at, band.first, lags);
                    work += 10 + Math.max(0, lags - band.first) / 2.0;
                }
                next[state] = sum;
            }
            substitute(next);
            for (int state = 0; state < size; state++) {
                values[state][at] = next[state];
            }
            series[step] = before + initial.mean(next);
            monitor.spend(work);
        }
        return series;
    }

    /** The target earns nothing, so its values are all 0 and it is left out. */
    private Band[] bands(int state) {
        int[] targets = process.targets(state);
        List<Band> bands = new ArrayList<>();
        for (int i = 0; i < targets.length; i++) {
            double[] weights = kernel[state][i];
            IntSummaryStatistics lags = IntStream.range(1, weights.length)
                    .filter(lag -> weights[lag] > 0)
                    .summaryStatistics();
            if (lags.getCount() > 0 && targets[i] != process.target()) {
                bands.add(new Band(targets[i], weights, lags.getMin(), lags.getMax() + 1));
            }
        }
        return bands.toArray(Band[]::new);
    }

    private static double convolve(double[] weights, double[] values, int at, int first, int lags) {
        double odd = 0;
        double even = 0;
        int lag = first;
        for (; lag + 1 < lags; lag += 2) {
            odd += weights[lag] * values[at + lag];
            even += weights[lag + 1] * values[at + lag + 1];
        }
        return odd + even + (lag < lags ? weights[lag] * values[at + lag] : 0);
    }

    private double[] local(Question question, int state) {
        return switch (question.kind()) {
            case RATE -> rates[state][question.column()];
            case EARNED -> earned[state][question.column()];
            case REACHED ->
                IntStream.range(0, kernel[state].length)
                        .filter(i -> process.targets(state)[i] == process.target())
                        .mapToObj(i -> kernel[state][i])
                        .findFirst()
                        .orElse(new double[0]);
        };
    }

    /** The LU factors of I - K(0), with the signs left out and the pivots on the diagonal. */
    private double[][] eliminate() {
        int size = process.size();
        double[][] matrix = new double[size][size];
        double[] leaving = later.clone();
        for (int state = 0; state < size; state++) {
            for (int i = 0; i < kernel[state].length; i++) {
                matrix[state][process.targets(state)[i]] = kernel[state][i].length == 0 ? 0 : kernel[state][i][0];
            }
        }
        for (int pivot = 0; pivot < size; pivot++) {
            double[] row = matrix[pivot];
            row[pivot] = leaving[pivot] + Arrays.stream(row, pivot + 1, size).sum();
            int updated = 1;
            for (int state = pivot + 1; state < size; state++) {
                double factor = matrix[state][pivot] / row[pivot];
                matrix[state][pivot] = factor;
                leaving[state] += factor * leaving[pivot];
                for (int column = pivot + 1; column < size && factor > 0; column++) {
                    matrix[state][column] += factor * row[column];
                }
                updated += factor > 0 ? 1 : 0;
            }
            IntSummaryStatistics columns =
                    IntStream.range(0, size).filter(column -> row[column] != 0).summaryStatistics();
            firstFactors[pivot] = columns.getMin();
            lastFactors[pivot] = columns.getMax();
            monitor.spend((double) updated * size);
        }
        return matrix;
    }

    private void substitute(double[] vector) {
        for (int state = 0; state < vector.length; state++) {
            for (int earlier = firstFactors[state]; earlier < state; earlier++) {
                vector[state] += factors[state][earlier] * vector[earlier];
            }
        }
        for (int state = vector.length - 1; state >= 0; state--) {
            for (int other = state + 1; other <= lastFactors[state]; other++) {
                vector[state] += factors[state][other] * vector[other];
            }
            vector[state] /= factors[state][state];
        }
    }
}
