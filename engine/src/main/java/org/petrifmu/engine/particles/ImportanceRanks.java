package org.petrifmu.engine.particles;

import java.util.Arrays;

/**
 * The importance function for {@link Resampling}. A state of rank k counts 2^k times its weight, where 2^-k is about
 * the most weight that pilot runs ever had at once in similar states: those at least as near to the event, or those
 * with as many tokens in one place. The first kind steers towards the event. The second, at a discount, preserves rare
 * modes that the distance does not notice. Ranks change the variance and never the mean.
 */
final class ImportanceRanks {

    private static final int BUCKETS = 34;

    private final double[] levelPeaks = new double[ParticleConstants.LEVELS];
    private final double[] levelWeights = new double[ParticleConstants.LEVELS];
    private final double[] bucketPeaks;
    private final double[] bucketWeights;
    private int nearest = ParticleConstants.LEVELS - 1;
    private int farthest;

    /** Until it has observed something, every rank is 0. */
    ImportanceRanks(int slots) {
        bucketPeaks = new double[slots * BUCKETS];
        bucketWeights = new double[bucketPeaks.length];
    }

    /** Learns from the particles of one step. */
    void observe(ChainCache chain, int[] states, double[] weights, int count) {
        for (int i = 0; i < count; i++) {
            int level = level(chain.distance(states[i]));
            levelWeights[level] += weights[i];
            nearest = Math.min(nearest, level);
            farthest = level < ParticleConstants.LEVELS - 1 ? Math.max(farthest, level) : farthest;
            int[] state = chain.state(states[i]);
            for (int slot = 0; slot < state.length; slot++) {
                int bucket = bucket(slot, state[slot]);
                bucketWeights[bucket] += weights[i];
                bucketPeaks[bucket] = Math.max(bucketPeaks[bucket], bucketWeights[bucket]);
            }
        }
        Arrays.fill(bucketWeights, 0);
        double nearer = 0;
        double peak = 0;
        for (int level = nearest; level <= farthest; level++) {
            nearer += levelWeights[level];
            levelWeights[level] = 0;
            peak = Math.max(peak, Math.max(levelPeaks[level], nearer));
            levelPeaks[level] = peak;
        }
    }

    int rank(ChainCache chain, int number) {
        if (bucketPeaks.length == 0) {
            return 0;
        }
        int rank = rankOf(levelPeaks[Math.max(nearest, level(chain.distance(number)))]);
        int[] state = chain.state(number);
        for (int slot = 0; slot < state.length; slot++) {
            rank = Math.max(rank, rankOf(bucketPeaks[bucket(slot, state[slot])]) - ParticleConstants.DISCOUNT);
        }
        return rank;
    }

    /** The rank of the states nearest to the event. */
    int depth() {
        return rankOf(levelPeaks[nearest]);
    }

    /** How many kinds of light particle there are to keep: the ranks on the way to the event, and the rare counts. */
    int kinds() {
        return depth()
                + (int) Arrays.stream(bucketPeaks)
                        .filter(peak -> rankOf(peak) > ParticleConstants.DISCOUNT)
                        .count();
    }

    private static int rankOf(double peak) {
        return peak > 0 ? Math.max(0, Math.min(ParticleConstants.RANKS - 1, -1 - Math.getExponent(peak))) : 0;
    }

    private static int level(double distance) {
        return distance * ParticleConstants.LEVELS_PER_UNIT < ParticleConstants.LEVELS - 1
                ? (int) Math.ceil(distance * ParticleConstants.LEVELS_PER_UNIT)
                : ParticleConstants.LEVELS - 1;
    }

    /** Counts from 4 on go by powers of two, or an unbounded place would draw particles away without end. */
    private static int bucket(int slot, int count) {
        return slot * BUCKETS + (count < 4 ? count : 33 - Integer.numberOfLeadingZeros(count));
    }
}
