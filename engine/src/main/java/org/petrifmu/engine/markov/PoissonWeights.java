package org.petrifmu.engine.markov;

import java.util.Arrays;

/**
 * The Poisson probabilities exp(-m) m^k / k! for uniformization, for a mean m whose terms fit in an array. As in Fox
 * and Glynn's method they are built outwards from the mode and then normalised, so that none overflows. Tail sums are
 * added from the small end, so that none cancels.
 *
 * @param exactly the probability of each number of events
 * @param beyond the probability of more than each number
 */
record PoissonWeights(double[] exactly, double[] beyond) {
    /** Bounds the probability that is cut off, relative to that of any event at all. */
    static final double TAIL = 1e-50;

    static PoissonWeights of(double mean) {
        int mode = (int) mean;
        double[] weights = new double[mode + (int) (18 * Math.sqrt(mean)) + 64];
        weights[mode] = 1;
        for (int k = mode; k > 0 && weights[k] > 1e-100; k--) {
            weights[k - 1] = weights[k] * k / mean;
        }
        int last = mode;
        // Past the mode the terms fall faster than a geometric series, which bounds the rest.
        while (weights[last] * mean / (last + 1 - mean) > TAIL * Math.min(1, mean)) {
            weights[last + 1] = weights[last] * mean / (last + 1);
            last++;
        }
        double[] exactly = Arrays.copyOf(weights, last + 1);
        Vectors.normalise(exactly, exactly.length);
        double[] beyond = new double[exactly.length];
        for (int k = last - 1; k >= 0; k--) {
            beyond[k] = beyond[k + 1] + exactly[k + 1];
        }
        return new PoissonWeights(exactly, beyond);
    }

    int last() {
        return exactly.length - 1;
    }
}
