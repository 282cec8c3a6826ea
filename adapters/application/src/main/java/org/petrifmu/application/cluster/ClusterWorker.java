package org.petrifmu.application.cluster;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.petrifmu.application.study.PreparedAnalysis;
import org.petrifmu.application.study.WallTime;
import org.petrifmu.cosim.process.Serialization;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.sampling.Batch;
import org.petrifmu.engine.sampling.Dispatcher;
import org.petrifmu.engine.sampling.Experiment;
import org.petrifmu.engine.sampling.Replicator;
import org.petrifmu.engine.sampling.Runner;

/**
 * Runs the tasks of a {@link Cluster} in one process, on any number of threads. An error that would come again
 * wherever the task ran goes into the reply; only that of this machine, such as a full disk, is thrown.
 */
public final class ClusterWorker implements AutoCloseable {
    /** The driver samples for one job at a time, so only the latest is kept. */
    private @Nullable ExperimentCopies latest;

    /** The task may use so many {@code threads}, and replies early once {@code stop} says so. */
    public byte[] run(byte[] bundle, byte[] task, int threads, BooleanSupplier stop) {
        ClusterTask asked = Serialization.read(task, ClusterTask.class);
        if (asked instanceof ClusterTask.Batches batches) {
            ExperimentCopies copies = borrow(batches.sampling(), bundle, threads);
            try {
                return copies.analysis().reply(sample(batches, copies, stop));
            } finally {
                copies.release();
            }
        }
        if (asked instanceof ClusterTask.WholePoint point) {
            try (WorkerAnalysis analysis = new WorkerAnalysis(point.order(), bundle, threads)) {
                return analysis.reply(
                        answer(point, analysis, new SamplingTimeLimit(point.samplingSeconds(), threads, stop)));
            }
        }
        return new byte[0];
    }

    private synchronized ExperimentCopies borrow(ClusterTask.Sampling sampling, byte[] bundle, int threads) {
        if (latest == null || !latest.id().equals(sampling.id())) {
            close();
            latest = new ExperimentCopies(sampling, new WorkerAnalysis(sampling.order(), bundle, threads));
        }
        latest.retain();
        return latest;
    }

    private static ClusterTask.Outcomes sample(
            ClusterTask.Batches task, ExperimentCopies copies, BooleanSupplier stop) {
        List<Batch.Outcome> outcomes = new ArrayList<>();
        try {
            Experiment experiment = copies.experiment(task.experiment(), task.probe(), stop);
            try (Replicator replicator = experiment.newReplicator()) {
                long began = System.nanoTime();
                try {
                    for (Batch batch : task.batches()) {
                        Batch.Outcome outcome = experiment.execute(batch, replicator, stop);
                        outcomes.add(outcome);
                        if (outcome.end() != Batch.End.COMPLETE) {
                            break;
                        }
                    }
                } catch (CancellationException stopped) {
                    return new ClusterTask.Outcomes(outcomes, 0, replicator.time(), null);
                }
                return new ClusterTask.Outcomes(outcomes, WallTime.since(began), 0, null);
            }
        } catch (CancellationException stopped) {
            return new ClusterTask.Outcomes(outcomes, 0, 0, null);
        } catch (RuntimeException e) {
            return new ClusterTask.Outcomes(outcomes, 0, 0, repeatable(e));
        }
    }

    private static ClusterTask.Answer answer(
            ClusterTask.WholePoint task, WorkerAnalysis analysis, SamplingTimeLimit monitor) {
        if (monitor.stopRequested()) {
            return new ClusterTask.Answer(null, null, 0, false);
        }
        try {
            PreparedAnalysis job = analysis.job();
            long began = System.nanoTime();
            Result result = job.run(task.maxSeconds(), monitor);
            return new ClusterTask.Answer(result, null, WallTime.since(began), monitor.gaveUp);
        } catch (RuntimeException e) {
            return new ClusterTask.Answer(null, repeatable(e), 0, false);
        }
    }

    private static RuntimeException repeatable(RuntimeException error) {
        if (error instanceof UncheckedIOException) {
            throw error;
        }
        return error;
    }

    @Override
    public synchronized void close() {
        if (latest != null) {
            latest.release();
            latest = null;
        }
    }

    /** Ends an analysis that has sampled for so long that the whole cluster had better do it. */
    private static final class SamplingTimeLimit implements Dispatcher {
        private final double samplingSeconds;
        private final int threads;
        private final BooleanSupplier stop;
        private volatile @Nullable Long began;
        private volatile boolean gaveUp;

        SamplingTimeLimit(double samplingSeconds, int threads, BooleanSupplier stop) {
            this.samplingSeconds = samplingSeconds;
            this.threads = threads;
            this.stop = stop;
        }

        @Override
        public Runner runner(String method, List<Experiment> experiments) {
            if (began == null) {
                began = System.nanoTime();
            }
            return Runner.onThreads(threads);
        }

        @Override
        public boolean stopRequested() {
            Long since = began;
            if (since != null && WallTime.since(since) >= samplingSeconds) {
                gaveUp = true;
            }
            return gaveUp || stop.getAsBoolean();
        }
    }
}
