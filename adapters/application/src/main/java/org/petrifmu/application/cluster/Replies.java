package org.petrifmu.application.cluster;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.petrifmu.application.study.WallTime;
import org.petrifmu.cosim.process.Serialization;

/** Waits for a cluster's replies, passes a stop on to it, and after that waits only a little longer. */
final class Replies implements AutoCloseable {
    static final double GRACE_SECONDS = 5;

    private static final long POLL_MILLISECONDS = 50;

    private final Cluster.Submission submission;
    private final BooleanSupplier stop;
    private int awaited;
    private @Nullable Long stoppedAt;

    Replies(Cluster cluster, FileBundle bundle, List<? extends ClusterTask> tasks, BooleanSupplier stop) {
        this.submission = cluster.start(
                bundle.packed(), tasks.stream().map(Serialization::write).toList());
        this.stop = stop;
        awaited = tasks.size();
    }

    /** Null when no more are to be had. */
    Cluster.@Nullable Reply next() {
        try {
            while (awaited > 0 && (stoppedAt == null || WallTime.since(stoppedAt) < GRACE_SECONDS)) {
                if (stoppedAt == null && stop.getAsBoolean()) {
                    stoppedAt = System.nanoTime();
                    submission.stop();
                }
                Cluster.Reply reply = submission.next(POLL_MILLISECONDS);
                if (reply != null) {
                    awaited--;
                    return reply;
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return null;
    }

    boolean wereStopped() {
        return stoppedAt != null;
    }

    @Override
    public void close() {
        submission.close();
    }
}
