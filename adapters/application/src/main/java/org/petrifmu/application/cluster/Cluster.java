package org.petrifmu.application.cluster;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Location;

/**
 * Other processes, each of which passes the tasks that it is sent to a {@link ClusterWorker}. A task may be run
 * anywhere and more than once. A cluster that cannot go on throws a {@link #failure}.
 */
public interface Cluster {
    /** What a worker has answered to the task at this position. */
    record Reply(int task, byte[] bytes) {}

    /**
     * How work is divided into tasks. It changes no result.
     *
     * @param minRoundSeconds a round that takes less stays on this machine
     * @param taskSeconds how long the batches of one task should take
     * @param pointSeconds how long a worker samples for a point of a sweep while others may be idle
     */
    record Granularity(double minRoundSeconds, double taskSeconds, double pointSeconds) {}

    /** Tasks that have been started. Closing abandons them. */
    interface Submission extends AutoCloseable {
        /** Each reply comes once, in any order. Null if none comes in time. */
        @Nullable
        Reply next(long milliseconds) throws InterruptedException;

        /** Asks the workers to reply at once, with what they have. */
        void stop();

        @Override
        void close();
    }

    /** What a cluster throws when it cannot go on. */
    static RuntimeException failure(String cluster, String reason) {
        return new BadInputException(Code.CLUSTER, Location.of(cluster), "", reason);
    }

    /** Called first, when the models have been read. */
    void connect();

    /** How many tasks can run at once, as far as that is known by now; at least 1. */
    int slots();

    Granularity granularity();

    /** Starts the tasks, about in their order. A {@link FileBundle} that is used again is the same array. */
    Submission start(byte[] bundle, List<byte[]> tasks);
}
