package org.petrifmu.engine.sampling;

import java.util.Optional;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.statistics.Interval;
import org.petrifmu.engine.statistics.MeanIntervals;
import org.petrifmu.engine.statistics.Quantiles;
import org.petrifmu.engine.strata.Exploration;

/** Widens an interval by the rare contributions that its runs were too few to show. Their spread says nothing of those. */
public final class MaskedContributions {
    public static final String UNFINISHED = "the search for rare contributions did not come to its end";

    private static final String PARTIAL =
            "the net has too many markings to search them all for rare contributions; a sample of them showed none that is missing";

    private MaskedContributions() {}

    /** Whether all that so many runs may have missed is of no account, even if it gave the most that a run can. */
    public static boolean cannotMatter(Interval range, double halfWidth, long runs, Settings settings) {
        return MeanIntervals.zeroEventBound(runs, settings.confidence()) * (range.high() - range.low())
                <= SamplingConstants.SLIGHT * halfWidth;
    }

    /** {@code runs} is the number of plain runs that would show as much as those behind the estimate. */
    public static QueryEstimate allowFor(
            QueryEstimate found, Exploration exploration, Interval range, double runs, Plan plan) {
        Settings settings = plan.settings();
        Interval seen = found.interval();
        double value = seen.value();
        double quantile = Quantiles.normal(settings.confidence());
        Exploration.Masked up = exploration.masked(runs, 1, seen.high() - value, quantile);
        Exploration.Masked down = exploration.masked(runs, -1, value - seen.low(), quantile);
        Exploration.Masked larger = up.size() >= down.size() ? up : down;
        String remark = "the runs are too few to show "
                + (larger.way().isEmpty() ? "a rare marking" : "what follows from " + larger.way())
                + (Double.isFinite(larger.contribution())
                        ? ", which changes the result by about " + Numbers.format(larger.contribution(), 2)
                        : ", after which the condition is a very long way off")
                + ". The interval allows for that; " + plan.advice();
        return allowForUnexplored(
                widened(
                        found,
                        new Interval(value, seen.low() - down.size(), seen.high() + up.size()).within(range),
                        remark),
                exploration,
                range,
                runs,
                settings);
    }

    /** Only for what the search has not reached. */
    public static QueryEstimate allowForUnexplored(
            QueryEstimate found, Exploration exploration, Interval range, double runs, Settings settings) {
        double value = found.interval().value();
        double reach = exploration.gaps().reach(range, value);
        double unseen = Math.min(exploration.gaps().unseen(), Math.log(2 / (1 - settings.confidence())) / runs);
        boolean partial = found.remark().isEmpty() && unseen * reach > settings.error() * Math.abs(value);
        return allowForUnseen(
                partial ? new QueryEstimate(found.interval(), found.standing(), PARTIAL) : found,
                Math.min(exploration.gaps().unexplored(), Math.log(2 / (1 - settings.confidence())) / runs),
                new Interval(value, value - reach, value + reach).within(range),
                UNFINISHED
                        + (exploration.gaps().obstacle().isEmpty()
                                ? ""
                                : " (" + exploration.gaps().obstacle() + ")")
                        + ", so the interval allows for what it may have left");
    }

    /** The estimate with an open interval, if the pilot's own contradicts it. */
    public static Optional<QueryEstimate> contradiction(
            QueryEstimate estimate, Exploration exploration, Interval range, String advice) {
        Interval seen = estimate.interval();
        Interval plausible = exploration.estimate().plausible();
        double width = seen.high() - seen.low();
        return plausible.low() > seen.high() + width || plausible.high() < Math.min(0, seen.low() - width)
                ? Optional.of(new QueryEstimate(
                        range.withValue(seen.value()),
                        QueryEstimate.Standing.FAILED,
                        "a search over all rare markings gave about " + Numbers.format(plausible.value(), 2)
                                + ", so the runs miss a way to the event" + advice))
                : Optional.empty();
    }

    /** For runs of this probability, which may give anything in a bounded range. */
    public static QueryEstimate allowForUnseen(QueryEstimate found, double probability, Interval range, String remark) {
        Interval seen = found.interval();
        double value = seen.value();
        return probability == 0
                ? found
                : widened(
                        found,
                        new Interval(
                                value,
                                value - Math.max(value - seen.low(), probability * (value - range.low())),
                                value + Math.max(seen.high() - value, probability * (range.high() - value))),
                        remark);
    }

    /** For what a long-run query has still to go after its warm-up. */
    public static QueryEstimate allowForDrift(QueryEstimate found, Exploration.Drift drift, Interval range) {
        Interval seen = found.interval();
        return widened(
                found,
                new Interval(seen.value(), seen.low() - drift.size(), seen.high() + drift.size()).within(range),
                "it has not quite settled after the warm-up, which the interval allows for");
    }

    /** A slight widening needs no remark. */
    public static QueryEstimate widened(QueryEstimate found, Interval wider, String remark) {
        Interval seen = found.interval();
        boolean slight = wider.high() - wider.low() <= (1 + SamplingConstants.SLIGHT) * (seen.high() - seen.low());
        return new QueryEstimate(wider, found.standing(), slight ? found.remark() : remark);
    }

    /** The plain runs that would bring the probability of the query's event to this relative error. */
    public static double runsFor(Exploration exploration, double error, Settings settings) {
        return Math.min(
                1e300, exploration.runsPerEvent() * Math.pow(Quantiles.normal(settings.confidence()) / error, 2));
    }
}
