package org.petrifmu.engine.simulation;

import java.util.Arrays;
import org.petrifmu.engine.distribution.RandomStream;

/**
 * The clocks of exponential transitions. Each works off a unit exponential at its rate. One clock serves all of a
 * transition's servers, at their summed rate, which gives the same process. Mirrored by {@code net_clocks.h}.
 */
final class RateClocks {
    private static final double UNDRAWN = -1;

    /** As a rate: the agenda's entry no longer holds. */
    private static final double STALE = -1;

    private static final int RATE = 0;
    private static final int WORK = 1;
    private static final int SINCE = 2;
    private static final int DRAWN = 3;
    private static final int SIZE = 4;

    private final FutureEventList agenda;
    private final RandomStream random;
    private final double[] clocks;

    RateClocks(int transitions, FutureEventList agenda, RandomStream random) {
        this.agenda = agenda;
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
        clocks[at + SINCE] = agenda.now;
        clocks[at + DRAWN] = work;
        agenda.schedule(transition, agenda.now + work / rate);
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
            work = Math.max(0, work - agenda.elapsed(transition, clocks[at + SINCE]) * old);
        } else if (work < 0 && rate > 0) {
            work = random.exponential();
            clocks[at + DRAWN] = work;
        }
        clocks[at + RATE] = rate;
        clocks[at + WORK] = work;
        clocks[at + SINCE] = agenda.now;
        agenda.schedule(transition, rate > 0 ? agenda.timeAfter(transition, work / rate) : Double.POSITIVE_INFINITY);
    }

    double rate(int transition) {
        return Math.max(0, clocks[SIZE * transition + RATE]);
    }

    double progress(int transition) {
        int at = SIZE * transition;
        double left = clocks[at + WORK] - agenda.elapsed(transition, clocks[at + SINCE]) * rate(transition);
        return clocks[at + WORK] < 0 ? Double.NaN : 1 - Math.max(0, left) / clocks[at + DRAWN];
    }

    void copyFrom(RateClocks other) {
        System.arraycopy(other.clocks, 0, clocks, 0, clocks.length);
    }
}
