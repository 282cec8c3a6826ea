package org.petrifmu.engine.sampling;

import org.petrifmu.engine.trajectory.WorkCounter;

/** Makes independent replications, one at a time. Each thread has its own. */
public interface Replicator extends AutoCloseable {
    /** Fills the row with the observations of one replication. They must not depend on earlier replications. */
    Batch.End replicate(Batch batch, long stream, double[] row, WorkCounter workCounter);

    /** How far the last replication came. */
    double time();

    @Override
    default void close() {}
}
