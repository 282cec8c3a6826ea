package org.petrifmu.engine.sampling;

import java.io.Serializable;
import org.petrifmu.engine.statistics.Tally;

/**
 * A unit of work: consecutive replications of one experiment. Its outcome depends on these numbers and the study alone.
 *
 * @param firstStream each replication takes the next stream of the seed
 * @param horizon how long a path is, for an experiment that has to find that out
 * @param limit the work after which a replication is given up
 */
public record Batch(long seed, long firstStream, int count, double horizon, long limit) implements Serializable {

    /** How a replication ended. Any other end than {@link #COMPLETE} ends its batch too. */
    public enum End {
        COMPLETE,
        /** What it waits for can no longer happen. */
        NEVER,
        /** It has reached the limit. */
        GIVEN_UP
    }

    /**
     * What a batch has found.
     *
     * @param tally a row for each complete replication
     * @param work in firings, or what costs about as much
     * @param endTime how far the last replication came, if it is not complete
     */
    public record Outcome(Tally tally, long firings, long work, End end, double endTime) implements Serializable {}
}
