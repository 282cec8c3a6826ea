package org.petrifmu.engine.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.petrifmu.engine.distribution.RandomStream;

final class TallyTest {
    private static final long[] PAIRS = {Tally.pair(0, 1)};

    @Test
    void mergedPartsGiveTheMomentsOfTwoPassesDespiteALargeMean() {
        RandomStream random = new RandomStream(1, 0);
        double[] x = new double[500];
        double[] y = new double[x.length];
        Tally whole = new Tally(2, PAIRS);
        Tally part = new Tally(2, PAIRS);
        for (int i = 0; i < x.length; i++) {
            x[i] = 1e6 + random.exponential();
            y[i] = random.uniform() - x[i];
            part.add(new double[] {x[i], y[i]});
            if (i % 37 == 0 || i == x.length - 1) {
                whole.merge(part);
                part = new Tally(2, PAIRS);
            }
        }
        double mean = Arrays.stream(x).average().orElseThrow();
        assertThat(whole.mean(0)).isCloseTo(mean, within(1e-9));
        for (int power = 2; power <= 4; power++) {
            int k = power;
            double moment =
                    Arrays.stream(x).map(v -> Math.pow(v - mean, k)).average().orElseThrow();
            assertThat(whole.moment(0, k)).isCloseTo(moment, withinPercentage(1e-6));
        }
        assertThat(whole.correlation(1, 0)).isCloseTo(new PearsonsCorrelation().correlation(x, y), within(1e-8));
        assertThat(whole.max(0)).isEqualTo(Arrays.stream(x).max().orElseThrow());
        assertThat(whole.isWhole(0)).isFalse();
    }

    /** The textbook example of 81 in 263, whose interval is usually given as 0.2535 to 0.3682. */
    @Test
    void aProportionHasWilsonsCorrectedInterval() {
        Interval interval = MeanIntervals.wilson(81.0 / 263, 263, 0.95);
        assertThat(interval.low()).isCloseTo(0.2535, within(5e-5));
        assertThat(interval.high()).isCloseTo(0.3682, within(5e-5));
    }

    /** The exact interval for one Poisson event is 0.025 to 5.57. */
    @Test
    void oneEventGivesAWideIntervalThatLeansUpward() {
        Tally tally = new Tally(1, new long[0]);
        for (int i = 0; i < 1000; i++) {
            tally.add(new double[] {i == 500 ? 1000 : 0});
        }
        Interval interval = MeanIntervals.score(tally, 0, 0.95);
        assertThat(MeanIntervals.effectiveSize(tally, 0)).isCloseTo(1, within(0.01));
        assertThat(interval.low()).isBetween(0.0, 0.1);
        assertThat(interval.high()).isBetween(5.57, 30.0);
    }
}
