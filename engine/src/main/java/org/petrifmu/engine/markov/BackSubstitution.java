package org.petrifmu.engine.markov;

import java.util.Arrays;

/**
 * The back substitution of {@link GthElimination}: p(k) = sum over the states i eliminated after k of p(i) q(i,k) /
 * s(k). Each p(k) has an exponent of its own, because the probabilities of a long queue span more than a double's
 * range, and one that underflows on the way may still feed a likely state.
 */
final class BackSubstitution {
    private static final double SAFE = 1e100;
    private static final int NONE = Integer.MIN_VALUE / 2;

    private final double[] mantissas;
    private final int[] exponents;
    private final int[] holders;

    /** The weight of the state in each row of the front, divided by 2 to the power of {@code scale}. */
    private final double[] scaled;

    private int scale;

    BackSubstitution(int states, int slots, int lastState, int lastSlot) {
        mantissas = new double[states];
        exponents = new int[states];
        holders = new int[slots];
        scaled = new double[slots];
        Arrays.fill(holders, lastState);
        store(lastState, lastSlot, 1);
    }

    void solve(int state, int slot, double[] multipliers, int from, int rows) {
        double weight = 0;
        for (int i = 0; i < rows; i++) {
            weight += multipliers[from + i] * scaled[i];
        }
        if (!(weight > 1 / SAFE && weight < SAFE)) {
            weight = rescale(multipliers, from, rows);
        }
        store(state, slot, weight);
    }

    private double rescale(double[] multipliers, int from, int rows) {
        int largest = NONE;
        for (int i = 0; i < rows; i++) {
            if (multipliers[from + i] > 0 && mantissas[holders[i]] > 0) {
                largest = Math.max(largest, magnitude(holders[i]) + Math.getExponent(multipliers[from + i]));
            }
        }
        if (largest == NONE) {
            return 0;
        }
        scale = largest;
        double weight = 0;
        for (int i = 0; i < scaled.length; i++) {
            scaled[i] = Math.scalb(mantissas[holders[i]], exponents[holders[i]] - scale);
            weight += i < rows && multipliers[from + i] > 0 ? multipliers[from + i] * scaled[i] : 0;
        }
        return weight;
    }

    private int magnitude(int state) {
        return exponents[state] + Math.getExponent(mantissas[state]);
    }

    private void store(int state, int slot, double weight) {
        mantissas[state] = weight;
        exponents[state] = scale;
        holders[slot] = state;
        scaled[slot] = weight;
    }

    double[] normalised() {
        int largest = NONE;
        for (int state = 0; state < mantissas.length; state++) {
            largest = mantissas[state] > 0 ? Math.max(largest, magnitude(state)) : largest;
        }
        for (int state = 0; state < mantissas.length; state++) {
            mantissas[state] = Math.scalb(mantissas[state], exponents[state] - largest);
        }
        Vectors.normalise(mantissas, mantissas.length);
        return mantissas;
    }
}
