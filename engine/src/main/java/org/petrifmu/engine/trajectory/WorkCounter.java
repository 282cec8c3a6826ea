package org.petrifmu.engine.trajectory;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/** Counts the work of one batch, and ends the batch once nobody waits for it any more. */
public final class WorkCounter {
    /** A replication reports its work at least this often. */
    public static final int STRIDE = 1 << 12;

    /** Where work is so slow that polls would be further apart, as an FMU's steps can be, they are made more often. */
    private static final long POLL_NANOSECONDS = 20_000_000;

    private final BooleanSupplier cancelled;
    private final long limit;
    private long firings;
    private long work;
    private long begun;
    private long nextPoll;
    private long pollStride = 1;
    private long lastPoll = System.nanoTime();

    public WorkCounter(long limit, BooleanSupplier cancelled) {
        this.limit = limit;
        this.cancelled = cancelled;
    }

    /** Adds firings, and other work in the same unit. Throws a {@link CancellationException} to end the batch. */
    public void add(long moreFirings, long otherWork) {
        firings += moreFirings;
        work += moreFirings + otherWork;
        if (work >= nextPoll) {
            long now = System.nanoTime();
            pollStride = now - lastPoll > POLL_NANOSECONDS ? 1 : Math.min(STRIDE, 2 * pollStride);
            lastPoll = now;
            nextPoll = work + pollStride;
            if (cancelled.getAsBoolean()) {
                throw new CancellationException();
            }
        }
    }

    /** Whether the present replication has used up its limit. */
    public boolean isSpent() {
        return work - begun >= limit;
    }

    public void beginReplication() {
        begun = work;
    }

    public long firings() {
        return firings;
    }

    public long work() {
        return work;
    }
}
