package org.petrifmu.engine.numerical;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.compile.CompiledNet;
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

/** Builds the chain of one {@link Watch} and answers its questions. */
final class Solution {
    /** For each state: the vectors of the iterative solver, the components and the firing sequences. */
    private static final int SOLVER_BYTES = 130;

    /** For each state and row of a trace, besides rewards. */
    private static final int STAGE_BYTES = 24;

    private final Watch watch;
    private final Findings findings;
    private final SolverMonitor effort;
    private final Successors successors;

    Solution(Watch watch, Findings findings, SolverMonitor effort) {
        this.watch = watch;
        this.findings = findings;
        this.effort = effort;
        successors =
                new Successors(CompiledNet.of(watch.observed()), watch.hasTarget() ? 0 : Successors.NO_TARGET, effort);
    }

    void solve(@Nullable InputTrace trace, long mostStates) {
        if (trace == null) {
            effort.begin("building the state space");
            solveConstant(mostStates);
        } else {
            effort.begin("building a chain for each different one of the trace's " + trace.rows().length + " rows");
            solveProfile(trace, mostStates);
        }
    }

    private void solveConstant(long mostStates) {
        int bytes = SOLVER_BYTES + Double.BYTES * watch.timedRewards();
        StateSpace space = new StateSpace(successors, new SpaceLimit(mostStates, effort.memory(), bytes));
        if (findings.states() == 0 || findings.warnings().isEmpty()) {
            space.traps().forEach(findings::warn);
        }
        count(space);
        if (!watch.untimed().isEmpty()) {
            note("Long-run", new LongRunAnswers(watch, space, findings, effort).ofConstant(space, successors));
        }
        if (!watch.timed().isEmpty()) {
            Schedule schedule = space.schedule(watch.timedRewards());
            overTime(space, schedule, new Magnitudes(watch, watch.timedRewards(), space, schedule));
        }
    }

    private void solveProfile(InputTrace trace, long mostStates) {
        int bytes = STAGE_BYTES + 2 * Double.BYTES * watch.rewards();
        TraceStateSpace space =
                new TraceStateSpace(successors, trace, new SpaceLimit(mostStates, effort.memory(), bytes));
        count(space);
        Schedule schedule = space.schedule(watch.rewards());
        Magnitudes magnitudes = new Magnitudes(watch, watch.rewards(), space, schedule);
        if (!watch.untimed().isEmpty()) {
            note("Long-run", new LongRunAnswers(watch, space, findings, effort).ofProfile(schedule, magnitudes));
        }
        if (!watch.timed().isEmpty()) {
            overTime(space, schedule, magnitudes);
        }
    }

    private void count(ReachabilityGraph space) {
        findings.count(space.size());
        findings.note(
                watch.hasTarget()
                        ? "Up to the condition of '" + watch.targetName() + "' the chain has " + space.size()
                                + " tangible states"
                                + (space.target() < 0
                                        ? "; the condition never holds."
                                        : ", one of them for the condition.")
                        : "The chain has " + space.size() + " tangible states.");
    }

    private void note(String kind, Collection<String> solvers) {
        if (!solvers.isEmpty()) {
            findings.note(kind + " values are solved by " + String.join(" and by ", solvers) + ".");
        }
    }

    private void overTime(ReachabilityGraph space, Schedule schedule, Magnitudes magnitudes) {
        TreeMap<Double, List<Watch.TimedItem>> byTime = new TreeMap<>();
        for (Watch.TimedItem item : watch.timed()) {
            byTime.computeIfAbsent(item.time(), key -> new ArrayList<>()).add(item);
        }
        double[] times =
                byTime.keySet().stream().mapToDouble(Double::doubleValue).toArray();
        List<List<Watch.TimedItem>> items = new ArrayList<>(byTime.values());
        TransientSolver.Observer observer = (index, chain, stage) -> items.get(index)
                .forEach(item -> findings.answer(item.question(), answer(item, space, chain, stage, magnitudes)));
        note("Transient", List.of(new TransientSolver(space.initial(), times, effort, observer).solve(schedule)));
    }

    private static Answer answer(
            Watch.TimedItem item, ReachabilityGraph space, Uniformization chain, Stage stage, Magnitudes magnitudes) {
        return switch (item.reading()) {
            case INSTANT -> instant(item, chain, stage, magnitudes);
            case ACCUMULATED -> accumulated(item, space, chain, magnitudes);
            case TIME_AVERAGE -> accumulated(item, space, chain, magnitudes).over(item.time());
            case REACHED -> {
                if (space.target() < 0) {
                    yield new Answer(item.question().complement() ? 1 : 0, 0, "the condition can never hold");
                }
                yield item.question().complement()
                        ? instant(item, chain, stage, magnitudes)
                        : Answer.of(chain.distribution()[space.target()], 0, chain.relativeError(), chain.truncationError());
            }
        };
    }

    private static Answer instant(Watch.TimedItem item, Uniformization chain, Stage stage, Magnitudes magnitudes) {
        double[] distribution = chain.distribution();
        return Answer.of(
                Vectors.dot(distribution, stage.reward(RewardColumns.gains(item.reward()))),
                Vectors.dot(distribution, stage.reward(RewardColumns.losses(item.reward()))),
                chain.relativeError(),
                chain.truncationError() * magnitudes.rate(item.reward()));
    }

    private static Answer accumulated(
            Watch.TimedItem item, ReachabilityGraph space, Uniformization chain, Magnitudes magnitudes) {
        double head = space.initialImpulse(item.reward());
        return Answer.of(
                chain.earned(RewardColumns.gains(item.reward())) + Math.max(head, 0),
                chain.earned(RewardColumns.losses(item.reward())) + Math.max(-head, 0),
                chain.relativeError(),
                chain.truncationError() * magnitudes.rate(item.reward()) * item.time());
    }
}
