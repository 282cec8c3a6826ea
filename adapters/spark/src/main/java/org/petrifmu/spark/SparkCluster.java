package org.petrifmu.spark;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import org.petrifmu.application.cluster.Cluster;
import org.petrifmu.spark.host.Stops;
import org.petrifmu.spark.host.Task;

/** The cluster that {@code spark-submit} has been given. Each call of {@link #start} is one Spark job. */
final class SparkCluster implements Cluster, AutoCloseable {
    /** A job costs Spark about a tenth of a second, and a task a hundredth. */
    private static final Granularity GRANULARITY = new Granularity(0.1, 2, 10);

    private record Sent(byte[] bundle, Broadcast<byte[]> broadcast) {}

    private final List<Path> jars;
    private @Nullable JavaSparkContext context;
    private @Nullable Sent sent;
    private long jobs;

    SparkCluster(List<Path> jars) {
        this.jars = jars;
    }

    @Override
    public void connect() {
        inSpark(() -> {
            SparkConf conf = new SparkConf();
            String plugins = conf.get("spark.plugins", "");
            conf.set("spark.plugins", (plugins.isEmpty() ? "" : plugins + ",") + Stops.class.getName());
            // Replies are taken in as they come, so their sum says nothing of the driver's memory.
            conf.setIfMissing("spark.driver.maxResultSize", "0");
            conf.setIfMissing("spark.ui.showConsoleProgress", "false");
            JavaSparkContext made = new JavaSparkContext(conf);
            context = made;
            // As files and not as jars, which would put them on Spark's class path.
            jars.forEach(jar -> made.addFile(jar.toUri().toString()));
            return made;
        });
    }

    @Override
    public int slots() {
        JavaSparkContext spark = Objects.requireNonNull(context);
        return inSpark(
                () -> Math.max(1, spark.defaultParallelism() / spark.getConf().getInt("spark.task.cpus", 1)));
    }

    @Override
    public Granularity granularity() {
        return GRANULARITY;
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public Submission start(byte[] bundle, List<byte[]> tasks) {
        JavaSparkContext spark = Objects.requireNonNull(context);
        return inSpark(() -> {
            if (sent == null || sent.bundle() != bundle) {
                sent = new Sent(bundle, spark.broadcast(bundle));
            }
            List<String> names =
                    jars.stream().map(jar -> jar.getFileName().toString()).toList();
            jobs++;
            return new SparkJob(spark, tasks, new Task(names, sent.broadcast(), jobs), jobs);
        });
    }

    /** Spark looks for its libraries, and has its threads look for them, in the context class loader. */
    private static <T> T inSpark(Supplier<T> call) {
        ClassLoader ours = Thread.currentThread().getContextClassLoader();
        Thread.currentThread().setContextClassLoader(Task.class.getClassLoader());
        try {
            return call.get();
        } catch (Exception e) {
            // Scala throws checked exceptions without saying so.
            throw failure(e);
        } finally {
            Thread.currentThread().setContextClassLoader(ours);
        }
    }

    /** Spark's message goes on with a stack trace. */
    static RuntimeException failure(Throwable cause) {
        String reason = Objects.toString(cause.getMessage(), cause.toString())
                .lines()
                .findFirst()
                .orElse("");
        return Cluster.failure("Spark", reason);
    }

    @Override
    public void close() {
        JavaSparkContext spark = context;
        if (spark != null) {
            Thread.currentThread().setContextClassLoader(Task.class.getClassLoader());
            spark.stop();
        }
    }
}
