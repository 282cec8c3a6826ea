package org.petrifmu.engine.numerical;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.petrifmu.engine.markov.EquivalentChain;
import org.petrifmu.engine.markov.Rounding;
import org.petrifmu.engine.markov.SolverMonitor;
import org.petrifmu.engine.markov.StateVector;
import org.petrifmu.engine.multiphase.ClockSchedule;
import org.petrifmu.engine.multiphase.MultiphaseAnalysis;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.statespace.ClockGraph;
import org.petrifmu.engine.statespace.RewardColumns;
import org.petrifmu.engine.statespace.StateText;

/** Reads the queries of one {@link QueryGroup} off a {@link MultiphaseAnalysis}. */
final class MultiphaseSolver {
    private final QueryGroup group;
    private final ClockGraph graph;
    private final SolverMonitor monitor;
    private final double[] times;
    private final boolean longRun;

    /** Without {@code longRun} it answers only the queries that have a time. */
    MultiphaseSolver(QueryGroup group, boolean longRun, ClockGraph graph, SolverMonitor monitor) {
        this.longRun = longRun && !group.untimed().isEmpty();
        this.group = group;
        this.graph = graph;
        this.monitor = monitor;
        times = group.timed().stream()
                .mapToDouble(QueryGroup.TimedItem::time)
                .sorted()
                .distinct()
                .toArray();
    }

    /** As far as the queries look; with 0 stages for each cell, every general clock has to be scheduled. */
    ClockSchedule schedule(int stagesPerCell) {
        monitor.begin("finding the schedule of the clocks");
        double last = times.length == 0 ? 0 : times[times.length - 1];
        return ClockSchedule.of(graph, stagesPerCell, longRun ? Double.POSITIVE_INFINITY : last, monitor);
    }

    String describe(ClockSchedule schedule) {
        BitSet scheduled = schedule.scheduledTransitions();
        return scheduled.isEmpty()
                ? "its Markov chain, since no general delay ever ends"
                : "multiphase Markov analysis, with the fixed schedule of "
                        + StateText.transitions(graph.net(), scheduled);
    }

    boolean isLongRun(QueryKey key) {
        return !(graph.net().queries().get(key.query()) instanceof Query.Timed);
    }

    boolean isInstant(QueryKey key) {
        return graph.net().queries().get(key.query()).kind() == Query.Kind.AT;
    }

    /** The names of the transitions whose delays are replaced by stages. */
    String staged(ClockSchedule schedule) {
        return StateText.transitions(graph.net(), schedule.stagedTransitions());
    }

    SolutionResults solve(ClockSchedule schedule) {
        SolutionResults results = new SolutionResults();
        MultiphaseAnalysis analysis = new MultiphaseAnalysis(schedule, monitor);
        if (longRun) {
            EquivalentChain chain = analysis.longRun();
            new LongRunSolver(group, chain.rates().size(), chain.target(), results, monitor)
                    .ofEquivalent(chain, graph::largest);
        }
        List<MultiphaseAnalysis.Snapshot> snapshots = times.length == 0 ? List.of() : analysis.at(times);
        for (QueryGroup.TimedItem item : group.timed()) {
            results.answer(item.key(), answer(item, snapshots.get(Arrays.binarySearch(times, item.time()))));
        }
        return results;
    }

    private BoundedValue answer(QueryGroup.TimedItem item, MultiphaseAnalysis.Snapshot snapshot) {
        StateVector vector = snapshot.vector();
        double spans = item.time() + snapshot.ticks();
        return switch (item.reading()) {
            case INSTANT -> reward(item, snapshot.rates(), vector, 1);
            case ACCUMULATED -> reward(item, vector.earned(), vector, spans);
            case TIME_AVERAGE -> reward(item, vector.earned(), vector, spans).over(item.time());
            case REACHED -> {
                if (graph.target() < 0) {
                    yield new BoundedValue(
                            item.key().complement() ? 1 : 0,
                            vector.truncationError(),
                            "the condition does not hold by then");
                }
                yield item.key().complement()
                        ? reward(item, snapshot.rates(), vector, 1)
                        : BoundedValue.of(snapshot.reached(), 0, relativeError(vector), vector.truncationError());
            }
        };
    }

    /** Misplaced probability earns the reward's largest value at most {@code occasions} times. */
    private BoundedValue reward(QueryGroup.TimedItem item, double[] columns, StateVector vector, double occasions) {
        return BoundedValue.of(
                columns[RewardColumns.gains(item.reward())],
                columns[RewardColumns.losses(item.reward())],
                relativeError(vector),
                vector.truncationError() * graph.largest(item.reward()) * occasions);
    }

    /** Times are moved by a few units of rounding to make them exact, and a probability feels that by its logarithm. */
    private static double relativeError(StateVector vector) {
        return vector.relativeError() + Rounding.of(4096);
    }
}
