package org.petrifmu.engine.particles;

import java.util.Arrays;
import org.petrifmu.engine.distribution.RandomStream;

/**
 * Weighted particles, at most one in a state. A step splits each over its successors, merges those that meet, and
 * resamples. Their order depends on the run alone, not on the numbers that the chain happens to have for their states.
 */
final class ParticleSet {

    private final ChainCache chain;
    private final ImportanceRanks importance;
    private final boolean learning;
    private final int budget;
    private final double floor;
    private final Resampling resampling = new Resampling();
    private final RandomStream random = new RandomStream(0, 0);

    private int[] states = new int[16];
    private double[] weights = new double[16];
    private int count;
    private int[] nextStates = new int[16];
    private double[] nextWeights = new double[16];
    private int[] nextRanks = new int[16];
    private int nextCount;
    private double absorbed;

    /** By state: one more than its position among the next particles, and one more than its rank; 0 for none. */
    private int[] positions = new int[0];

    private int[] knownRanks = new int[0];

    /** A set that is {@code learning} updates its importance ranks, which no other thread may use meanwhile. */
    ParticleSet(ChainCache chain, ImportanceRanks importance, int budget, boolean learning) {
        this.chain = chain;
        this.importance = importance;
        this.budget = budget;
        this.learning = learning;
        floor = 1 / (budget < ParticleConstants.LEAST_STEERED ? budget : ParticleConstants.DEPTH * budget);
    }

    ChainCache chain() {
        return chain;
    }

    ImportanceRanks importance() {
        return importance;
    }

    RandomStream random() {
        return random;
    }

    int count() {
        return count;
    }

    /** The weight that has gone into the sink. */
    double absorbed() {
        return absorbed;
    }

    ChainCache.Row row(int particle) {
        return chain.row(states[particle]);
    }

    double weight(int particle) {
        return weights[particle];
    }

    /** Starts afresh, with a weight of 1 spread over the targets of a row. */
    void start(ChainCache.Row row, boolean draining) {
        absorbed = 0;
        spread(row, 1 / row.exit());
        finishStep(draining);
    }

    /** Every particle makes its next jump, whenever that is. Light ones die out even where the budget has room. */
    void jump() {
        for (int i = 0; i < count; i++) {
            ChainCache.Row row = row(i);
            spread(row, weights[i] / row.exit());
        }
        finishStep(true);
    }

    /** A tick of a clock whose rate is no less than any particle's: each moves in proportion to its own. */
    void tick(double rate) {
        for (int i = 0; i < count; i++) {
            ChainCache.Row row = row(i);
            spread(row, weights[i] / rate);
            add(states[i], weights[i] * (rate - row.exit()) / rate);
        }
        finishStep(false);
    }

    private void spread(ChainCache.Row row, double factor) {
        if (positions.length < chain.size()) {
            positions = Arrays.copyOf(positions, 2 * chain.size());
            knownRanks = Arrays.copyOf(knownRanks, positions.length);
        }
        int[] targets = row.targets();
        double[] rates = row.rates();
        for (int i = 0; i < targets.length; i++) {
            add(targets[i], factor * rates[i]);
        }
    }

    private void add(int state, double weight) {
        if (state == ChainCache.SINK) {
            absorbed += weight;
        } else if (positions[state] > 0) {
            nextWeights[positions[state] - 1] += weight;
        } else if (weight > ParticleConstants.LEAST_WEIGHT) {
            if (nextCount == nextStates.length) {
                enlarge();
            }
            nextStates[nextCount] = state;
            nextWeights[nextCount++] = weight;
            positions[state] = nextCount;
        }
    }

    private void enlarge() {
        int length = 2 * nextCount;
        states = Arrays.copyOf(states, length);
        weights = Arrays.copyOf(weights, length);
        nextStates = Arrays.copyOf(nextStates, length);
        nextWeights = Arrays.copyOf(nextWeights, length);
        nextRanks = new int[length];
    }

    private void finishStep(boolean draining) {
        if (learning) {
            importance.observe(chain, nextStates, nextWeights, nextCount);
        }
        for (int i = 0; i < nextCount; i++) {
            int state = nextStates[i];
            positions[state] = 0;
            if (learning || knownRanks[state] == 0) {
                knownRanks[state] = 1 + importance.rank(chain, state);
            }
            nextRanks[i] = knownRanks[state] - 1;
        }
        resampling.resample(nextWeights, nextRanks, nextCount, budget, draining ? floor : 0, random);
        count = 0;
        for (int i = 0; i < nextCount; i++) {
            if (nextWeights[i] > 0) {
                states[count] = nextStates[i];
                weights[count++] = nextWeights[i];
            }
        }
        nextCount = 0;
        if (chain.evictIfFull(states, count)) {
            Arrays.fill(knownRanks, 0);
        }
    }
}
