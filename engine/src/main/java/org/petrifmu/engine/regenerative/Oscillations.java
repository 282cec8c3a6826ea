package org.petrifmu.engine.regenerative;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.petrifmu.engine.markov.SolverMonitor;
import org.petrifmu.engine.markov.Vectors;

/**
 * Estimates how much is left, at a time t, of the oscillations that are too fast for {@link PostWidderInversion} to
 * see: those of a cycle whose duration hardly varies. If g(w) is the characteristic function of a cycle's duration, a
 * swing of frequency w shrinks by |g(w)| with each of the t w / 2 pi cycles, where the phase of g has come full circle.
 * The pivots of eliminating I - K(iw), for the transformed kernel K, are 1 - g for the cycles through each state.
 */
final class Oscillations {
    /** In radians over t. The inversion still sees slower swings. */
    private static final double SLOWEST = 40;

    /** Below 4 / 3, so that some frequency finds a cycle in the last quarter of its phase. */
    private static final double FREQUENCY_STEP = 1.25;

    /** In radians over a panel. The quadrature cannot follow more, and such a smooth part averages out. */
    private static final double WIDEST_PANEL = 10;

    /** A rate may be far from its mean while more than this share of a swing is left. */
    private static final double MOST_FOR_RATES = 1e-5;

    private static final double NEGLIGIBLE = 1e-12;

    private final RegenerativeProcess process;
    private final List<List<SubordinatedChain.Sample>> rows;
    private final SolverMonitor monitor;

    /** Each state's place in the elimination. Long visits come last, so that a cycle shows at its longest. */
    private final int[] places;

    /** For each pivot: its slowest lasting swing, the most that is left of any, and of any times its period. */
    private final double[] slowest;

    private final double[] amplitudes;
    private final double[] areas;

    Oscillations(
            RegenerativeProcess process,
            List<List<SubordinatedChain.Sample>> rows,
            double time,
            SolverMonitor monitor) {
        this.process = process;
        this.rows = rows;
        this.monitor = monitor;
        double[] durations = rows.stream()
                .mapToDouble(row -> row.stream()
                        .mapToDouble(SubordinatedChain.Sample::waiting)
                        .sum())
                .toArray();
        List<Integer> order = IntStream.range(0, rows.size())
                .boxed()
                .sorted(Comparator.comparing(state -> durations[state]))
                .toList();
        places = new int[rows.size()];
        slowest = new double[places.length];
        amplitudes = new double[places.length];
        areas = new double[places.length];
        IntStream.range(0, places.length).forEach(place -> places[order.get(place)] = place);
        double fastest = 2 * Math.PI * FREQUENCY_STEP / durations[order.get(0)];
        for (double frequency = SLOWEST / time; frequency < fastest; frequency *= FREQUENCY_STEP) {
            Complex[] pivots = pivots(1 / time, frequency);

            if (Stream.of(pivots).allMatch(pivot -> pivot.getImaginary() >= 0)) {
                continue;
            }
            // Returns that are far quicker than the period only repeat a part of the cycle, so they are divided out.
            Complex[] slow = pivots(3 * frequency, 0);
            for (int place = 0; place < pivots.length; place++) {
                Complex gain = Complex.ONE.subtract(pivots[place].divide(slow[place].getReal()));
                if (gain.getImaginary() > 0 && gain.getReal() > 0) {
                    double modulus = Math.min(
                            1,
                            Math.max(
                                    gain.abs(),
                                    Complex.ONE.subtract(pivots[place]).abs()));
                    // The damping 1 / t, which keeps the pivots from 0, has taken a factor of e.

                    double left = Math.E * Math.pow(modulus, time * frequency / (2 * Math.PI));
                    slowest[place] = amplitudes[place] < NEGLIGIBLE ? frequency : slowest[place];
                    amplitudes[place] = Math.max(amplitudes[place], left);
                    areas[place] = Math.max(areas[place], left * 2 * Math.PI / frequency);
                }
            }
        }
    }

    /**
     * The error that they may cause in a value: in a rate its share of the swing, and in a sum what one cycle adds.
     *
     * @param slope the value's mean growth per time unit
     * @param resolved cycles of up to this frequency are left out, since the solver follows them
     */
    double error(Question.Kind kind, double value, double slope, double resolved) {
        double[] sizes = kind == Question.Kind.RATE ? amplitudes : areas;
        double size = IntStream.range(0, sizes.length)
                .filter(place -> slowest[place] > resolved)
                .mapToDouble(place -> sizes[place])
                .max()
                .orElse(0);
        if (kind != Question.Kind.RATE) {
            return size * Math.abs(slope);
        }
        return size > MOST_FOR_RATES ? Double.POSITIVE_INFINITY : size * Math.abs(value);
    }

    /** Of I - K(s) at s = damping + i frequency. Each is summed from what leaves its state, so none cancels. */
    private Complex[] pivots(double damping, double frequency) {
        int size = rows.size();
        // The last column holds what leaves the matrix.
        double[][] real = new double[size][size + 1];
        double[][] imaginary = new double[size][size + 1];
        for (int state = 0; state < size; state++) {
            transform(state, damping, frequency, real[places[state]], imaginary[places[state]]);
        }
        Complex[] pivots = new Complex[size];
        for (int pivot = 0; pivot < size; pivot++) {
            pivots[pivot] = new Complex(
                    Arrays.stream(real[pivot], pivot + 1, size + 1).sum(),
                    Arrays.stream(imaginary[pivot], pivot + 1, size + 1).sum());
            int updated = 1;
            for (int row = pivot + 1; row < size; row++) {
                if (real[row][pivot] != 0 || imaginary[row][pivot] != 0) {
                    Complex factor = new Complex(real[row][pivot], imaginary[row][pivot]).divide(pivots[pivot]);
                    for (int column = pivot + 1; column <= size; column++) {
                        real[row][column] += factor.getReal() * real[pivot][column]
                                - factor.getImaginary() * imaginary[pivot][column];
                        imaginary[row][column] += factor.getReal() * imaginary[pivot][column]
                                + factor.getImaginary() * real[pivot][column];
                    }
                    updated++;
                }
            }
            monitor.spend(2.0 * updated * size);
        }
        return pivots;
    }

    private void transform(int state, double damping, double frequency, double[] real, double[] imaginary) {
        List<SubordinatedChain.Sample> row = rows.get(state);
        int[] targets = process.targets(state);
        int leaving = real.length - 1;
        real[leaving] = row.get(row.size() - 1).beyond();
        int followed = 0;
        for (SubordinatedChain.Sample sample : row) {
            double mass = Vectors.sum(sample.flows(), targets.length);
            if (mass == 0 || (damping + frequency) * sample.width() > WIDEST_PANEL) {
                real[leaving] += mass;
                continue;
            }
            double lost = -Math.expm1(-damping * sample.time());
            double halfSine = Math.sin(frequency * sample.time() / 2);
            double versine = 2 * halfSine * halfSine;
            double sine = (1 - lost) * Math.sin(frequency * sample.time());
            for (int i = 0; i < targets.length; i++) {
                real[places[targets[i]]] += sample.flows()[i] * (1 - lost) * (1 - versine);
                imaginary[places[targets[i]]] -= sample.flows()[i] * sine;
            }
            real[leaving] += mass * (lost + (1 - lost) * versine);
            imaginary[leaving] += mass * sine;
            followed++;
        }
        monitor.spend(row.size() * (2.0 + targets.length) + followed * (30.0 + 2 * targets.length));
    }
}
