package org.petrifmu.engine.markov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The Gauss-Seidel method for the stationary vector of an irreducible chain: each sweep sets p(j) = sum over i of p(i)
 * q(i,j) / q(j), where q(j) is the exit rate. {@link ReducedRankExtrapolation} and {@link AggregationDisaggregation}
 * speed it up. Every test is on the relative change of each single probability above 1e-200.
 *
 * <p>A small change between iterations does not prove convergence. So a second run starts from a large random
 * perturbation of the solution, and has to converge to the same vector. That fails if any part of the chain is too slow
 * for the sweeps, and otherwise measures how much larger the error is than the change. The error is therefore an
 * estimate, not a proven bound.
 */
final class GaussSeidel {
    /** The relative error aimed at, unless a smaller one is asked for. */
    static final double GOAL = 1e-7;

    static final String STOPPED = "Gauss-Seidel iteration, stopped early";

    private static final double FIRST_CHANGE = 1e-10;
    private static final double LEAST_CHANGE = Rounding.of(32);
    private static final double AGREEMENT = 1e-5;
    private static final double SAFETY = 10;
    private static final int PLAIN_SWEEPS = 2;

    /** A sweep goes by blocks of states, which stay in the cache for several simple loops. */
    private static final int BLOCK = 512;

    /** Weights stay above the floor, clear of slow subnormal numbers. Convergence is not tested near it. */
    private static final double FLOOR = 1e-280;

    private static final double NEGLIGIBLE = 1e-200;

    private final RateMatrix matrix;
    private final SolverMonitor monitor;
    private final int size;
    private final double[] holdingTimes;
    private final double[] inflow;
    private final double[] before = new double[BLOCK];
    private final ReducedRankExtrapolation extrapolation;
    private final AggregationDisaggregation aggregation;
    private double damping;
    private double sweepsLeft;

    GaussSeidel(RateMatrix matrix, SolverMonitor monitor) {
        this.matrix = matrix;
        this.monitor = monitor;
        size = matrix.size();
        holdingTimes = new double[size];
        Arrays.setAll(holdingTimes, state -> 1 / matrix.exitRate(state));
        inflow = new double[size];
        extrapolation = new ReducedRankExtrapolation(size);
        aggregation = new AggregationDisaggregation(matrix);
    }

    /** Gives up, with an infinite error, as soon as it is clear that this much work will not do. */
    StationaryDistribution solve(double work) {
        monitor.begin("iterating");
        sweepsLeft = Math.min(work / sweepWork(), 1e6);
        double[] weights = holdingTimes.clone();
        try {
            return new StationaryDistribution(
                    weights, improve(weights), "Gauss-Seidel iteration, checked from a second start");
        } catch (SolverMonitor.StoppedException e) {
            Vectors.normalise(weights, size);
            return new StationaryDistribution(weights, Double.POSITIVE_INFINITY, STOPPED);
        }
    }

    private double improve(double[] weights) {
        double change = converge(weights, FIRST_CHANGE);
        double error = Double.POSITIVE_INFINITY;
        if (change <= FIRST_CHANGE) {
            double amplification = SAFETY * errorAmplification(weights);
            if (amplification * change > monitor.goal() && amplification < Double.POSITIVE_INFINITY) {
                change = converge(weights, Math.max(LEAST_CHANGE, monitor.goal() / amplification));
            }
            error = amplification * Math.max(change, LEAST_CHANGE);
        }
        return error;
    }

    private double sweepWork() {
        return matrix.entries() + 4.0 * size;
    }

    private double converge(double[] weights, double goal) {
        List<Double> changes = new ArrayList<>();
        double change;
        do {
            change = cycle(weights, goal);
            // Undamped sweeps can oscillate.
            if (changes.size() > 2 && change > 0.99 * changes.get(changes.size() - 3)) {
                damping = 0.1;
            }
            changes.add(change);
        } while (change > goal && convergesInTime(changes, goal));
        return change;
    }

