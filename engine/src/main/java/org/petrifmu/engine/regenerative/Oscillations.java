package org.petrifmu.engine.regenerative;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.petrifmu.engine.distribution.DelayDistribution;
import org.petrifmu.engine.markov.Propagator;
import org.petrifmu.engine.markov.RateMatrix;
import org.petrifmu.engine.markov.SolverMonitor;
import org.petrifmu.engine.markov.StateVector;
import org.petrifmu.engine.markov.Vectors;

/**
 * Estimates how much is left, at a time t, of the oscillations that are too fast for {@link PostWidderInversion} to see.
 * They come from delays that hardly vary, and are looked for in two ways in the {@link TransformedKernel} K(iw).
 *
 * <p>A single cycle: if g(w) is the characteristic function of its duration, an oscillation of frequency w shrinks by
 * |g(w)| with each of the t w / 2 pi cycles, where the phase of g has come full circle. The pivots of I - K(iw) are 1 - g
 * for the cycles through each state.
 *
 * <p>Many paths of equal steps, as through the lengths of an M/D/1 queue: no single cycle lasts, but all keep the phase.
 * What is left is at most the chance that a process survives to t whose steps succeed with the moduli of K(iw).
 */
final class Oscillations {
    /** In radians over t. The inversion still sees slower oscillations. */
    private static final double SLOWEST = 40;

    /** Below 4 / 3, so that some frequency finds a cycle in the last quarter of its phase. */
    private static final double FREQUENCY_STEP = 1.25;

    /** A rate may be far from its mean while more than this share of an oscillation is left, since it may be a short pulse. */
    private static final double MOST_FOR_RATES = 1e-5;

    /** The same for paths that begin at a random time, which widens every pulse. */
    private static final double MOST_FOR_SPREAD_RATES = 1e-2;

    /** A visit counts as a step of the paths if so many of them fill a period. Shorter ones are eliminated. */
    private static final double MOST_STEPS = 4;

    /** The height of a sawtooth is pi times the modulus of its first harmonic. */
    private static final double HARMONICS = 4;

    private static final double NEGLIGIBLE = 1e-12;

    /** Of the paths that have kept the phase of a frequency until t, the share that is in each state. */
    private record Paths(double frequency, double[] shares) {}

    private final RegenerativeProcess process;
    private final List<List<SubordinatedChain.Sample>> rows;
    private final double time;
    private final SolverMonitor monitor;

    /** The mean duration of a visit to each state. */
    private final double[] durations;

    /** The states in the order of elimination. Long visits come last, so that a cycle shows at its longest. */
    private final int[] order;

    private final int[] places;

    /** For each pivot: its slowest lasting oscillation, the most that is left of any, and of any times its period. */
    private final double[] slowest;

    private final double[] amplitudes;
    private final double[] areas;
    private final List<Paths> paths = new ArrayList<>();

    Oscillations(
            RegenerativeProcess process,
            List<List<SubordinatedChain.Sample>> rows,
            double time,
            SolverMonitor monitor) {
        this.process = process;
        this.rows = rows;
        this.time = time;
        this.monitor = monitor;
        durations = IntStream.range(0, rows.size())
                .mapToDouble(state -> sum(state, SubordinatedChain.Sample::waiting))
                .toArray();
        order = IntStream.range(0, rows.size())
                .boxed()
                .sorted(Comparator.comparing(state -> durations[state]))
                .mapToInt(Integer::intValue)
                .toArray();
        places = new int[order.length];
        slowest = new double[order.length];
        amplitudes = new double[order.length];
        areas = new double[order.length];
        IntStream.range(0, order.length).forEach(place -> places[order[place]] = place);
        double fastest = 2 * Math.PI * FREQUENCY_STEP / durations[order[0]];
        for (double frequency = SLOWEST / time; frequency < fastest; frequency *= FREQUENCY_STEP) {
            // Paths through several delays show as a cycle. Those through one need not return to any state.
            if (hasDelay(frequency, findCycles(frequency) ? MOST_STEPS : FREQUENCY_STEP)) {
                followPaths(frequency);
            }
        }
    }

    /**
     * The error that they may cause in a value: in a rate its share of the oscillation, and in a sum what one period adds.
     *
     * @param slope the value's mean growth per time unit
     * @param resolved frequencies up to this are left out, since the solver follows them
     */
    double error(Question question, double value, double slope, double resolved) {
        boolean isRate = question.kind() == Question.Kind.RATE;
        double[] sizes = isRate ? amplitudes : areas;
        double size = IntStream.range(0, sizes.length)
                .filter(place -> slowest[place] > resolved)
                .mapToDouble(place -> sizes[place])
                .max()
                .orElse(0);
        double rate = Math.abs(isRate ? value : slope);
        double error = isRate && size > MOST_FOR_RATES ? Double.POSITIVE_INFINITY : size * rate;
        for (Paths each : paths) {
            error = each.frequency > resolved ? Math.max(error, error(question, each, rate)) : error;
        }
        return error;
    }

