package org.petrifmu.engine.sampling;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.statistics.Interval;
import org.petrifmu.engine.strata.Exploration;
import org.petrifmu.engine.strata.Objective;
import org.petrifmu.engine.strata.Rehearsal;
import org.petrifmu.engine.strata.StratifiedPilot;
import org.petrifmu.engine.trajectory.MarkedTrajectory;

/**
 * What splitting over strata has found out about a query, for a method that is steered to the query's event in another way. Such a
 * method goes the likeliest way, so it can pass by a rarer one that matters more.
 */
public record SecondOpinion(Exploration exploration, Rehearsal rehearsal) {
    /** Closes the path. */
    public static SecondOpinion of(
            Plan plan, MarkedTrajectory path, Objective objective, Interval range, long limit, BooleanSupplier stop) {
        try (path) {
            StratifiedPilot pilot =
                    new StratifiedPilot(path, objective, range.high() - range.low(), plan.settings(), stop);
            Exploration exploration = pilot.explore(limit);
            pilot.forEstimation();
            return new SecondOpinion(exploration, pilot.rehearse());
        }
    }

    /** The estimate with an open interval, if this contradicts it. */
    public Optional<QueryEstimate> contradiction(QueryEstimate estimate, Interval range, String advice) {
        Interval seen = estimate.interval();
        Interval plausible = rehearsal.plausible();
        double width = seen.high() - seen.low();
        return plausible.low() > seen.high() + width || plausible.high() < Math.min(0, seen.low() - width)
                ? Optional.of(new QueryEstimate(
                        range.withValue(seen.value()),
                        QueryEstimate.Standing.FAILED,
                        "a search over all rare markings gave about " + Numbers.format(plausible.value(), 2)
                                + ", so the runs miss a way to the event" + advice))
                : Optional.empty();
    }
}
