package org.petrifmu.engine.numerical;

import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.multiphase.ClockSchedule;
import org.petrifmu.engine.regenerative.RegenerativeProcess;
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
        MultiphaseSolver multiphase = new MultiphaseSolver(group, graph, budget);
        TooLargeException tooLarge = null;
        try {
            ClockSchedule schedule = multiphase.schedule(0);
            SolutionResults found = multiphase.solve(schedule);
            describe(schedule.states(), multiphase.describe(schedule));
            results.addAll(found);
            return;
        } catch (UnsupportedDelayException unscheduled) {
            // The last solver meets the same clock, and refuses it if it has to.
        } catch (TooLargeException e) {
            tooLarge = e;
        }
        try {
            RegenerativeProcess process = new RegenerativeProcess(graph, budget);
            RegenerativeSolver solver = new RegenerativeSolver(group, graph, process, budget, accuracy);
            describe(
                    graph.size(),
                    "Markov regenerative analysis, with " + Numbers.count(process.size(), "regeneration state"));
            solver.solve(results);
            return;
        } catch (UnsupportedDelayException | TooLargeException e) {
            if (tooLarge != null) {
                throw tooLarge;
            }
        }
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
