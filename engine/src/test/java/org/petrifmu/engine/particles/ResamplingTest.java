package org.petrifmu.engine.particles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.petrifmu.engine.distribution.RandomStream;

class ResamplingTest {
    private static final double[] WEIGHTS = {0.5, 0.2, 0.1, 0.1, 0.05, 0.03, 0.02, 1e-6, 3e-7, 1e-7, 1e-12, 2e-12};
    private static final int[] RANKS = {0, 0, 0, 0, 0, 0, 0, 19, 19, 19, 35, 36};

    private final Resampling resampling = new Resampling();
    private final RandomStream random = new RandomStream(1, 0);

    /** Five standard errors: correct code fails one of all these checks about once in 30,000 seeds. */
    @ParameterizedTest
    @CsvSource({"1, 0", "3, 0", "8, 0", "8, 0.4", "20, 0.4"})
    void keepsTheBudgetAndEveryExpectedWeight(int budget, double floor) {
        int trials = 20_000;
        double[] sums = new double[WEIGHTS.length];
        double[] squares = new double[WEIGHTS.length];
        int most = 0;
        for (int trial = 0; trial < trials; trial++) {
            double[] weights = WEIGHTS.clone();
            resampling.resample(weights, RANKS, weights.length, budget, floor, random);
            int kept = 0;
            for (int i = 0; i < weights.length; i++) {
                kept += weights[i] > 0 ? 1 : 0;
                double error = weights[i] / WEIGHTS[i] - 1;
                sums[i] += error;
                squares[i] += error * error;
            }
            most = Math.max(most, kept);
        }
        assertThat(most).isBetween(1, budget);
        for (int i = 0; i < sums.length; i++) {
            assertThat(sums[i] * sums[i]).as("particle %d", i).isLessThanOrEqualTo(25 * squares[i]);
        }
    }

    @Test
    void keepsLightParticlesOfHighRankAndTheWeightOfEachRank() {
        double[] weights = WEIGHTS.clone();
        resampling.resample(weights, RANKS, weights.length, 8, 0, random);
        assertThat(weights[7]).isEqualTo(1e-6);
        assertThat(Arrays.stream(weights, 0, 7).sum()).isCloseTo(1, within(1e-12));
    }

    @Test
    void leavesParticlesThatFitAlone() {
        double[] weights = WEIGHTS.clone();
        resampling.resample(weights, RANKS, weights.length, weights.length, 0, random);
        assertThat(weights).isEqualTo(WEIGHTS);
    }
}
