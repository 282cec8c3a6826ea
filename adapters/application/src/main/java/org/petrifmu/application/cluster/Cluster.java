package org.petrifmu.application.cluster;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Location;

/**
 * Other processes, each of which passes the errands that it is sent to a {@link ClusterWorker}. An errand may be run
 * anywhere and more than once. A cluster that cannot go on throws a {@link #failure}.
 */
public interface Cluster {
    /** What a worker has answered to the errand at this position. */
    record Reply(int errand, byte[] bytes) {}

    /**
     * How work is cut up, in seconds. It changes no result.
     *
     * @param round one that takes less stays on this machine
     * @param errand how long the batches of one errand should take
     * @param point how long a worker samples for a point of a sweep while others may be idle
     */
    record Pace(double round, double errand, double point) {}

    /** Errands on their way. Closing abandons them. */
    interface Errands extends AutoCloseable {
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

    /** How many errands can run at once, as far as that is known by now; at least 1. */
    int slots();

    Pace pace();

    /** Starts the errands, about in their order. A shipment that is used again is the same array. */
    Errands start(byte[] shipment, List<byte[]> errands);
}
