package org.petrifmu.engine.sampling;

import java.util.function.BooleanSupplier;
import org.petrifmu.engine.statistics.Interval;
import org.petrifmu.engine.strata.Exploration;
import org.petrifmu.engine.strata.Objective;
import org.petrifmu.engine.strata.StratifiedPilot;
import org.petrifmu.engine.trajectory.MarkedTrajectory;
import org.petrifmu.engine.trajectory.ObservationTimes;

/** Searches for the rare contributions to one query, by a pilot of splitting over strata. */
public final class RareSearch {
    private RareSearch() {}

    /** Closes the path. {@code limit} is the most work that the search may take. */
    public static Exploration run(
            Plan plan, MarkedTrajectory path, Objective objective, Interval range, long limit, BooleanSupplier stop) {
        try (path) {
            return new StratifiedPilot(path, objective, range.high() - range.low(), plan.settings(), stop)
                    .explore(limit);
        }
    }

    /** For the query at this position among a net's. */
    public static Exploration run(
            NetPlan plan, int query, Objective objective, Interval range, long limit, BooleanSupplier stop) {
        return run(plan, new NetTrajectories(plan, plan.measures().query(query)).open(), objective, range, limit, stop);
    }

    /** Runs up to the time of a query, counted from {@code start}. */
    public static Objective upTo(Plan plan, int query, double start) {
        return Objective.of(new ObservationTimes(
                plan.measures().reading(query),
                false,
                new double[] {plan.measures().time(query) - start},
                0));
    }
}
