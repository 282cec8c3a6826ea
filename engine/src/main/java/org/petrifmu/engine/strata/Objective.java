package org.petrifmu.engine.strata;

import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.trajectory.MarkedTrajectory;
import org.petrifmu.engine.trajectory.ObservationTimes;

/**
 * What split runs observe.
 *
 * @param passage whether the time until the condition holds is wanted, so that a dead end matters
 * @param regeneration the point whose second visit ends a run, or {@link MarkedTrajectory#NO_REGENERATION}
 */
public record Objective(ObservationTimes times, boolean passage, long regeneration) {
    /** A cycle's bins: the time and the probability of the event before the first regeneration, then in the cycle after it. */
    public static final int FIRST_TIME = 0;

    public static final int FIRST_HIT = 1;
    public static final int CYCLE_TIME = 2;
    public static final int CYCLE_HIT = 3;

    public static Objective of(ObservationTimes times) {
        return new Objective(times, false, MarkedTrajectory.NO_REGENERATION);
    }

    /** Runs that wait for a condition, up to a time. */
    public static Objective passage(double horizon) {
        return new Objective(reach(horizon), true, MarkedTrajectory.NO_REGENERATION);
    }

    /** Runs that wait for a condition, through one regenerative cycle. */
    public static Objective cycle(long regeneration) {
        return new Objective(reach(Double.POSITIVE_INFINITY), true, regeneration);
    }

    private static ObservationTimes reach(double time) {
        return new ObservationTimes(Query.Reading.REACHED, false, new double[] {time}, 0);
    }

    public boolean isCycle() {
        return regeneration != MarkedTrajectory.NO_REGENERATION;
    }

    boolean endsAtEvent() {
        return times.reading() == Query.Reading.REACHED;
    }

    boolean isInstant() {
        return times.reading() == Query.Reading.INSTANT;
    }

    int bins() {
        return isCycle() ? CYCLE_HIT + 1 : times.times().length;
    }

    /** Whether what a trial gathers now counts for the last time. */
    boolean counts(Trial trial) {
        return isCycle() ? trial.regenerations > 0 : !times.isLongRun() || trial.bin > 0;
    }

    /** What a run's sum is divided by to give the query at its last time. */
    double divisor() {
        return times.reading() != Query.Reading.TIME_AVERAGE
                ? 1
                : times.end() - (times.isLongRun() ? times.times()[0] : 0);
    }

    /** Of a run's bins: the query at its last time, or the probability of the event in the cycle. */
    double value(double[] bins) {
        return isCycle() ? bins[CYCLE_HIT] : times.values(bins)[bins.length - 1];
    }
}
