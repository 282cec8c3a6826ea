package org.petrifmu.reports.cosim;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RecordingTest {
    @Test
    void aLongSignalKeepsItsEndsAndItsSpikesInBoundedRoom() {
        MinMaxDecimator envelope = new MinMaxDecimator();
        for (int i = 0; i <= 2_000_000; i++) {
            envelope.add(i, i == 777_777 ? 9 : i == 777_778 ? -7 : i == 1_234_567 ? 5 : Math.sin(i));
        }
        MinMaxDecimator.Samples curve = envelope.samples();
        assertThat(curve.times())
                .hasSizeLessThanOrEqualTo(2 * MinMaxDecimator.BUCKETS + 2)
                .isSorted();
        assertThat(curve.times()).startsWith(0).endsWith(2_000_000).contains(777_777, 777_778, 1_234_567);
        assertThat(curve.values()).containsSubsequence(9, -7, 5);
        assertThat(envelope.min()).isEqualTo(-7);
        assertThat(envelope.max()).isEqualTo(9);
    }

    @Test
    void valuesThatAreNotFiniteMakeAGapAndNoExtreme() {
        MinMaxDecimator envelope = new MinMaxDecimator();
        double[] samples = {1, Double.NaN, Double.POSITIVE_INFINITY, 2};
        IntStream.range(0, samples.length).forEach(i -> envelope.add(i, samples[i]));
        assertThat(envelope.max()).isEqualTo(2);
        assertThat(Arrays.stream(envelope.samples().values())
                        .filter(Double::isFinite)
                        .distinct())
                .containsExactly(1.0, 2.0);
    }

    @Test
    void aLoneBriefStaySurvivesAMillionOthers() {
        SojournIntervals stays = new SojournIntervals();
        stays.add(0, 0.25);
        for (int i = 1_000_000; i < 2_000_000; i++) {
            stays.add(i, i + 0.5);
        }
        assertThat(stays.bounds())
                .hasSizeLessThanOrEqualTo(2 * SojournIntervals.MOST)
                .isSorted();
        assertThat(stays.bounds()).startsWith(0, 0.25, 1_000_000).endsWith(1_999_999.5);
        assertThat(stays.total()).isEqualTo(500_000.25);
    }
}
