package org.petrifmu.spark.host;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.apache.spark.SparkFiles;
import org.apache.spark.TaskContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import scala.collection.Iterator;
import scala.runtime.AbstractFunction1;

/** What Spark runs for a partition, which holds one task. Spark sees nothing but bytes. */
public final class Task extends AbstractFunction1<Iterator<byte[]>, byte[]> implements Serializable {
    private static final long serialVersionUID = 1;

    /** One for each executor. */
    private static @Nullable Worker worker;

    /** Runs a task, and returns the reply. */
    public interface Worker {
        byte[] run(byte[] bundle, byte[] task, int threads, BooleanSupplier stop);
    }

    private final List<String> jars;
    private final Broadcast<byte[]> bundle;
    private final long job;

    /** With the names of the {@code jars} among Spark's files, and the number by which the {@code job} is stopped. */
    public Task(List<String> jars, Broadcast<byte[]> bundle, long job) {
        this.jars = jars;
        this.bundle = bundle;
        this.job = job;
    }

    @Override
    public byte[] apply(Iterator<byte[]> partition) {
        TaskContext context = TaskContext.get();
        Worker inside = worker(jars);
        ClassLoader sparks = Thread.currentThread().getContextClassLoader();
        byte[] files = bundle.value();
        byte[] task = partition.next();
        BooleanSupplier stopped = Stops.watch(job);
        Thread.currentThread().setContextClassLoader(inside.getClass().getClassLoader());
        try {
            byte[] reply =
                    inside.run(files, task, context.cpus(), () -> context.isInterrupted() || stopped.getAsBoolean());
            // What a kill has cut short must not pass for the task's reply: Spark may want it run elsewhere.
            context.killTaskIfInterrupted();
            requireNoShutdown();
            return reply;
        } finally {
            Thread.currentThread().setContextClassLoader(sparks);
        }
    }

    /** An executor that is ending removes its files under the task, which must not blame the user for that. */
    private static void requireNoShutdown() {
        // Throws an IllegalStateException during a shutdown, and else does nothing.
        Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
    }

    private static synchronized Worker worker(List<String> jars) {
        if (worker == null) {
            try {
                List<Path> paths =
                        jars.stream().map(name -> Path.of(SparkFiles.get(name))).toList();
                worker = new Isolation(paths).<Worker>create("Executor");
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return worker;
    }
}
