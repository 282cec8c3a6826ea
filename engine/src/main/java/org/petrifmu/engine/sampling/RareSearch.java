package org.petrifmu.engine.sampling;

import java.util.function.BooleanSupplier;
import java.util.function.Function;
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
        return withPilot(plan, path, objective, range, stop, pilot -> pilot.explore(limit));
    }

    /** The same with an estimate of its own, to check a method that is steered to the query's event. Such a method goes the likeliest way, so it can pass by a rarer one that matters more. */
    public static Exploration withEstimate(
            Plan plan, MarkedTrajectory path, Objective objective, Interval range, long limit, BooleanSupplier stop) {
        return withPilot(plan, path, objective, range, stop, pilot -> {
            Exploration exploration = pilot.explore(limit);
            pilot.forEstimation();
            return pilot.withEstimate(exploration);
        });
    }

    /** Makes a pilot on the path, uses it, and closes the path. */
    public static <T> T withPilot(
            Plan plan,
            MarkedTrajectory path,
            Objective objective,
            Interval range,
            BooleanSupplier stop,
            Function<StratifiedPilot, T> use) {
        try (path) {
            return use.apply(new StratifiedPilot(path, objective, range.high() - range.low(), plan.settings(), stop));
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
