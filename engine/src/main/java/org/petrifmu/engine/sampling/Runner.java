package org.petrifmu.engine.sampling;

import java.util.function.BooleanSupplier;

/** Runs batches somewhere. Where and in which order is its own affair, and changes no result. */
public interface Runner extends AutoCloseable {
    /** On this machine. */
    static Runner onThreads(int threads) {
        return new ThreadRunner(Math.max(1, threads));
    }

    /**
     * Hands the round the outcomes of its batches in order, and throws a batch's exception when its turn comes. Returns
     * once the round is over, or {@code stop}, which is asked often and on this thread, says so.
     */
    void run(Round round, BooleanSupplier stop);

    @Override
    void close();
}
