package org.petrifmu.engine.statespace;

import org.petrifmu.engine.markov.RateMatrix;
import org.petrifmu.engine.net.Net;

/**
 * How large a state space may become.
 *
 * @param memory in bytes, for building the chain and for solving it
 * @param solverBytes what the solvers will need for each state
 */
public record SpaceLimit(long states, long memory, int solverBytes) {
    /** The hash table while it doubles, and the start of a row. */
    private static final int SEARCH_BYTES = 40;

    private static final int LONGEST_ARRAY = 1 << 30;

    /** {@code stages} is the number of matrices over these states, and {@code entries} counts the rates in all. */
    void check(Net net, StateStore store, int stages, long entries) {
        if (store.size() > states) {
            throw refusal(net, store, states);
        }
        long packed = (long) store.size() * store.bytesPerState();
        if (bytes(store, stages, entries) > memory || Math.max(entries, packed / 4) > LONGEST_ARRAY) {
            throw refusal(net, store, store.size());
        }
    }

    /** The most states that can be solved, if the rest are like those so far. */
    long room(StateStore store, long entries) {
        return Math.min(states, (long) ((double) memory / bytes(store, 1, entries) * store.size()));
    }

    TooLargeException refusal(Net net, StateStore store, long room) {
        return new TooLargeException("the net has more than " + room + " tangible states, "
                + (room >= states
                        ? "the limit"
                        : "which is all that fits in the memory given to Java (-Xmx in JAVA_OPTS)")
                + "; " + StateText.growth(net, store));
    }

    private long bytes(StateStore store, int stages, long entries) {
        long packed = (long) store.size() * store.bytesPerState();
        long building = 5 * packed / 2 + (long) store.size() * SEARCH_BYTES + entries * RateMatrix.Builder.PEAK_BYTES;
        long solving = 3 * packed / 2 + (long) store.size() * solverBytes * stages + entries * 12;
        return Math.max(building, solving);
    }
}
