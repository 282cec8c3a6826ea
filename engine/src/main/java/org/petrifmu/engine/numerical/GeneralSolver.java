package org.petrifmu.engine.numerical;

import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.multiphase.ClockSchedule;
import org.petrifmu.engine.regenerative.RegenerativeProcess;
import org.petrifmu.engine.regenerative.TransientAnalysis;
import org.petrifmu.engine.statespace.ClockGraph;
import org.petrifmu.engine.statespace.Successors;
import org.petrifmu.engine.statespace.TooLargeException;
import org.petrifmu.engine.statespace.UnsupportedDelayException;

/**
 * Answers the queries of one {@link QueryGroup} for a net with general delays, by the first solver that applies:
 * multiphase analysis, Markov regenerative analysis, or multiphase analysis with stages for the unscheduled delays.
 */
final class GeneralSolver {
    static final String ADVICE = "the method 'simulation' takes any delays, and 'restart' does so for rare events";

    private final QueryGroup group;
    private final SolutionResults results;
    private final WorkBudget budget;
    private final double accuracy;
    private final double askedError;

    /** It aims at {@code accuracy}, and settles for {@code askedError} where that would take long. */
    GeneralSolver(QueryGroup group, SolutionResults results, WorkBudget budget, double accuracy, double askedError) {
        this.group = group;
        this.results = results;
        this.budget = budget;
        this.accuracy = accuracy;
        this.askedError = askedError;
    }

    /** Throws an {@link UnsupportedDelayException} or a {@link TooLargeException} if no solver applies. */
    void solve(Successors successors, long mostStates) {
        budget.begin("building the state space");
        ClockGraph graph = new ClockGraph(successors, mostStates, group::finite);
        solve(graph);
        if (results.warnings().isEmpty()) {
            graph.deadMarkings().forEach(results::warn);
        }
    }

    private void solve(ClockGraph graph) {
        TooLargeException tooLarge = null;
        try {
            if (solveScheduled(graph)) {
                return;
            }
        } catch (TooLargeException e) {
            tooLarge = e;
        }
        RegenerativeProcess process = regenerative(graph);
        boolean overTime = process != null && (group.timed().isEmpty() || TransientAnalysis.fits(process, budget));
        if (tooLarge != null && !overTime) {
            throw tooLarge;
        }
        if (process != null && (overTime || !group.untimed().isEmpty())) {
            describe(
                    graph.size(),
                    "Markov regenerative analysis, with " + Numbers.count(process.size(), "regeneration state"));
            RegenerativeSolver solver = new RegenerativeSolver(group, graph, process, budget, accuracy);
            if (!group.untimed().isEmpty()) {
                solver.solveLongRun(results);
            }
            if (overTime) {
                solver.solveOverTime(results);
                return;
            }
        }
        solveByStages(new MultiphaseSolver(group, process == null, graph, budget));
    }

    /** False if a clock does not follow the schedule. */
    private boolean solveScheduled(ClockGraph graph) {
        MultiphaseSolver solver = new MultiphaseSolver(group, true, graph, budget);
        try {
            ClockSchedule schedule = solver.schedule(0);
            results.addAll(solver.solve(schedule));
            describe(schedule.states(), solver.describe(schedule));
            return true;
        } catch (UnsupportedDelayException unscheduled) {
            return false;
        }
    }

    /** Null if the net is none. The reason is dropped, since the last solver meets the same clocks and refuses what it must. */
    private @Nullable RegenerativeProcess regenerative(ClockGraph graph) {
        try {
            return new RegenerativeProcess(graph, budget);
        } catch (UnsupportedDelayException overlap) {
            return null;
        }
    }

    private void solveByStages(MultiphaseSolver multiphase) {
        ClockSchedule finest = new StageExtrapolation(multiphase, budget, accuracy, askedError).solve(results);
        describe(
                finest.states(),
                (finest.scheduledTransitions().isEmpty() ? "" : multiphase.describe(finest) + ", and by ")
                        + "the method of stages for " + multiphase.staged(finest)
                        + ", extrapolated to infinitely many stages");
    }

    private void describe(int states, String solver) {
        results.count(states);
        results.note((group.hasTarget() ? "Up to the condition of '" + group.targetName() + "' the net" : "The net")
                + " has " + Numbers.count(states, "state") + ", and is solved by " + solver + ".");
    }
}
