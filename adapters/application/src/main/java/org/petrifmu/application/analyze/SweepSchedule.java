package org.petrifmu.application.analyze;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Shares a time limit among the points of a sweep so that some are finished. Each point has an equal share of the time
 * that is left. If that was too little, the next has twice as much, until one ends; from then on each has at least
 * twice what the slowest has needed.
 */
final class SweepSchedule {
    /** While others wait, a point has at most this share of the time that is left. */
    private static final double MOST_SHARE = 0.8;

    /** The first point also loads the methods' code, and can do nothing in less. */
    private static final double FIRST_SECONDS = 0.5;

    private static final double GOLDEN_SECTION = 0.381966;

    private double slowest;
    private double least = FIRST_SECONDS;

    /** Any first few of these positions are spread evenly over a grid, along each of its axes. */
    static List<Integer> spread(int count) {
        int stride = Math.max(1, (int) Math.round(count * GOLDEN_SECTION));
        while (!BigInteger.valueOf(stride).gcd(BigInteger.valueOf(count)).equals(BigInteger.ONE)) {
            stride++;
        }
        long step = stride;
        return IntStream.range(0, count).mapToObj(i -> (int) (i * step % count)).toList();
    }

    /** The seconds for the next point, which is one of those that are {@code pending}. */
    double share(double left, int pending) {
        return pending <= 1 ? left : Math.min(MOST_SHARE * left, Math.max(left / pending, least));
    }

    /** The point had too little time. */
    void cutAfter(double seconds) {
        least = 2 * seconds;
    }

    void endedAfter(double seconds) {
        slowest = Math.max(slowest, seconds);
        least = 2 * slowest;
    }
}
