package org.petrifmu.engine.numerical;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.markov.Schedule;
import org.petrifmu.engine.markov.SolverMonitor;
import org.petrifmu.engine.markov.Stage;
import org.petrifmu.engine.markov.TransientSolver;
import org.petrifmu.engine.markov.Uniformization;
import org.petrifmu.engine.markov.Vectors;
import org.petrifmu.engine.net.InputTrace;
import org.petrifmu.engine.statespace.ReachabilityGraph;
import org.petrifmu.engine.statespace.RewardColumns;
import org.petrifmu.engine.statespace.SpaceLimit;
import org.petrifmu.engine.statespace.StateSpace;
import org.petrifmu.engine.statespace.Successors;
import org.petrifmu.engine.statespace.TraceStateSpace;

/** Builds the chain of one {@link QueryGroup} and answers its queries. */
final class ChainSolver {
    /** For each state: the vectors of the iterative solver, the components and the firing sequences. */
    private static final int SOLVER_BYTES = 130;

    /** For each state and row of a trace, besides rewards. */
    private static final int STAGE_BYTES = 24;

    private final QueryGroup group;
    private final SolutionResults results;
    private final SolverMonitor monitor;
    private final Successors successors;

    ChainSolver(QueryGroup group, Successors successors, SolutionResults results, SolverMonitor monitor) {
        this.group = group;
        this.successors = successors;
        this.results = results;
        this.monitor = monitor;
    }

    void solve(@Nullable InputTrace trace, long mostStates) {
        if (trace == null) {
            monitor.begin("building the state space");
            solveConstant(mostStates);
        } else {
            monitor.begin("building a chain for each different one of the trace's " + trace.rows().length + " rows");
            solveProfile(trace, mostStates);
        }
    }

    private void solveConstant(long mostStates) {
        int bytes = SOLVER_BYTES + Double.BYTES * group.timedRewards();
        StateSpace space = new StateSpace(successors, new SpaceLimit(mostStates, monitor.memory(), bytes));
        if (results.states() == 0 || results.warnings().isEmpty()) {
            space.traps().forEach(results::warn);
        }
        count(space);
        if (!group.untimed().isEmpty()) {
            note(
                    "Long-run",
                    new LongRunSolver(group, space.size(), space.target(), results, monitor)
                            .ofConstant(space, successors));
        }
        if (!group.timed().isEmpty()) {
            Schedule schedule = space.schedule(group.timedRewards());
            overTime(space, schedule, new RewardBounds(group, group.timedRewards(), space, schedule));
        }
    }

    private void solveProfile(InputTrace trace, long mostStates) {
        int bytes = STAGE_BYTES + 2 * Double.BYTES * group.rewards();
        TraceStateSpace space =
                new TraceStateSpace(successors, trace, new SpaceLimit(mostStates, monitor.memory(), bytes));
        count(space);
        Schedule schedule = space.schedule(group.rewards());
        RewardBounds rewardBounds = new RewardBounds(group, group.rewards(), space, schedule);
        if (!group.untimed().isEmpty()) {
            note(
                    "Long-run",
                    new LongRunSolver(group, space.size(), space.target(), results, monitor)
                            .ofProfile(schedule, space.initial(), rewardBounds));
        }
        if (!group.timed().isEmpty()) {
            overTime(space, schedule, rewardBounds);
        }
    }

    private void count(ReachabilityGraph space) {
        results.count(space.size());
        results.note(
                group.hasTarget()
                        ? "Up to the condition of '" + group.targetName() + "' the chain has " + space.size()
                                + " tangible states"
                                + (space.target() < 0
                                        ? "; the condition never holds."
                                        : ", one of them for the condition.")
                        : "The chain has " + space.size() + " tangible states.");
    }

    private void note(String kind, Collection<String> solvers) {
        if (!solvers.isEmpty()) {
            results.note(kind + " values are solved by " + String.join(" and by ", solvers) + ".");
        }
    }

    private void overTime(ReachabilityGraph space, Schedule schedule, RewardBounds rewardBounds) {
        TreeMap<Double, List<QueryGroup.TimedItem>> byTime = new TreeMap<>();
        for (QueryGroup.TimedItem item : group.timed()) {
            byTime.computeIfAbsent(item.time(), unused -> new ArrayList<>()).add(item);
        }
        double[] times =
                byTime.keySet().stream().mapToDouble(Double::doubleValue).toArray();
        List<List<QueryGroup.TimedItem>> items = new ArrayList<>(byTime.values());
        TransientSolver.Observer observer = (index, chain, stage) -> items.get(index)
                .forEach(item -> results.answer(item.key(), answer(item, space, chain, stage, rewardBounds)));
        note("Transient", List.of(new TransientSolver(space.initial(), times, monitor, observer).solve(schedule)));
    }

    private static BoundedValue answer(
            QueryGroup.TimedItem item,
            ReachabilityGraph space,
            Uniformization chain,
            Stage stage,
            RewardBounds rewardBounds) {
        return switch (item.reading()) {
            case INSTANT -> instant(item, chain, stage, rewardBounds);
            case ACCUMULATED -> accumulated(item, space, chain, rewardBounds);
            case TIME_AVERAGE -> accumulated(item, space, chain, rewardBounds).over(item.time());
            case REACHED -> {
                if (space.target() < 0) {
                    yield new BoundedValue(item.key().complement() ? 1 : 0, 0, "the condition can never hold");
                }
                yield item.key().complement()
                        ? instant(item, chain, stage, rewardBounds)
                        : BoundedValue.of(
                                chain.distribution()[space.target()],
                                0,
                                chain.relativeError(),
                                chain.truncationError());
            }
        };
    }

    private static BoundedValue instant(
            QueryGroup.TimedItem item, Uniformization chain, Stage stage, RewardBounds rewardBounds) {
        double[] distribution = chain.distribution();
        return BoundedValue.of(
                Vectors.dot(distribution, stage.reward(RewardColumns.gains(item.reward()))),
                Vectors.dot(distribution, stage.reward(RewardColumns.losses(item.reward()))),
                chain.relativeError(),
                chain.truncationError() * rewardBounds.rate(item.reward()));
    }

    private static BoundedValue accumulated(
            QueryGroup.TimedItem item, ReachabilityGraph space, Uniformization chain, RewardBounds rewardBounds) {
        double head = space.initialImpulse(item.reward());
        return BoundedValue.of(
                chain.earned(RewardColumns.gains(item.reward())) + Math.max(head, 0),
                chain.earned(RewardColumns.losses(item.reward())) + Math.max(-head, 0),
                chain.relativeError(),
                chain.truncationError() * rewardBounds.rate(item.reward()) * item.time());
    }
}
