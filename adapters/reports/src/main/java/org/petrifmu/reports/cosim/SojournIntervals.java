package org.petrifmu.reports.cosim;

import java.util.Arrays;

/**
 * The intervals for which a signal held one value, in bounded memory. When they grow too many, gaps too short to
 * draw are closed; no sojourn is ever dropped, and the total time remains exact.
 */
final class SojournIntervals {
    static final int MOST = 2000;

    private double[] bounds = new double[8];
    private int size;
    private double shortestGap;
    private double total;

    /** Intervals come in order of time. */
    void add(double start, double end) {
        total += end - start;
        if (size == 2 * MOST) {
            closeGaps();
        }
        append(start, end);
    }

    private void append(double start, double end) {
        if (size > 0 && start - bounds[size - 1] <= shortestGap) {
            bounds[size - 1] = end;
            return;
        }
        if (size == bounds.length) {
            bounds = Arrays.copyOf(bounds, 2 * size);
        }
        bounds[size++] = start;
        bounds[size++] = end;
    }

    /** At most half of the gaps can be longer than twice their share of the whole span. */
    private void closeGaps() {
        shortestGap = (bounds[size - 1] - bounds[0]) * 2 / MOST;
        int before = size;
        size = 0;
        for (int i = 0; i < before; i += 2) {
            append(bounds[i], bounds[i + 1]);
        }
    }

    /** The start and end of each interval in turn. */
    double[] bounds() {
        return Arrays.copyOf(bounds, size);
    }

    double total() {
        return total;
    }
}
