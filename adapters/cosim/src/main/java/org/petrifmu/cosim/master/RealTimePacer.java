package org.petrifmu.cosim.master;

import java.util.concurrent.locks.LockSupport;

/**
 * Paces a run to the wall clock. The row of time t is due {@code t - start} after the first, so lateness does not
 * add up: after an overrun the run goes at full speed until it has caught up.
 */
public final class RealTimePacer implements Observer {
    /** A monotonic clock in nanoseconds. */
    public interface Clock {
        long now();

        /** May return early. */
        void sleep(long nanoseconds);
    }

    public static final Clock WALL_CLOCK = new Clock() {
        @Override
        public long now() {
            return System.nanoTime();
        }

        @Override
        public void sleep(long nanoseconds) {
            LockSupport.parkNanos(nanoseconds);
        }
    };

    /**
     * How a run kept time, in seconds.
     *
     * @param overruns the steps that ended after they were due
     * @param worstStep the longest that a step took, without its waiting
     * @param worstStepAt the simulated time at which that step began
     * @param worstLag the most that the run was behind the clock
     */
    public record Timing(long overruns, double worstStep, double worstStepAt, double worstLag) {}

    private final TimeGrid grid;
    private final Clock clock;
    private long point = -1;
    private long origin;
    private long resumed;
    private long work;
    private long overruns;
    private long worstStep;
    private double worstStepAt;
    private long worstLag;

    public RealTimePacer(TimeGrid grid, Clock clock) {
        this.grid = grid;
        this.clock = clock;
        worstStepAt = grid.start();
    }

    @Override
    public void row(double time, double[] values) {
        long now = clock.now();
        if (point < 0) {
            point = 0;
            origin = now;
            resumed = now;
        }
        work += now - resumed;
        long due = Math.round((time - grid.start()) * 1e9);
        // A row at an event within a step waits for its time too, but only whole steps count for the timing.
        if (time >= grid.time(point + 1)) {
            recordTiming(now - origin - due);
        }
        while (now - origin < due) {
            clock.sleep(due - (now - origin));
            now = clock.now();
        }
        resumed = now;
    }

    private void recordTiming(long lag) {
        if (lag > 0) {
            overruns++;
            worstLag = Math.max(worstLag, lag);
        }
        if (work > worstStep) {
            worstStep = work;
            worstStepAt = grid.time(point);
        }
        work = 0;
        point++;
    }

    public Timing timing() {
        return new Timing(overruns, worstStep / 1e9, worstStepAt, worstLag / 1e9);
    }
}
