package org.petrifmu.application.cluster;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.petrifmu.application.study.ModelRequest;
import org.petrifmu.cosim.process.Serialization;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Selection;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.sampling.Batch;

/** What a {@link ClusterWorker} is asked to do. */
public sealed interface ClusterTask {
    /** All that it takes to prepare a job, with the names of its files in the {@link FileBundle}. */
    record Order(ModelRequest request, Map<String, Text> set, List<String> files) {}

    /** The way to a job's experiments. The {@code id} lets a worker keep them from one task to the next. The {@code selection} is null if the method has all measures. */
    record Sampling(
            UUID id, Order order, String method, @Nullable Selection selection) {}

    /** A batch, and a digest of its outcome on the driver. A copy of the experiment has to give the same. */
    record Probe(Batch batch, UUID digest) {
        static Probe of(Batch batch, Batch.Outcome outcome) {
            return new Probe(batch, UUID.nameUUIDFromBytes(Serialization.write(outcome)));
        }
    }

    /** Asks only for a reply, which shows that the workers have started. */
    record Ping() implements ClusterTask {}

    /** Consecutive batches of the experiment at this position. The reply is {@link Outcomes}. */
    record Batches(Sampling sampling, int experiment, Probe probe, List<Batch> batches) implements ClusterTask {}

    /** A point of a sweep, to be handed back after {@code samplingSeconds} of sampling. The reply is an {@link Answer}. */
    record WholePoint(Order order, double maxSeconds, double samplingSeconds) implements ClusterTask {}

    /**
     * Those of the first batches, as far as they came.
     *
     * @param cutShortAt how far the replication had come that a stop ended, or 0
     * @param error that of the next batch
     */
    record Outcomes(
            List<Batch.Outcome> outcomes,
            double seconds,
            double cutShortAt,
            @Nullable RuntimeException error) {}

    /** It has neither a result nor an error if it was stopped before it began. One that is handed back is provisional. */
    record Answer(@Nullable Result result, @Nullable RuntimeException error, double seconds, boolean handedBack) {
        public boolean isEmpty() {
            return result == null && error == null;
        }

        public Result resultOrThrow() {
            if (error != null) {
                throw error;
            }
            return Objects.requireNonNull(result);
        }
    }
}
