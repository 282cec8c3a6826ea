package org.petrifmu.engine.sampling;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;

/** Runs batches on several threads. */
final class ThreadRunner implements Runner {

    private final int threads;
    private final ExecutorService pool;
    private final Map<Experiment, Queue<Replicator>> idle = new ConcurrentHashMap<>();

    ThreadRunner(int threads) {
        this.threads = threads;
        pool = Executors.newFixedThreadPool(threads, task -> {
            Thread thread = new Thread(task, "replications");
            thread.setDaemon(true);
            return thread;
        });
    }

    @Override
    public void run(Round round, BooleanSupplier stop) {
        Experiment experiment = round.experiment();
        AtomicBoolean cancelled = new AtomicBoolean();
        Deque<Future<Batch.Outcome>> running = new ArrayDeque<>();
        Iterator<Batch> waiting = round.awaited().iterator();
        try {
            while (!round.isOver() && !stop.getAsBoolean()) {
                while (waiting.hasNext() && running.size() < SamplingConstants.BATCHES_PER_THREAD * threads) {
                    Batch batch = waiting.next();
                    running.add(pool.submit(() -> execute(experiment, batch, cancelled::get)));
                }
                if (await(running.element())) {
                    round.accept(running.remove().get());
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException exception ? exception : new IllegalStateException(e);
        } finally {
            cancelled.set(true);
        }
    }

    private static boolean await(Future<?> future) throws InterruptedException, ExecutionException {
        try {
            future.get(SamplingConstants.POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
            return true;
        } catch (TimeoutException e) {
            return false;
        }
    }

    private Batch.Outcome execute(Experiment experiment, Batch batch, BooleanSupplier cancelled) {
        if (cancelled.getAsBoolean()) {
            throw new CancellationException();
        }
        Queue<Replicator> free = idle.computeIfAbsent(experiment, absent -> new ConcurrentLinkedQueue<>());
        Replicator found = free.poll();
        Replicator replicator = found == null ? experiment.newReplicator() : found;
        try {
            return experiment.execute(batch, replicator, cancelled);
        } finally {
            free.add(replicator);
        }
    }

    /** Waits for the cancelled batches, since a replicator may hold native memory that must outlive its last call. */
    @Override
    public void close() {
        pool.shutdown();
        boolean interrupted = Thread.interrupted();
        while (!pool.isTerminated()) {
            try {
                pool.awaitTermination(SamplingConstants.POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        idle.values().forEach(free -> free.forEach(Replicator::close));
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
