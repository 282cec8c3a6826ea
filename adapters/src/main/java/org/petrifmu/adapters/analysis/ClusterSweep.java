package org.petrifmu.adapters.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.petrifmu.adapters.log.Log;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.diagnostic.BadInputException;

/** Gives each point of a sweep to one worker. With fewer points than slots, those that sample for long come back. */
final class ClusterSweep {
    private static final Errand.Answer NONE = new Errand.Answer(null, null, 0, false);

    private ClusterSweep() {}

    /** An answer for each order, within about {@code maxSeconds}. */
    static List<Errand.Answer> run(
            Cluster cluster, Shipment shipment, List<Errand.Order> orders, double maxSeconds, Monitor monitor) {
        if (orders.isEmpty()) {
            return List.of();
        }
        long began = System.nanoTime();
        AtomicInteger done = new AtomicInteger();
        BooleanSupplier stop = () -> {
            monitor.report(new Monitor.Progress(done + "/" + orders.size() + " points", Map.of(), Double.NaN));
            // The workers keep to their shares, and get a little longer to say so.
            return monitor.stopRequested() || Campaign.secondsSince(began) >= maxSeconds + Replies.GRACE_SECONDS;
        };
        List<Errand.Answer> answers = new ArrayList<>(Collections.nCopies(orders.size(), NONE));
        // A cluster that has only just been asked for its workers does not know their number.
        try (Replies rollCall = new Replies(cluster, shipment, List.of(new Errand.RollCall()), stop)) {
            if (rollCall.next() == null) {
                return answers;
            }
        }
        int slots = cluster.slots();
        double left = Math.max(0, Math.max(maxSeconds / 4, maxSeconds - Campaign.secondsSince(began)));
        double share = Campaign.rounded(left / Math.ceil((double) orders.size() / slots));
        double patience = cluster.pace().point();
        double sampling = orders.size() < slots && share > 3 * patience ? patience : Double.POSITIVE_INFINITY;
        List<Errand.WholePoint> errands = orders.stream()
                .map(order -> new Errand.WholePoint(order, share, sampling))
                .toList();
        Log.info("sending {} points to the cluster", errands.size());
        try (Replies replies = new Replies(cluster, shipment, errands, stop)) {
            for (Cluster.Reply reply = replies.next(); reply != null; reply = replies.next()) {
                answers.set(reply.errand(), Wire.read(reply.bytes(), Errand.Answer.class));
                done.incrementAndGet();
            }
        } catch (BadInputException gaveUp) {
            // The points that are done are worth keeping.
            answers.replaceAll(answer -> answer.isEmpty() ? new Errand.Answer(null, gaveUp, 0, false) : answer);
        }
        return answers;
    }
}
