package org.petrifmu.engine.particles;

import java.util.Arrays;
import org.petrifmu.engine.distribution.RandomStream;

/**
 * Unbiased resampling with a threshold: reduces the particles to a budget, and leaves the expected weight of each as it
 * was. A particle's score is its weight times 2^rank. Those above the threshold c stay as they are, where c makes the
 * sum of min(1, score / c) at most the budget. The others of one rank are resampled systematically and the survivors
 * share that rank's weight, so that no weight drifts between ranks over a long run. A rank too light for one particle
 * is subject to Russian roulette.
 */
final class Resampling {

    private static final double[] SCALES = new double[ParticleConstants.RANKS];

    static {
        Arrays.setAll(SCALES, rank -> Math.scalb(1.0, rank));
    }

    private final double[] spacings = new double[ParticleConstants.RANKS];
    private final double[] shares = new double[ParticleConstants.RANKS];
    private final double[] gaps = new double[ParticleConstants.RANKS];

    /**
     * Rewrites the weights, with 0 for a particle that goes.
     *
     * @param floor the least threshold; above 0, particles die out as their weight drains away
     */
    void resample(double[] weights, int[] ranks, int count, int budget, double floor, RandomStream random) {
        double threshold = count > budget ? threshold(weights, ranks, count, budget, floor) : floor;
        int top = -1;
        for (int i = 0; i < count; i++) {
            if (weights[i] * SCALES[ranks[i]] < threshold) {
                spacings[ranks[i]] += weights[i];
                top = Math.max(top, ranks[i]);
            }
        }
        allot(top, threshold, random);
        for (int i = 0; i < count; i++) {
            int rank = ranks[i];
            if (weights[i] * SCALES[rank] < threshold) {
                gaps[rank] -= weights[i];
                weights[i] = 0;
                while (gaps[rank] < 0) {
                    gaps[rank] += spacings[rank];
                    weights[i] += shares[rank];
                }
            }
        }
        Arrays.fill(spacings, 0, top + 1, 0);
    }

    /** Turns each rank's light weight into the spacing of its survivors and the weight of each. */
    private void allot(int top, double threshold, RandomStream random) {
        double carry = random.uniform();
        for (int rank = 0; rank <= top; rank++) {
            double weight = spacings[rank];
            double expected = weight * SCALES[rank] / threshold;
            carry += expected;
            int survivors = (int) carry;
            carry -= survivors;
            gaps[rank] = Double.POSITIVE_INFINITY;
            if (survivors > 0) {
                spacings[rank] = weight / survivors;
                shares[rank] = spacings[rank] / Math.min(1, expected);
                gaps[rank] = random.uniform() * spacings[rank];
            }
        }
    }

    private static double threshold(double[] weights, int[] ranks, int count, int budget, double floor) {
        double threshold = Double.POSITIVE_INFINITY;
        for (int pass = 0, before = -1; pass < ParticleConstants.PASSES && threshold > floor; pass++) {
            int heavy = 0;
            double light = 0;
            for (int i = 0; i < count; i++) {
                double score = weights[i] * SCALES[ranks[i]];
                heavy += score >= threshold ? 1 : 0;
                light += score >= threshold ? 0 : score;
            }
            if (heavy == before || heavy >= budget) {
                break;
            }
            before = heavy;
            threshold = light / (budget - heavy);
        }
        return Math.max(threshold, floor);
    }
}
