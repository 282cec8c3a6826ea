package org.petrifmu.engine.markov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.IntToDoubleFunction;

/** Chains whose solutions are known in closed form. */
final class Chains {
    /** Writes the rates out of one state. */
    interface Row {
        void write(int state, RateMatrix.Builder row);
    }

    private Chains() {}

    static RateMatrix of(int size, Row row) {
        RateMatrix.Builder builder = new RateMatrix.Builder();
        for (int state = 0; state < size; state++) {
            row.write(state, builder);
            builder.endRow();
        }
        return builder.build();
    }

    static RateMatrix birthDeath(int size, IntToDoubleFunction up, IntToDoubleFunction down) {
        return of(size, (state, row) -> {
            row.add(state + 1, state + 1 < size ? up.applyAsDouble(state) : 0);
            row.add(state - 1, state > 0 ? down.applyAsDouble(state) : 0);
        });
    }

    /** Independent units; a state's bits say which are down. */
    static RateMatrix units(double[] failure, double[] repair) {
        return of(1 << failure.length, (state, row) -> {
            for (int unit = 0; unit < failure.length; unit++) {
                row.add(state ^ (1 << unit), (state >> unit & 1) == 0 ? failure[unit] : repair[unit]);
            }
        });
    }

    /** The probability of a state of {@link #units} that all start up; the time may be infinite. */
    static double unitsAt(double time, double[] failure, double[] repair, int state) {
        double probability = 1;
        for (int unit = 0; unit < failure.length; unit++) {
            double sum = failure[unit] + repair[unit];
            probability *= (state >> unit & 1) == 0
                    ? (repair[unit] + failure[unit] * Math.exp(-sum * time)) / sum
                    : failure[unit] / sum * -Math.expm1(-sum * time);
        }
        return probability;
    }

    static double[] startingIn(int state, int size) {
        double[] initial = new double[size];
        initial[state] = 1;
        return initial;
    }

    /** The bound must be good enough and true. The closed form has its own rounding, of up to 1e-13. */
    static void assertWithinBound(double actual, double expected, double relativeBound, double absoluteBound) {
        assertThat(relativeBound).isLessThan(1e-6);
        assertThat(actual).isCloseTo(expected, within(expected * (relativeBound + 1e-13) + absoluteBound));
    }
}
