package org.petrifmu.application;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.petrifmu.cosim.process.ChildProcess;

/**
 * The processes that run jobs. A program that runs one job after another would pay a second or two for each new one, so from its
 * second job on the last one is kept for a few seconds.
 */
final class JobWorkers {
    private static final long IDLE_SECONDS = 5;

    /** Nobody waits on a job's pauses, and this collector starts sooner than the default one. */
    private static final List<String> JAVA_OPTIONS = List.of("-XX:+UseParallelGC");

    private static @Nullable ChildProcess idle;
    private static long finished;

    private JobWorkers() {}

    static ChildProcess take() {
        ChildProcess kept;
        synchronized (JobWorkers.class) {
            kept = idle;
            idle = null;
        }
        if (kept != null) {
            if (kept.resume()) {
                return kept;
            }
            kept.close();
        }
        return new ChildProcess(JobWorker.class, JAVA_OPTIONS);
    }

    /** One whose job has come to an orderly end. */
    static void giveBack(ChildProcess child) {
        synchronized (JobWorkers.class) {
            if (idle == null && ++finished > 1 && child.suspend()) {
                idle = child;
                long turn = finished;
                CompletableFuture.delayedExecutor(IDLE_SECONDS, TimeUnit.SECONDS, Runnable::run)
                        .execute(() -> expire(turn));
                return;
            }
        }
        child.close();
    }

    private static synchronized void expire(long turn) {
        if (idle != null && turn == finished) {
            idle.close();
            idle = null;
        }
    }
}
