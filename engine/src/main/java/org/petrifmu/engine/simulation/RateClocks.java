package org.petrifmu.engine.simulation;

import java.util.Arrays;
import org.petrifmu.engine.distribution.RandomStream;

/**
 * The clocks of exponential transitions, by the modified next reaction method: a transition fires when the integral of
 * its rate reaches a unit exponential variate, called its work. The rate may change at any time. One clock serves all
 * of a transition's servers, at their summed rate, which gives the same process. Mirrored by {@code net_clocks.h}.
 */
final class RateClocks {
    private static final double UNDRAWN = -1;

    /** As a rate: the scheduled event no longer holds. */
    private static final double STALE = -1;

    private static final int RATE = 0;
    private static final int WORK = 1;
    private static final int SINCE = 2;
    private static final int DRAWN = 3;
    private static final int SIZE = 4;

    private final FutureEventList events;
    private final RandomStream random;
    private final double[] clocks;

    RateClocks(int transitions, FutureEventList events, RandomStream random) {
        this.events = events;
        this.random = random;
        clocks = new double[SIZE * transitions];
    }

    void clear() {
        Arrays.fill(clocks, 0);
        for (int at = WORK; at < clocks.length; at += SIZE) {
            clocks[at] = UNDRAWN;
        }
    }

    /** Forgets the clock. {@link #setRate} has to follow before time moves on. */
    void drop(int transition) {
        int at = SIZE * transition;
        clocks[at + WORK] = UNDRAWN;
        if (clocks[at + RATE] > 0) {
            clocks[at + RATE] = STALE;
        }
    }

    /** Draws a new clock at the rate that was last set. False, with nothing done, if that was not positive. */
    boolean restart(int transition) {
        int at = SIZE * transition;
        double rate = clocks[at + RATE];
        if (!(rate > 0)) {
            return false;
        }
        double work = random.exponential();
        clocks[at + WORK] = work;
        clocks[at + SINCE] = events.now;
        clocks[at + DRAWN] = work;
        events.schedule(transition, events.now + work / rate);
        return true;
    }

    /** An unchanged rate touches nothing, so that a run does not depend on how often this is called. */
    void setRate(int transition, double rate) {
        int at = SIZE * transition;
        double old = clocks[at + RATE];
        if (rate == old) {
            return;
        }

        double work = clocks[at + WORK];
        if (old > 0) {
            work = Math.max(0, work - events.elapsed(transition, clocks[at + SINCE]) * old);
        } else if (work < 0 && rate > 0) {
            work = random.exponential();
            clocks[at + DRAWN] = work;
        }
        clocks[at + RATE] = rate;
        clocks[at + WORK] = work;
        clocks[at + SINCE] = events.now;
        events.schedule(transition, rate > 0 ? events.timeAfter(transition, work / rate) : Double.POSITIVE_INFINITY);
    }

    double rate(int transition) {
        return Math.max(0, clocks[SIZE * transition + RATE]);
    }

    double progress(int transition) {
        int at = SIZE * transition;
        double left = clocks[at + WORK] - events.elapsed(transition, clocks[at + SINCE]) * rate(transition);
        return clocks[at + WORK] < 0 ? Double.NaN : 1 - Math.max(0, left) / clocks[at + DRAWN];
    }

    void copyFrom(RateClocks other) {
        System.arraycopy(other.clocks, 0, clocks, 0, clocks.length);
    }
}
