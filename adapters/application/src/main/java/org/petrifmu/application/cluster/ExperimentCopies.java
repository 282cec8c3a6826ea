package org.petrifmu.application.cluster;

import java.util.BitSet;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.sampling.Batch;
import org.petrifmu.engine.sampling.Dispatcher;
import org.petrifmu.engine.sampling.Experiment;
import org.petrifmu.engine.sampling.Replicator;
import org.petrifmu.engine.sampling.Runner;

/** A worker's copies of the driver's experiments, which its threads share. The last to release them closes the job. */
final class ExperimentCopies {
    private final ClusterTask.Sampling sampling;
    private final WorkerAnalysis analysis;
    private final AtomicInteger users = new AtomicInteger(1);
    private final BitSet proven = new BitSet();
    private @Nullable List<Experiment> experiments;

    ExperimentCopies(ClusterTask.Sampling sampling, WorkerAnalysis analysis) {
        this.sampling = sampling;
        this.analysis = analysis;
    }

    UUID id() {
        return sampling.id();
    }

    WorkerAnalysis analysis() {
        return analysis;
    }

    /** Throws a {@link CancellationException} on a stop, and refuses a copy that differs from the driver's. */
    synchronized Experiment experiment(int position, ClusterTask.Probe probe, BooleanSupplier stop) {
        if (experiments == null) {
            experiments = repeatPreparation(stop);
        }
        if (!proven.get(position)
                && (position >= experiments.size() || !passes(experiments.get(position), probe, stop))) {
            throw new BadInputException(
                    Code.CLUSTER,
                    Location.of(sampling.order().request().source()),
                    "",
                    "the first replication gives another result on the cluster than on the driver. Use one kind of"
                            + " processor, Java and C compiler throughout, and FMUs that depend on nothing but their seed");
        }
        proven.set(position);
        return experiments.get(position);
    }

    private List<Experiment> repeatPreparation(BooleanSupplier stop) {
        List<Experiment> made = List.of();
        try {
            if (!stop.getAsBoolean()) {
                analysis.job().sample(sampling.method(), sampling.selection(), new Interceptor(stop));
            }
        } catch (Intercepted found) {
            made = found.experiments;
        }
        // A pilot run that was cut short has made other experiments.
        if (stop.getAsBoolean()) {
            throw new CancellationException();
        }
        return made;
    }

    private static boolean passes(Experiment experiment, ClusterTask.Probe probe, BooleanSupplier stop) {
        try (Replicator replicator = experiment.newReplicator()) {
            Batch.Outcome outcome = experiment.execute(probe.batch(), replicator, stop);
            return ClusterTask.Probe.of(probe.batch(), outcome).equals(probe);
        }
    }

    void retain() {
        users.incrementAndGet();
    }

    void release() {
        if (users.decrementAndGet() == 0) {
            analysis.close();
        }
    }

    /** Ends a method where it would begin to sample. */
    private record Interceptor(BooleanSupplier stop) implements Dispatcher {
        @Override
        public Runner runner(String method, List<Experiment> experiments) {
            throw new Intercepted(experiments);
        }

        @Override
        public boolean stopRequested() {
            return stop.getAsBoolean();
        }
    }

    private static final class Intercepted extends RuntimeException {
        private final transient List<Experiment> experiments;

        Intercepted(List<Experiment> experiments) {
            this.experiments = experiments;
        }
    }
}