    /** How many times an error can exceed the change in a sweep; infinity if the second run does not come back. */
    private double errorAmplification(double[] solution) {
        // The factors have a heavy tail, so the total of any set of states changes, however large the set.
        SplittableRandom random = new SplittableRandom(size);
        double[] weights = new double[size];
        Arrays.setAll(weights, state -> solution[state] / (1 - random.nextDouble()));
        List<Double> distances = new ArrayList<>();
        double sweepsBefore = sweepsLeft;
        double amplification = 1;
        do {
            double change = cycle(weights, 0);
            double distance = 0;
            for (int state = 0; state < size; state++) {
                distance = Math.max(distance, difference(solution[state], weights[state]));
            }
            amplification = Math.max(amplification, distance / Math.max(change, FIRST_CHANGE));
            if (distance <= AGREEMENT) {
                return Math.max(amplification, sweepsBefore - sweepsLeft);
            }
            distances.add(distance);
        } while (convergesInTime(distances, AGREEMENT));
        return Double.POSITIVE_INFINITY;
    }

    /** Whether the rate of convergence in the later half of the history reaches the goal in the sweeps left. */
    private boolean convergesInTime(List<Double> history, double goal) {
        int cycles = history.size();
        double cyclesLeft = sweepsLeft / (PLAIN_SWEEPS + ReducedRankExtrapolation.STEPS);
        double latest = history.get(cycles - 1);
        if (cyclesLeft <= 0 || Double.isNaN(latest)) {
            return false;
        }
        if (cycles < Math.max(6, cyclesLeft / 20)) {
            return true;
        }
        double gainPerCycle = 2 * Math.log(history.get(cycles / 2 - 1) / latest) / cycles;
        return gainPerCycle * cyclesLeft * 2 > Math.log(latest / goal);
    }

    /** Improves and normalises the weights, and returns the largest relative change that a step made at the end. */
    private double cycle(double[] weights, double goal) {
        double shift = aggregation.aggregateAndScale(weights);
        for (int from = 0; from < size; from += BLOCK) {
            computeInflow(weights, from, Math.min(size, from + BLOCK));
        }
        double change = Double.POSITIVE_INFINITY;
        for (int step = -PLAIN_SWEEPS;
                step < ReducedRankExtrapolation.STEPS && Math.max(change, shift) > goal;
                step++) {
            if (step == 0) {
                extrapolation.start(weights);
            }
            change = 0;
            for (int from = 0; from < size; from += BLOCK) {
                int to = Math.min(size, from + BLOCK);
                System.arraycopy(weights, from, before, 0, to - from);
                sweep(weights, from, to);
                change = change(weights, from, to, change);
                if (step >= 0) {
                    extrapolation.record(step, before, weights, from, to);
                }
            }
            sweepsLeft--;
            monitor.spend(sweepWork());
        }
        change = Math.max(change, shift);
        if (change > goal && change > LEAST_CHANGE) {
            extrapolation.apply(weights);
        }
        Vectors.normalise(weights, size);
        return change;
    }

    /** Over all states, this leaves each with the flow from the later ones, as a sweep expects. */
    private void computeInflow(double[] weights, int from, int to) {
        for (int state = from; state < to; state++) {
            inflow[state] = 0;
            matrix.addScaledRow(state, weights[state], inflow);
        }
    }

    /** Each state takes the flow that has gathered since its last turn and passes its own on, so rows suffice. */
    private void sweep(double[] weights, int from, int to) {
        double kept = damping;
        for (int state = from; state < to; state++) {
            double weight = inflow[state] * ((1 - kept) * holdingTimes[state]) + (kept * weights[state] + FLOOR);
            inflow[state] = 0;
            weights[state] = weight;
            matrix.addScaledRow(state, weight, inflow);
        }
    }

    /** The largest relative change, with that of the block just swept. */
    private double change(double[] weights, int from, int to, double soFar) {
        double change = soFar;
        for (int state = from; state < to; state++) {
            double old = before[state - from];
            if (!(Math.abs(weights[state] - old) <= change * weights[state])) {
                change = Math.max(change, difference(weights[state], old));
            }
        }
        return change;
    }

    private static double difference(double a, double b) {
        return Math.abs(a - b) / (Math.min(a, b) + NEGLIGIBLE);
    }
}
