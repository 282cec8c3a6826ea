package org.petrifmu.engine.markov;

import java.util.Arrays;

/**
 * A distribution on its way through time, with the rewards that it has earned. It moves by uniformization,
 * p(t) = sum over k of Poisson(k; qt) p(0) (I + Q/q)^k, in which no term is negative.
 */
public final class Uniformization {
    private static final double FIRST_STRIDE = 2048;
    private static final double LONGEST_STRIDE = 65_536;
    private static final double TOLERABLE = 5e-7;
    private static final double NEGLIGIBLE = 1e-200;

    private final SolverMonitor effort;
    private final int size;
    private final double[] earned;
    private double[] distribution;
    private double relativeError;
    private double lost;

    Uniformization(double[] initial, int rewards, SolverMonitor effort) {
        this.effort = effort;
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

    /** Bounds the relative error of each probability and reward, apart from what is {@link #lost}. */
    public double relativeError() {
        return relativeError;
    }

    /** Bounds the probability that truncation has misplaced. */
    public double lost() {
        return lost;
    }

    void enter(Stage stage) {
        RateMatrix entry = stage.entry;
        if (entry != null) {
            earn(distribution, stage.entryRewards);
            double[] after = new double[size];
            for (int state = 0; state < size; state++) {
                entry.spread(state, distribution[state], after);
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
        lost += span.lost();
    }

    /** Moves on in strides, and skips the rest once the distribution has found its lasting shape. */
    void run(Stage stage, double time) {
        double left = time;
        for (double stride = FIRST_STRIDE; left > 0; stride = Math.min(2 * stride, LONGEST_STRIDE)) {
            if (stage.pace * left <= 4 * stride) {
                uniformize(stage, left);
                return;
            }
            QuasiStationarity decay = new QuasiStationarity(stage, distribution, left);
            if (decay.holds()) {
                double[] occupancy = decay.advance(distribution);
                earn(occupancy, stage.rewards);
                relativeError += decay.relativeError();
                lost += QuasiStationarity.LOST;
                return;
            }
            uniformize(stage, stride / stage.pace);
            left -= stride / stage.pace;
        }
    }

    /** Whether, within so many steps, the distribution finds a shape that can be trusted to last this long. */
    boolean settles(Stage stage, double time, double steps) {
        double left = steps;
        for (double stride = FIRST_STRIDE; left > stride; stride = Math.min(2 * stride, LONGEST_STRIDE)) {
            uniformize(stage, stride / stage.pace);
            left -= stride;
            QuasiStationarity decay = new QuasiStationarity(stage, distribution, time);
            if (decay.holds()) {
                return decay.relativeError() < TOLERABLE;
            }
        }
        return false;
    }

    private void uniformize(Stage stage, double time) {
        PoissonWeights poisson = PoissonWeights.of(stage.pace * time);
        double[] now = distribution;
        double[] next = new double[size];
        double[] occupancy = new double[size];
        double[] result = new double[size];
        double perRate = 1 / stage.pace;
        for (int k = 0; k <= poisson.last(); k++) {
            Vectors.addScaled(result, poisson.exactly()[k], now, size);
            Vectors.addScaled(occupancy, poisson.beyond()[k] * perRate, now, size);
            step(stage, now, next);
            double[] cleared = now;
            now = next;
            next = cleared;
            effort.spend(stage.stepWork());
        }
        distribution = result;
        earn(occupancy, stage.rewards);
        relativeError += Rounding.of(16 + 4 * stage.pace * time);
        lost += PoissonWeights.TAIL;
    }

    /** Adds one step of the uniformized chain to {@code next}, and clears {@code now}. */
    private static void step(Stage stage, double[] now, double[] next) {
        double perRate = 1 / stage.pace;
        for (int state = 0; state < now.length; state++) {
            if (now[state] > NEGLIGIBLE) {
                next[state] += now[state] * stage.stay[state];
                stage.rates.spread(state, now[state] * perRate, next);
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
