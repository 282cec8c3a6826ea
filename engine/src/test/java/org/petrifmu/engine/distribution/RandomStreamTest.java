package org.petrifmu.engine.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.Set;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.junit.jupiter.api.Test;

class RandomStreamTest {
    @Test
    void givesTheNumbersOfCommonsRng() {
        RandomStream ours = new RandomStream(1, -2, 3L << 40, 77);
        XoShiRo256PlusPlus theirs = new XoShiRo256PlusPlus(1, -2, 3L << 40, 77);
        for (int i = 0; i < 1000; i++) {
            assertThat(ours.nextLong()).isEqualTo(theirs.nextLong());
        }
    }

    @Test
    void seedAndStreamDoNotStandInForEachOther() {
        Set<Long> firsts = new HashSet<>();
        for (int seed = -20; seed < 20; seed++) {
            for (int stream = -20; stream < 20; stream++) {
                firsts.add(new RandomStream(seed, stream).nextLong());
            }
        }
        assertThat(firsts).hasSize(1600);
    }

    /** Bins of width 0.02 out to 12, well into the ziggurat's tail. Correct code fails with probability 1e-4. */
    @Test
    void exponentialHasItsDensityInTheWedgesAndTheTail() {
        RandomStream random = new RandomStream(1, 0);
        int draws = 50_000_000;
        long[] counts = new long[601];
        for (int i = 0; i < draws; i++) {
            counts[Math.min(600, (int) (random.exponential() * 50))]++;
        }
        double[] expected = new double[601];
        for (int bin = 0; bin <= 600; bin++) {
            expected[bin] = draws * (Math.exp(-bin / 50.0) - (bin < 600 ? Math.exp(-(bin + 1) / 50.0) : 0));
        }
        assertThat(new ChiSquareTest().chiSquareTest(expected, counts)).isGreaterThan(1e-4);
    }
}
