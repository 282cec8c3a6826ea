package org.petrifmu.application.cluster;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.petrifmu.application.study.WallTime;
import org.petrifmu.cosim.process.Serialization;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.io.log.Log;

/** Gives each point of a sweep to one worker. With fewer points than slots, those that sample for long come back. */
public final class ClusterSweep {
    private static final ClusterTask.Answer NONE = new ClusterTask.Answer(null, null, 0, false);

    /** Smaller shares of a time limit could starve every point. With these, the last points may not be reached. */
    private static final int MOST_SHARES = 4;

    private ClusterSweep() {}

    /** An answer for each order, within about {@code maxSeconds}. */
    public static List<ClusterTask.Answer> run(
            Cluster cluster, FileBundle bundle, List<ClusterTask.Order> orders, double maxSeconds, Monitor monitor) {
        if (orders.isEmpty()) {
            return List.of();
        }
        long began = System.nanoTime();
        AtomicInteger done = new AtomicInteger();
        BooleanSupplier stop = () -> {
            monitor.report(new Monitor.Progress(done + "/" + orders.size() + " points", Map.of(), Double.NaN));

            return monitor.stopRequested() || WallTime.since(began) >= maxSeconds;
        };
        List<ClusterTask.Answer> answers = new ArrayList<>(Collections.nCopies(orders.size(), NONE));
        // A cluster that has only just been asked for its workers does not know their number.
        try (Replies ping = new Replies(cluster, bundle, List.of(new ClusterTask.Ping()), stop)) {
            if (ping.next() == null) {
                return answers;
            }
        }
        int slots = cluster.slots();
        double left = Math.max(0, maxSeconds - WallTime.since(began));
        double share = WallTime.rounded(left / Math.min(MOST_SHARES, Math.ceil((double) orders.size() / slots)));
        double limit = cluster.granularity().pointSeconds();
        double sampling = orders.size() < slots && share > 3 * limit ? limit : Double.POSITIVE_INFINITY;
        List<ClusterTask.WholePoint> tasks = orders.stream()
                .map(order -> new ClusterTask.WholePoint(order, share, sampling))
                .toList();
        Log.info("sending {} points to the cluster", tasks.size());
        try (Replies replies = new Replies(cluster, bundle, tasks, stop)) {
            for (Cluster.Reply reply = replies.next(); reply != null; reply = replies.next()) {
                answers.set(reply.task(), Serialization.read(reply.bytes(), ClusterTask.Answer.class));
                done.incrementAndGet();
            }
        } catch (BadInputException gaveUp) {
            // The points that are done are worth keeping.
            answers.replaceAll(answer -> answer.isEmpty() ? new ClusterTask.Answer(null, gaveUp, 0, false) : answer);
        }
        return answers;
    }
}
