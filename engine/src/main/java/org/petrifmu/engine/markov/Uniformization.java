package org.petrifmu.engine.markov;

import java.util.Arrays;

/**
 * Uniformization (Jensen's method) for a transient distribution and its accumulated rewards: p(t) = sum over k of
 * Poisson(k; qt) p(0) (I + Q/q)^k, with q above every exit rate. No term is negative, so small probabilities keep their
 * relative accuracy. It takes about qt steps, unless {@link QuasiStationarity} ends it early.
 */
public final class Uniformization {
    private static final double FIRST_CHECK_STEPS = 2048;
    private static final double MOST_CHECK_STEPS = 65_536;
    private static final double TOLERABLE = 5e-7;
    private static final double NEGLIGIBLE = 1e-200;

    private final SolverMonitor monitor;
    private final int size;
    private final double[] earned;
    private double[] distribution;
    private double relativeError;
    private double truncationError;

    Uniformization(double[] initial, int rewards, SolverMonitor monitor) {
        this.monitor = monitor;
        size = initial.length;
        distribution = initial.clone();
        earned = new double[rewards];
        relativeError = Rounding.of(16.0 + size);
    }

    public double[] distribution() {
        return distribution;
    }

    public double earned(int reward) {
        return earned[reward];
    }

    /** Bounds the relative error of each probability and reward, apart from the {@link #truncationError}. */
    public double relativeError() {
        return relativeError;
    }

    /** Bounds the probability that truncation has misplaced. */
    public double truncationError() {
        return truncationError;
    }

    void enter(Stage stage) {
        RateMatrix entry = stage.entry;
        if (entry != null) {
            earn(distribution, stage.entryRewards);
            double[] after = new double[size];
            for (int state = 0; state < size; state++) {
                entry.addScaledRow(state, distribution[state], after);
            }
            distribution = after;
            relativeError += Rounding.of(8);
        }
    }

    void apply(TransitionMatrix span) {
        double[] result = span.applyTo(distribution);
        distribution = Arrays.copyOf(result, size);
        for (int r = 0; r < earned.length; r++) {
            earned[r] += result[size + r];
        }
        relativeError += span.relativeError();
        truncationError += span.truncationError();
    }

    /** Advances in stages of growing length, and skips the rest once the distribution is quasi-stationary. */
    void run(Stage stage, double time) {
        double left = time;
        for (double stride = FIRST_CHECK_STEPS; left > 0; stride = Math.min(2 * stride, MOST_CHECK_STEPS)) {
            if (stage.uniformizationRate * left <= 4 * stride) {
                uniformize(stage, left);
                return;
            }
            QuasiStationarity decay = new QuasiStationarity(stage, distribution, left);
            if (decay.holds()) {
                double[] occupancy = decay.advance(distribution);
                earn(occupancy, stage.rewards);
                relativeError += decay.relativeError();
                truncationError += QuasiStationarity.LOST;
                return;
            }
            uniformize(stage, stride / stage.uniformizationRate);
            left -= stride / stage.uniformizationRate;
        }
    }

    /** Whether the distribution becomes quasi-stationary within so many steps, accurately enough for this time. */
    boolean reachesQuasiStationarity(Stage stage, double time, double steps) {
        double left = steps;
        for (double stride = FIRST_CHECK_STEPS; left > stride; stride = Math.min(2 * stride, MOST_CHECK_STEPS)) {
            uniformize(stage, stride / stage.uniformizationRate);
            left -= stride;
            QuasiStationarity decay = new QuasiStationarity(stage, distribution, time);
            if (decay.holds()) {
                return decay.relativeError() < TOLERABLE;
            }
        }
        return false;
    }

    private void uniformize(Stage stage, double time) {
        PoissonWeights poisson = PoissonWeights.of(stage.uniformizationRate * time);
        double[] now = distribution;
        double[] next = new double[size];
        double[] occupancy = new double[size];
        double[] result = new double[size];
        double perRate = 1 / stage.uniformizationRate;
        for (int k = 0; k <= poisson.last(); k++) {
            Vectors.addScaled(result, poisson.exactly()[k], now, size);
            Vectors.addScaled(occupancy, poisson.beyond()[k] * perRate, now, size);
            step(stage, now, next);
            double[] cleared = now;
            now = next;
            next = cleared;
            monitor.spend(stage.stepWork());
        }
        distribution = result;
        earn(occupancy, stage.rewards);
        relativeError += Rounding.of(16 + 4 * stage.uniformizationRate * time);
        truncationError += PoissonWeights.TAIL;
    }

    /** Adds one step of the uniformized chain to {@code next}, and clears {@code now}. */
    static void step(Stage stage, double[] now, double[] next) {
        double perRate = 1 / stage.uniformizationRate;
        for (int state = 0; state < now.length; state++) {
            if (now[state] > NEGLIGIBLE) {
                next[state] += now[state] * stage.stay[state];
                stage.rates.addScaledRow(state, now[state] * perRate, next);
            }
            now[state] = 0;
        }
    }

    private void earn(double[] occupancy, double[][] rewards) {
        for (int r = 0; r < earned.length; r++) {
            earned[r] += Vectors.dot(occupancy, rewards[r]);
        }
    }
}
