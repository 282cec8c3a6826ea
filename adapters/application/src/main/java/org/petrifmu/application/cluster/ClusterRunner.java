package org.petrifmu.application.cluster;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.petrifmu.application.study.WallTime;
import org.petrifmu.cosim.process.Serialization;
import org.petrifmu.engine.sampling.Batch;
import org.petrifmu.engine.sampling.Experiment;
import org.petrifmu.engine.sampling.Replicator;
import org.petrifmu.engine.sampling.Round;
import org.petrifmu.engine.sampling.Runner;
import org.petrifmu.io.log.Log;

/** Spreads the rounds that are worth it over a cluster. The clock decides where a batch runs, never which batches run. */
public final class ClusterRunner implements Runner {
    /** So that a slow or lost worker holds a round up by only a part of its time. */
    private static final int TASKS_PER_SLOT = 4;

    private final Cluster cluster;
    private final FileBundle bundle;
    private final ClusterTask.Sampling sampling;
    private final List<Experiment> experiments;
    private final int threads;
    private final Runner local;
    private final Map<Experiment, ClusterTask.Probe> probes = new HashMap<>();

    /** What a replication has lately cost one core. */
    private final Map<Experiment, Double> secondsEach = new HashMap<>();

    public ClusterRunner(
            Cluster cluster, FileBundle bundle, ClusterTask.Sampling sampling, List<Experiment> experiments) {
        this.cluster = cluster;
        this.bundle = bundle;
        this.sampling = sampling;
        this.experiments = experiments;
        threads = sampling.order().request().settings().threads();
        local = Runner.onThreads(threads);
    }

    @Override
    public void run(Round round, BooleanSupplier stop) {
        Experiment experiment = round.experiment();
        if (!round.isOver() && !probes.containsKey(experiment)) {
            probe(round, stop);
        }
        ClusterTask.Probe probe = probes.get(experiment);
        if (probe == null || round.isOver()) {
            return;
        }
        long replications = round.awaited().stream().mapToLong(Batch::count).sum();
        double seconds = secondsEach.getOrDefault(experiment, 0.0) * (double) replications;
        if (seconds / threads < cluster.granularity().minRoundSeconds()) {
            long began = System.nanoTime();
            local.run(round, stop);
            secondsEach.put(experiment, WallTime.since(began) * threads / (double) replications);
            return;
        }
        List<ClusterTask.Batches> tasks = cut(round, probe, seconds);
        Log.info("sending {} replications to the cluster in {} tasks", replications, tasks.size());
        try (Replies replies = new Replies(cluster, bundle, tasks, stop)) {
            collect(round, tasks, replies);
        }
    }

    /** The first replication is made here. It shows what one costs, and what the workers have to reproduce. */
    private void probe(Round round, BooleanSupplier stop) {
        Experiment experiment = round.experiment();
        Batch batch = round.awaited().get(0);
        try (Replicator replicator = experiment.newReplicator()) {
            long began = System.nanoTime();
            Batch.Outcome outcome = experiment.execute(batch, replicator, stop);
            secondsEach.put(experiment, WallTime.since(began) / batch.count());
            probes.put(experiment, ClusterTask.Probe.of(batch, outcome));
            round.accept(outcome);
        } catch (CancellationException stopped) {
            Log.info("stopped in the first replication");
        }
    }

    private List<ClusterTask.Batches> cut(Round round, ClusterTask.Probe probe, double seconds) {
        List<Batch> batches = round.awaited();
        double wanted = Math.max(
                (double) TASKS_PER_SLOT * cluster.slots(),
                seconds / cluster.granularity().taskSeconds());
        long count = (long) Math.min(batches.size(), wanted);
        int experiment = experiments.indexOf(round.experiment());
        List<ClusterTask.Batches> tasks = new ArrayList<>();
        for (long i = 0; i < count; i++) {
            List<Batch> some =
                    batches.subList((int) (batches.size() * i / count), (int) (batches.size() * (i + 1) / count));
            tasks.add(new ClusterTask.Batches(sampling, experiment, probe, new ArrayList<>(some)));
        }
        return tasks;
    }

    /** What follows a gap is dropped: it would favour the replications that end soon. */
    private void collect(Round round, List<ClusterTask.Batches> tasks, Replies replies) {
        Map<Integer, byte[]> early = new HashMap<>();
        double seconds = 0;
        double replications = 0;
        for (int turn = 0; turn < tasks.size(); turn++) {
            while (!early.containsKey(turn)) {
                Cluster.Reply reply = replies.next();
                if (reply == null) {
                    return;
                }
                early.put(reply.task(), reply.bytes());
            }
            ClusterTask.Outcomes found = Serialization.read(early.remove(turn), ClusterTask.Outcomes.class);
            for (Batch.Outcome outcome : found.outcomes()) {
                round.accept(outcome);
                replications += (double) outcome.tally().count();
            }
            if (found.error() != null) {
                throw found.error();
            }
            if (found.outcomes().size() < tasks.get(turn).batches().size()) {
                if (!round.isOver() && !replies.wereStopped()) {
                    throw new IllegalStateException("a worker has left out batches unasked");
                }
                round.cutShortAt(found.cutShortAt());
                return;
            }
            seconds += found.seconds();
            secondsEach.put(round.experiment(), seconds / Math.max(1, replications));
            if (round.isOver()) {
                return;
            }
        }
    }

    @Override
    public void close() {
        local.close();
    }
}
