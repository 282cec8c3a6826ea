package org.petrifmu.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.petrifmu.application.cluster.Cluster;
import org.petrifmu.application.cluster.ClusterWorker;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Location;

/** Two workers in this process. They take tasks in a random order, and lose every fifth reply, which is made again. */
final class FakeCluster implements Cluster {
    private final List<ClusterWorker> workers = List.of(new ClusterWorker(), new ClusterWorker());
    private final Random random = new Random(1);
    private final int slots;

    /** The number of tasks in each job. */
    final List<Integer> jobs = new ArrayList<>();

    /** What happens to the files on their way. */
    UnaryOperator<byte[]> transport = UnaryOperator.identity();

    /** How often a task may still ask before it hears of a stop. */
    int lag;

    /** After how many replies the cluster gives up. */
    int life = Integer.MAX_VALUE;

    FakeCluster(int slots) {
        this.slots = slots;
    }

    Run run(String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        try {
            int exitCode = Main.run(arguments, this, new PrintWriter(out), new PrintWriter(err));
            return new Run(exitCode, out.toString(), err.toString());
        } finally {
            close();
        }
    }

    void close() {
        workers.forEach(ClusterWorker::close);
    }

    @Override
    public void connect() {}

    @Override
    public int slots() {
        return slots;
    }

    /** Nothing stays with the driver, and nothing depends on the clock. */
    @Override
    public Granularity granularity() {
        return new Granularity(0, Double.POSITIVE_INFINITY, 0);
    }

    @Override
    public Submission start(byte[] bundle, List<byte[]> tasks) {
        byte[] arrived = transport.apply(bundle);
        jobs.add(tasks.size());
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, tasks.size()).boxed().toList());
        Collections.shuffle(order, random);
        Deque<Integer> waiting = new ArrayDeque<>(order);
        return new Submission() {
            private boolean stopped;

            @Override
            public Reply next(long milliseconds) {
                if (life == 0) {
                    throw new BadInputException(Code.CLUSTER, Location.of("cluster"), "", "has given up");
                }
                int task = waiting.remove();
                AtomicInteger asked = new AtomicInteger();
                byte[] reply = workers.get(random.nextInt(2))
                        .run(arrived, tasks.get(task), 1, () -> stopped && asked.incrementAndGet() > lag);
                if (random.nextInt(5) == 0) {
                    waiting.add(task);
                    return null;
                }
                life--;
                return new Reply(task, reply);
            }

            @Override
            public void stop() {
                stopped = true;
            }

            @Override
            public void close() {}
        };
    }
}
