package org.petrifmu.adapters.analysis;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.sampling.Batch;
import org.petrifmu.engine.sampling.Dispatcher;
import org.petrifmu.engine.sampling.Experiment;
import org.petrifmu.engine.sampling.Replicator;
import org.petrifmu.engine.sampling.Runner;

/**
 * Runs the errands of a {@link Cluster} in one process, on any number of threads. A fault that would come again
 * wherever the errand ran goes into the reply; only that of this machine, such as a full disk, is thrown.
 */
public final class ClusterWorker implements AutoCloseable {
    /** The driver samples for one job at a time, so only the latest is kept. */
    private @Nullable ExperimentCopies latest;

    /** The errand may use so many {@code threads}, and replies early once {@code stop} says so. */
    public byte[] run(byte[] shipment, byte[] errand, int threads, BooleanSupplier stop) {
        Errand asked = Wire.read(errand, Errand.class);
        if (asked instanceof Errand.Batches batches) {
            ExperimentCopies copies = borrow(batches.sampling(), shipment, threads);
            try {
                return copies.shipped().reply(sample(batches, copies, stop));
            } finally {
                copies.release();
            }
        }
        if (asked instanceof Errand.WholePoint point) {
            try (ShippedJob shipped = new ShippedJob(point.order(), shipment, threads)) {
                return shipped.reply(answer(point, shipped, new Impatient(point.samplingSeconds(), threads, stop)));
            }
        }
        return new byte[0];
    }

    private synchronized ExperimentCopies borrow(Errand.Sampling sampling, byte[] shipment, int threads) {
        if (latest == null || !latest.id().equals(sampling.id())) {
            close();
            latest = new ExperimentCopies(sampling, new ShippedJob(sampling.order(), shipment, threads));
        }
        latest.retain();
        return latest;
    }

    private static Errand.Outcomes sample(Errand.Batches errand, ExperimentCopies copies, BooleanSupplier stop) {
        List<Batch.Outcome> outcomes = new ArrayList<>();
        try {
            Experiment experiment = copies.experiment(errand.experiment(), errand.probe(), stop);
            try (Replicator replicator = experiment.newReplicator()) {
                long began = System.nanoTime();
                try {
                    for (Batch batch : errand.batches()) {
                        Batch.Outcome outcome = experiment.execute(batch, replicator, stop);
                        outcomes.add(outcome);
                        if (outcome.end() != Batch.End.COMPLETE) {
                            break;
                        }
                    }
                } catch (CancellationException stopped) {
                    return new Errand.Outcomes(outcomes, 0, replicator.time(), null);
                }
                return new Errand.Outcomes(outcomes, Campaign.secondsSince(began), 0, null);
            }
        } catch (CancellationException stopped) {
            return new Errand.Outcomes(outcomes, 0, 0, null);
        } catch (RuntimeException e) {
            return new Errand.Outcomes(outcomes, 0, 0, repeatable(e));
        }
    }

    private static Errand.Answer answer(Errand.WholePoint errand, ShippedJob shipped, Impatient monitor) {
        if (monitor.stopRequested()) {
            return new Errand.Answer(null, null, 0, false);
        }
        try {
            Job job = shipped.job();
            long began = System.nanoTime();
            Result result = job.run(errand.maxSeconds(), monitor);
            return new Errand.Answer(result, null, Campaign.secondsSince(began), monitor.gaveUp);
        } catch (RuntimeException e) {
            return new Errand.Answer(null, repeatable(e), 0, false);
        }
    }

    private static RuntimeException repeatable(RuntimeException fault) {
        if (fault instanceof UncheckedIOException) {
            throw fault;
        }
        return fault;
    }

    @Override
    public synchronized void close() {
        if (latest != null) {
            latest.release();
            latest = null;
        }
    }

    /** Ends an analysis that has sampled for so long that the whole cluster had better do it. */
    private static final class Impatient implements Dispatcher {
        private final double samplingSeconds;
        private final int threads;
        private final BooleanSupplier stop;
        private volatile @Nullable Long began;
        private volatile boolean gaveUp;

        Impatient(double samplingSeconds, int threads, BooleanSupplier stop) {
            this.samplingSeconds = samplingSeconds;
            this.threads = threads;
            this.stop = stop;
        }

        @Override
        public Runner runner(String method, List<Experiment> experiments) {
            began = System.nanoTime();
            return Runner.onThreads(threads);
        }

        @Override
        public boolean stopRequested() {
            Long since = began;
            if (since != null && Campaign.secondsSince(since) >= samplingSeconds) {
                gaveUp = true;
            }
            return gaveUp || stop.getAsBoolean();
        }
    }
}
