package org.petrifmu.engine.regenerative;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.petrifmu.engine.markov.SolverMonitor;
import org.petrifmu.engine.markov.Vectors;

/**
 * The Laplace transform K(s) of a semi-Markov kernel at one complex s, on which I - K(s) is solved by Gaussian
 * elimination, state by state. Each pivot is summed from what leaves its state, so none cancels. What is left after some
 * states is the kernel of the process that is watched only in the others.
 */
final class TransformedKernel {
    /** In radians over a panel. The quadrature cannot follow more, and such a smooth part averages out. */
    private static final double WIDEST_PANEL = 10;

    private final int size;

    /** The last column holds what leaves the matrix, and the last row the initial distribution. */
    private final double[][] real;

    private final double[][] imaginary;
    private final SolverMonitor monitor;
    private int eliminated;

    /** At s = damping + i frequency. {@code places} has each state's place in the elimination. */
    TransformedKernel(
            RegenerativeProcess process,
            List<List<SubordinatedChain.Sample>> rows,
            int[] places,
            Complex s,
            SolverMonitor monitor) {
        this.monitor = monitor;
        size = places.length;
        real = new double[size + 1][size + 1];
        imaginary = new double[size + 1][size + 1];
        double[] initial = process.initial().probabilities();
        for (int state = 0; state < size; state++) {
            int[] columns = IntStream.of(process.targets(state))
                    .map(next -> places[next])
                    .toArray();
            transform(rows.get(state), columns, s, real[places[state]], imaginary[places[state]]);
            real[size][places[state]] = initial[state];
        }
    }

    /** Eliminates the states up to a place, and returns their pivots. */
    Complex[] eliminateUpTo(int end) {
        Complex[] pivots = new Complex[end - eliminated];
        for (int i = 0; i < pivots.length; i++) {
            pivots[i] = eliminate(eliminated++);
        }
        return pivots;
    }

    /** Of an entry between two places that are left. */
    double modulus(int from, int to) {
        return Math.sqrt(real[from][to] * real[from][to] + imaginary[from][to] * imaginary[from][to]);
    }

    /** Of the way from the start to a place that is left. */
    double initialModulus(int to) {
        return modulus(size, to);
    }

    private Complex eliminate(int place) {
        Complex pivot = new Complex(
                Arrays.stream(real[place], place + 1, size + 1).sum(),
                Arrays.stream(imaginary[place], place + 1, size + 1).sum());
        int updated = 1;
        for (int row = place + 1; row <= size; row++) {
            if (real[row][place] != 0 || imaginary[row][place] != 0) {
                Complex factor = new Complex(real[row][place], imaginary[row][place]).divide(pivot);
                for (int column = place + 1; column <= size; column++) {
                    real[row][column] +=
                            factor.getReal() * real[place][column] - factor.getImaginary() * imaginary[place][column];
                    imaginary[row][column] +=
                            factor.getReal() * imaginary[place][column] + factor.getImaginary() * real[place][column];
                }
                updated++;
            }
        }
        monitor.spend(2.0 * updated * size);
        return pivot;
    }

    private void transform(
            List<SubordinatedChain.Sample> row, int[] columns, Complex s, double[] realRow, double[] imaginaryRow) {
        realRow[size] = row.get(row.size() - 1).beyond();
        int followed = 0;
        for (SubordinatedChain.Sample sample : row) {
            double mass = Vectors.sum(sample.flows(), columns.length);
            if (mass == 0 || (s.getReal() + s.getImaginary()) * sample.width() > WIDEST_PANEL) {
                realRow[size] += mass;
                continue;
            }
            double lost = -Math.expm1(-s.getReal() * sample.time());
            double halfSine = Math.sin(s.getImaginary() * sample.time() / 2);
            double versine = 2 * halfSine * halfSine;
            double sine = (1 - lost) * Math.sin(s.getImaginary() * sample.time());
            for (int i = 0; i < columns.length; i++) {
                realRow[columns[i]] += sample.flows()[i] * (1 - lost) * (1 - versine);
                imaginaryRow[columns[i]] -= sample.flows()[i] * sine;
            }
            realRow[size] += mass * (lost + (1 - lost) * versine);
            imaginaryRow[size] += mass * sine;
            followed++;
        }
        monitor.spend(row.size() * (2.0 + columns.length) + followed * (30.0 + 2 * columns.length));
    }
}
