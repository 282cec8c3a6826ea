package org.petrifmu.reports.cosim;

import java.util.Arrays;

/**
 * A signal of any length in bounded memory. Samples fall into buckets that keep their lowest and highest, so no peak
 * is lost; when the buckets run out, neighbours merge. A bucket with no finite sample is a gap.
 */
final class MinMaxDecimator {
    static final int BUCKETS = 1600;

    /** The kept samples in order of time. */
    record Samples(double[] times, double[] values) {}

    private final double[] lowTime = new double[BUCKETS];
    private final double[] low = new double[BUCKETS];
    private final double[] highTime = new double[BUCKETS];
    private final double[] high = new double[BUCKETS];
    private int used;
    private long samplesPerBucket = 1;
    private long room;
    private double firstTime;
    private double first = Double.NaN;
    private double lastTime;
    private double last = Double.NaN;

    void add(double time, double value) {
        if (used == 0) {
            firstTime = time;
            first = value;
        }
        lastTime = time;
        last = value;
        if (room == 0) {
            if (used == BUCKETS) {
                mergeNeighbours();
            }
            clear(used++, time);
            room = samplesPerBucket;
        }
        room--;
        include(used - 1, time, value);
    }

    private void clear(int bucket, double time) {
        low[bucket] = Double.POSITIVE_INFINITY;
        high[bucket] = Double.NEGATIVE_INFINITY;
        lowTime[bucket] = time;
        highTime[bucket] = time;
    }

    private void include(int bucket, double time, double value) {
        if (!Double.isFinite(value)) {
            return;
        }
        if (value < low[bucket]) {
            low[bucket] = value;
            lowTime[bucket] = time;
        }
        if (value > high[bucket]) {
            high[bucket] = value;
            highTime[bucket] = time;
        }
    }

    private void mergeNeighbours() {
        used /= 2;
        samplesPerBucket *= 2;
        for (int i = 0; i < used; i++) {
            low[i] = low[2 * i];
            lowTime[i] = lowTime[2 * i];
            high[i] = high[2 * i];
            highTime[i] = highTime[2 * i];
            include(i, lowTime[2 * i + 1], low[2 * i + 1]);
            include(i, highTime[2 * i + 1], high[2 * i + 1]);
        }
    }

    /** The lowest finite sample; positive infinity if there is none. */
    double min() {
        return Arrays.stream(low, 0, used).min().orElse(Double.POSITIVE_INFINITY);
    }

    double max() {
        return Arrays.stream(high, 0, used).max().orElse(Double.NEGATIVE_INFINITY);
    }

    double last() {
        return last;
    }

    Samples samples() {
        double[] times = new double[2 * used + 2];
        double[] values = new double[times.length];
        times[0] = firstTime;
        values[0] = first;
        for (int i = 0; i < used; i++) {
            boolean rising = lowTime[i] <= highTime[i];
            int lowAt = 2 * i + (rising ? 1 : 2);
            int highAt = 2 * i + (rising ? 2 : 1);
            times[lowAt] = lowTime[i];
            values[lowAt] = low[i];
            times[highAt] = highTime[i];
            values[highAt] = high[i];
        }
        times[times.length - 1] = lastTime;
        values[times.length - 1] = last;
        return new Samples(times, values);
    }
}
