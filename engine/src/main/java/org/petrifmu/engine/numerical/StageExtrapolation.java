package org.petrifmu.engine.numerical;

import java.util.HashMap;
import java.util.Map;
import org.petrifmu.engine.analysis.NotApplicableException;
import org.petrifmu.engine.markov.RichardsonExtrapolation;
import org.petrifmu.engine.multiphase.ClockSchedule;
import org.petrifmu.engine.statespace.TooLargeException;
import org.petrifmu.engine.statespace.UnsupportedDelayException;

/**
 * Solves a net with 1, 2, 4, ... stages for each cell of its unscheduled delays, and extrapolates each value to
 * infinitely many by {@link RichardsonExtrapolation}. The error is an estimate from the last changes.
 */
final class StageExtrapolation {
    private static final int MOST_STAGES = 4096;

    /** Past so many stages it goes on only while the error is too large, and the work at most a tenth of the most. */
    private static final int MANY_STAGES = 256;

    /** The values of 1, 2 and 4 stages will do for delays with a wide spread, if they hardly differ. */
    private static final int FEWEST_SMOOTH_STAGES = 4;

    /** The states that the fewest useful stages may make; more would take minutes. */
    private static final double MOST_STATES = 30_000;

    /** Finer stages cost up to eight times as much. Past this work they are tried only for an error that is too large. */
    private static final double CHEAP_WORK = 3e7;

    private static final double MOST_WORK = 3e9;

    /** Above this error, one more doubling would not do, so it stops at a tenth of that work. */
    private static final double HOPELESS = 1;

    /** The error is too large above this, whatever the study asks for. */
    private static final double LOOSEST_ERROR = 5e-4;

    /**
     * Coarse stages can be far from the series in 1 / k, and then the limit stalls for a step. On random stiff nets its
     * error was up to ten times its last change.
     */
    private static final double SAFETY = 32;

    /**
     * A fixed delay that ends just at a tick, or just at the time of a query, is taken to end before it half of the time.
     * That shows only through the skew of the stages: by this factor times sqrt(k) less than the error that it causes.
     */
    private static final double SAFETY_AT_TIE = 50;

    /**
     * Stages let a bounded delay overrun a deadline that it never misses, and the least leak decides the long run. So that
     * is trusted only once the way there changes by less than this share from one number of stages to the next.
     */
    private static final double SETTLED = 0.1;

    /** No less is claimed: a part of a value that coarse stages underrate can hide below what the changes show. */
    private static final double LEAST_ERROR = 2e-7;

    private final MultiphaseSolver solver;
    private final WorkBudget budget;
    private final double accuracy;
    private final double askedError;
    private final Map<QueryKey, RichardsonExtrapolation> limits = new HashMap<>();

    private boolean blursInstants;
    private SolutionResults.Absorption absorption = new SolutionResults.Absorption(Double.NaN, Double.NaN);

    StageExtrapolation(MultiphaseSolver solver, WorkBudget budget, double accuracy, double askedError) {
        this.solver = solver;
        this.budget = budget;
        this.accuracy = accuracy;
        this.askedError = askedError;
    }

    /** Returns the schedule with the finest stages. If it is stopped, the results hold the values so far. */
    ClockSchedule solve(SolutionResults results) {
        ClockSchedule schedule = solver.schedule(1);
        ClockSchedule second = solver.schedule(2);
        double growth = (double) second.states() / schedule.states();
        if (second.states() * Math.pow(growth, RichardsonExtrapolation.FEWEST_VALUES - 2) > MOST_STATES) {
            throw new UnsupportedDelayException("stages for the general delays of " + solver.staged(second)
                    + " would make more than " + (long) MOST_STATES + " states");
        }
        blursInstants = schedule.stagesLongSeries();
        add(schedule, 1, results);
        double reached = Double.POSITIVE_INFINITY;
        for (int stages = 2; stages <= MOST_STAGES; stages *= 2) {
            double before = budget.spent();
            try {
                ClockSchedule finer = stages == 2 ? second : solver.schedule(stages);
                reached = add(finer, stages, results);
                schedule = finer;
            } catch (TooLargeException | NotApplicableException tooFine) {
                if (stages <= 1 << (RichardsonExtrapolation.FEWEST_VALUES - 1) && !(reached <= askedError)) {
                    throw tooFine;
                }
                break;
            }
            double work = budget.spent() - before;
            boolean enough = stages >= 1 << (RichardsonExtrapolation.FEWEST_VALUES - 1);
            boolean dear = stages >= MANY_STAGES || work > CHEAP_WORK;
            if ((enough && reached <= accuracy / 2)
                    || (dear && reached <= Math.min(LOOSEST_ERROR, askedError / 2))
                    || (enough && work > (reached < HOPELESS && stages < MANY_STAGES ? MOST_WORK : MOST_WORK / 10))) {
                break;
            }
        }
        return schedule;
    }

    /** Returns the largest relative error. */
    private double add(ClockSchedule schedule, int stages, SolutionResults results) {
        SolutionResults found = solver.solve(schedule);
        found.warnings().forEach(results::warn);
        double safety = schedule.stagesSharpDelay() ? SAFETY_AT_TIE * Math.sqrt(stages) : SAFETY;
        double worst = 0;
        boolean settled = isNear(found.absorption().time(), absorption.time())
                && isNear(found.absorption().escape(), absorption.escape());
        absorption = found.absorption();
        for (Map.Entry<QueryKey, BoundedValue> entry : found.answers().entrySet()) {
            BoundedValue answer = entry.getValue();
            if (Double.isFinite(answer.value()) && answer.remark().isEmpty()) {
                RichardsonExtrapolation limit =
                        limits.computeIfAbsent(entry.getKey(), unused -> new RichardsonExtrapolation());
                limit.add(answer.value(), answer.error());
                double error = stages == FEWEST_SMOOTH_STAGES && !schedule.stagesSharpDelay()
                        ? safety * limit.spread()
                        : limit.error(safety);
                answer = new BoundedValue(
                        limit.value(), error + (LEAST_ERROR + schedule.blur()) * Math.abs(limit.value()), "", true);
                worst = Math.max(worst, error <= ErrorPropagation.NEGLIGIBLE ? 0 : error / Math.abs(answer.value()));
            }
            if (!settled && solver.isLongRun(entry.getKey())) {
                answer = new BoundedValue(answer.value(), Double.POSITIVE_INFINITY, "", true);
                worst = Double.POSITIVE_INFINITY;
            }
            if (blursInstants && solver.isInstant(entry.getKey())) {
                answer = new BoundedValue(answer.value(), Double.POSITIVE_INFINITY, "", true);
            }
            results.answer(entry.getKey(), answer);
        }
        return worst;
    }

    private static boolean isNear(double one, double other) {
        return Math.abs(one - other) <= SETTLED * one;
    }
}
