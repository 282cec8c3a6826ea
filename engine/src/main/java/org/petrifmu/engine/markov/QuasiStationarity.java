package org.petrifmu.engine.markov;

/**
 * Steady-state detection for uniformization, extended to a quasi-stationary distribution: one that keeps its shape
 * while it decays into absorbing states. If the probability of every other state grows at a relative rate between a and
 * b now, then p exp(at) &lt;= p(t) &lt;= p exp(bt) for all later t, because exp(Qt) has no negative entry. So skipping
 * the remaining time has an error bound, and a slow drift is never mistaken for a steady state. The rates must be
 * constant.
 */
final class QuasiStationarity {
    /** Bounds the probability in and into the states that are too unlikely to be checked. */
    static final double LOST = 1e-60;

    private static final double UNLIKELY = 1e-100;
    private static final double GOAL = 1e-8;

    private final RateMatrix matrix;
    private final double time;
    private final double[] inflow;
    private final double decayRate;
    private final double spread;
    private final double roundingRate;
    private final double uncheckedMass;

    QuasiStationarity(Stage stage, double[] distribution, double time) {
        this.time = time;
        matrix = stage.rates;
        inflow = new double[distribution.length];
        for (int state = 0; state < inflow.length; state++) {
            matrix.addScaledRow(state, distribution[state], inflow);
        }
        double mass = 0;
        double absorbed = 0;
        double ignored = 0;
        double slowest = Double.POSITIVE_INFINITY;
        double fastest = Double.NEGATIVE_INFINITY;
        for (int state = 0; state < inflow.length; state++) {
            double exit = matrix.exitRate(state);
            if (exit == 0) {
                absorbed += inflow[state];
            } else if (distribution[state] < UNLIKELY) {
                ignored += distribution[state] + inflow[state] * time;
            } else {
                double growth = inflow[state] / distribution[state] - exit;
                slowest = Math.min(slowest, growth);
                fastest = Math.max(fastest, growth);
                mass += distribution[state];
            }
        }
        decayRate = mass > 0 ? absorbed / mass : 0;
        spread = mass > 0 ? Math.max(Math.abs(fastest + decayRate), Math.abs(slowest + decayRate)) : 0;
        roundingRate = mass > 0 ? Rounding.of(4) * stage.uniformizationRate : 0;
        uncheckedMass = ignored;
    }

    /** Whether the bound is tight, or as tight as rounding lets it become. */
    boolean holds() {
        return uncheckedMass < LOST && (spread * time < GOAL || spread <= 32 * roundingRate);
    }

    double relativeError() {
        // What is left after 200 mean lives counts as lost, whatever its relative error.
        return Math.expm1((spread + roundingRate) * Math.min(time, 200 / decayRate));
    }

    /** Moves the distribution to the end of the time, and returns the mean time spent in each state. */
    double[] advance(double[] distribution) {
        double x = decayRate * time;
        double remaining = Math.exp(-x);
        double integral = x == 0 ? time : time * -Math.expm1(-x) / x;
        double secondIntegral = x < 1e-3
                ? time * time * (1 / 2.0 - x * (1 / 6.0 - x * (1 / 24.0 - x / 120)))
                : (time - integral) / decayRate;
        double[] occupancy = new double[distribution.length];
        for (int state = 0; state < distribution.length; state++) {
            if (matrix.exitRate(state) == 0) {
                occupancy[state] = distribution[state] * time + inflow[state] * secondIntegral;
                distribution[state] += inflow[state] * integral;
            } else {
                occupancy[state] = distribution[state] * integral;
                distribution[state] *= remaining;
            }
        }
        return occupancy;
    }
}