    /** The paths that have kept the phase may earn far more than the mean {@code rate}, as in a long busy period. */
    private double error(Question question, Paths some, double rate) {
        double left = Vectors.sum(some.shares, order.length);
        double earned = left * rate;
        for (int state = 0; state < order.length; state++) {
            earned +=
                    some.shares[state] > 0 ? some.shares[state] * earnedInVisit(question, state) / durations[state] : 0;
        }
        if (question.kind() != Question.Kind.RATE) {
            return earned * 2 * Math.PI / some.frequency;
        }
        return left > (process.startsWith(DelayDistribution.Part::isSharp) ? MOST_FOR_RATES : MOST_FOR_SPREAD_RATES)
                ? Double.POSITIVE_INFINITY
                : HARMONICS * earned;
    }

    private double earnedInVisit(Question question, int state) {
        int[] targets = process.targets(state);
        return switch (question.kind()) {
            case RATE, EARNED -> sum(state, sample -> sample.earned()[question.column()]);
            case REACHED ->
                IntStream.range(0, targets.length)
                        .filter(i -> targets[i] == process.target())
                        .mapToDouble(i -> sum(state, sample -> sample.flows()[i]))
                        .sum();
        };
    }

    private double sum(int state, ToDoubleFunction<SubordinatedChain.Sample> term) {
        return rows.get(state).stream().mapToDouble(term).sum();
    }

    private TransformedKernel kernel(double damping, double frequency) {
        return new TransformedKernel(process, rows, places, new Complex(damping, frequency), monitor);
    }

    /** Returns whether any cycle is in the last quarter of its phase. */
    private boolean findCycles(double frequency) {
        Complex[] pivots = kernel(1 / time, frequency).eliminateUpTo(order.length);
        if (Stream.of(pivots).allMatch(pivot -> pivot.getImaginary() >= 0)) {
            return false;
        }
        // Returns that are far quicker than the period only repeat a part of the cycle, so they are divided out.
        Complex[] slow = kernel(3 * frequency, 0).eliminateUpTo(order.length);
        boolean found = false;
        for (int place = 0; place < pivots.length; place++) {
            Complex gain = Complex.ONE.subtract(pivots[place].divide(slow[place].getReal()));
            if (gain.getImaginary() > 0 && gain.getReal() > 0) {
                double modulus = Math.min(
                        1,
                        Math.max(gain.abs(), Complex.ONE.subtract(pivots[place]).abs()));
                // The damping 1 / t, which keeps the pivots from 0, has taken a factor of e.
                double left = Math.E * Math.pow(modulus, time * frequency / (2 * Math.PI));
                slowest[place] = amplitudes[place] < NEGLIGIBLE ? frequency : slowest[place];
                amplitudes[place] = Math.max(amplitudes[place], left);
                areas[place] = Math.max(areas[place], left * 2 * Math.PI / frequency);
                found = true;
            }
        }
        return found;
    }

    /** Whether a visit with a general delay lasts for a period, or less by up to this factor. */
    private boolean hasDelay(double frequency, double factor) {
        double period = 2 * Math.PI / frequency;
        return IntStream.of(order)
                .anyMatch(state -> !process.race(state).delays().isEmpty()
                        && durations[state] <= period
                        && durations[state] * factor >= period);
    }

    /** As a Markov chain with one more state, for the paths that have lost the phase. */
    private void followPaths(double frequency) {
        double period = 2 * Math.PI / frequency;
        int first = (int) IntStream.of(order)
                .filter(state -> durations[state] * MOST_STEPS < period)
                .count();
        int lost = order.length - first;
        TransformedKernel kernel = kernel(1 / time, frequency);
        kernel.eliminateUpTo(first);
        RateMatrix.Builder rates = new RateMatrix.Builder();
        for (int from = 0; from < lost; from++) {
            int place = first + from;
            double[] moduli = IntStream.range(first, order.length)
                    .mapToDouble(to -> kernel.modulus(place, to))
                    .toArray();
            double kept = Vectors.sum(moduli, lost);
            // Of a longer visit, only what ends within about a period keeps the phase.
            double rate = 1 / Math.min(period, durations[order[place]]);
            for (int to = 0; to < lost; to++) {
                rates.add(to, to == from || moduli[to] <= NEGLIGIBLE * kept ? 0 : rate * moduli[to] / kept);
            }
            rates.add(lost, -rate * Math.log(Math.max(NEGLIGIBLE, Math.min(1, kept))));
            rates.endRow();
        }
        rates.endRow();
        double[] start = IntStream.range(first, order.length)
                .mapToDouble(kernel::initialModulus)
                .toArray();
        double[] end = new Propagator(rates.build(), new double[0][], monitor)
                .advance(new StateVector(start, new double[0]), time, 1)
                .probabilities();
        paths.add(new Paths(
                frequency,
                IntStream.of(places)
                        .mapToDouble(place -> place < first ? 0 : Math.E * end[place - first])
                        .toArray()));
    }
}
