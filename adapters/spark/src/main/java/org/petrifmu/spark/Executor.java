package org.petrifmu.spark;

import java.util.function.BooleanSupplier;
import org.petrifmu.application.cluster.ClusterWorker;
import org.petrifmu.spark.host.Task;

/** The way into petrifmu on an executor. What it has unpacked goes when the process ends. */
public final class Executor implements Task.Worker {
    private final ClusterWorker worker = new ClusterWorker();

    @Override
    public byte[] run(byte[] bundle, byte[] task, int threads, BooleanSupplier stop) {
        return worker.run(bundle, task, threads, stop);
    }
}
