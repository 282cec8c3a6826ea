package org.petrifmu.spark;

import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.spark.SimpleFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.petrifmu.application.cluster.Cluster;
import org.petrifmu.spark.host.Stops;
import org.petrifmu.spark.host.Task;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.BoxedUnit;

/** A running job, whose replies come in one by one. Spark runs a lost task again, and reports each partition once. */
final class SparkJob implements Cluster.Submission {
    private final BlockingQueue<Cluster.Reply> replies = new LinkedBlockingQueue<>();
    private final SimpleFutureAction<BoxedUnit> job;
    private final long number;

    SparkJob(JavaSparkContext spark, List<byte[]> serializedTasks, Task task, long number) {
        this.number = number;
        List<Object> partitions = IntStream.range(0, serializedTasks.size())
                .<Object>mapToObj(i -> i)
                .toList();
        job = spark.sc()
                .submitJob(
                        spark.parallelize(serializedTasks, serializedTasks.size())
                                .rdd(),
                        task,
                        CollectionConverters.asScala(partitions).toSeq(),
                        (partition, reply) -> {
                            replies.add(new Cluster.Reply((Integer) partition, reply));
                            return BoxedUnit.UNIT;
                        },
                        () -> BoxedUnit.UNIT);
    }

    @Override
    public Cluster.@Nullable Reply next(long milliseconds) throws InterruptedException {
        Cluster.Reply reply = replies.poll(milliseconds, TimeUnit.MILLISECONDS);
        if (reply == null && job.isCompleted() && job.value().get().isFailure()) {
            throw SparkCluster.failure(job.value().get().failed().get());
        }
        return reply;
    }

    @Override
    public void stop() {
        Stops.stop(number);
    }

    @Override
    public void close() {
        stop();
        if (!job.isCompleted()) {
            job.cancel();
        }
    }
}
