package org.petrifmu.engine.markov;

/**
 * A distribution that keeps its shape and only leaks into absorbing states, if at all. If every other state's
 * probability grows at a relative rate between a and b now, then p exp(at) &lt;= p(t) &lt;= p exp(bt) for all later t,
 * because exp(Qt) has no negative entry. So the shortcut comes with a bound, and a slow drift is never taken for rest.
 */
final class QuasiStationarity {
    /** Bounds the probability in and into the states that are too unlikely to be judged. */
    static final double LOST = 1e-60;

    private static final double UNLIKELY = 1e-100;
    private static final double GOAL = 1e-8;

    private final RateMatrix matrix;
    private final double time;
    private final double[] inflow;
    private final double leak;
    private final double spread;
    private final double noise;
    private final double unjudged;

    QuasiStationarity(Stage stage, double[] distribution, double time) {
        this.time = time;
        matrix = stage.rates;
        inflow = new double[distribution.length];
        for (int state = 0; state < inflow.length; state++) {
            matrix.spread(state, distribution[state], inflow);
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
        leak = mass > 0 ? absorbed / mass : 0;
        spread = mass > 0 ? Math.max(Math.abs(fastest + leak), Math.abs(slowest + leak)) : 0;
        noise = mass > 0 ? Rounding.of(4) * stage.pace : 0;
        unjudged = ignored;
    }

    /** Whether the bound is tight, or as tight as rounding lets it become. */
    boolean holds() {
        return unjudged < LOST && (spread * time < GOAL || spread <= 32 * noise);
    }

    double relativeError() {
        // What is left after 200 mean lives counts as lost, whatever its relative error.
        return Math.expm1((spread + noise) * Math.min(time, 200 / leak));
    }

    /** Moves the distribution to the end of the time, and returns the mean time spent in each state. */
    double[] advance(double[] distribution) {
        double x = leak * time;
        double remaining = Math.exp(-x);
        double integral = x == 0 ? time : time * -Math.expm1(-x) / x;
        double secondIntegral = x < 1e-3
                ? time * time * (1 / 2.0 - x * (1 / 6.0 - x * (1 / 24.0 - x / 120)))
                : (time - integral) / leak;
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
