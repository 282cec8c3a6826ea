package org.petrifmu.engine.splitting;

import java.util.Arrays;
import java.util.List;
import org.petrifmu.engine.sampling.MaskedContributions;
import org.petrifmu.engine.sampling.QueryEstimate;
import org.petrifmu.engine.sampling.QueryEstimate.Standing;
import org.petrifmu.engine.statistics.Interval;
import org.petrifmu.engine.statistics.MeanIntervals;
import org.petrifmu.engine.statistics.Tally;
import org.petrifmu.engine.strata.Exploration;
import org.petrifmu.engine.trajectory.ObservationTimes;

/** Independent runs of splitting over strata, for the means of queries that differ only in their time, or of a long-run query. */
final class StrataMeanExperiment extends StrataExperiment {

    private final ObservationTimes times;
    private final String objection;

    /** {@code objection} says why the runs are too short for the long run, or is empty. */
    StrataMeanExperiment(int number, List<Integer> queries, SplittingModel model, StrataPlan strata, String objection) {
        super(model, number, queries, 0, model.plan().pairs(queries), strata);

        this.objection = objection;

        times = strata.strata().objective().times();
    }

    @Override
    void read(double[] bins, double[] row) {
        double[] values = times.values(bins);
        for (int column = 0; column < queries().size(); column++) {
            row[column] = values[
                    times.isLongRun()
                            ? values.length - 1
                            : Arrays.binarySearch(
                                    times.times(),
                                    plan.measures().time(queries().get(column)) - model.startTime())];
        }
    }

    @Override
    protected Interval range(int column) {
        return model.range(queries().get(column));
    }

    @Override
    protected QueryEstimate sampleEstimate(int column) {
        Tally runs = sample();
        Interval range = range(column);
        if (hasExploded()) {
            return exploded(range.withValue(runs.mean(column)));
        }
        if (runs.count() == 0 || range.isPoint() || !runs.varies(column)) {
            return super.sampleEstimate(column);
        }
        Interval interval =
                MeanIntervals.score(runs, column, plan.settings().confidence()).within(range);
        if (!objection.isEmpty()) {
            return new QueryEstimate(
                    range.withValue(interval.value()),
                    Standing.FAILED,
                    "runs of " + duration(times.end()) + " do not show the long run: " + objection);
        }
        Exploration exploration = strata.exploration();
        // The main trial loses its weight at a rare firing, which none of the runs need have had.
        double lost = exploration.commonShare()
                * Math.abs(interval.value())
                * MeanIntervals.zeroEventBound(runs.count(), plan.settings().confidence());
        Interval wider = new Interval(
                        interval.value(),
                        interval.value() - Math.hypot(interval.value() - interval.low(), lost),
                        interval.high())
                .within(range);
        Exploration.Drift drift = exploration.driftAfter(times.times()[0]);
        return allowed(
                judged(wider, MeanIntervals.effectiveSize(runs, column), range),
                (found, growth) -> MaskedContributions.allowForDrift(
                        MaskedContributions.allowForUnexplored(found, exploration, range, 1, plan.settings()),
                        drift,
                        range),
                column);
    }

    @Override
    protected String note() {
        return "Measure '" + measure() + "' comes from " + count(sample().count())
                + " independent runs of RESTART with forced firings over " + strata.describe()
                + (times.isLongRun()
                        ? ", each " + duration(times.end()) + " long, with a warm-up of " + duration(times.times()[0])
                        : "")
                + ".";
    }
}
