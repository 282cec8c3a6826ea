package org.petrifmu.engine.splitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.analysis.Levels;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.sampling.Batch;
import org.petrifmu.engine.sampling.MaskedContributions;
import org.petrifmu.engine.sampling.QueryEstimate;
import org.petrifmu.engine.sampling.QueryEstimate.Standing;
import org.petrifmu.engine.sampling.Replicator;
import org.petrifmu.engine.sampling.SamplingConstants;
import org.petrifmu.engine.statistics.Interval;
import org.petrifmu.engine.statistics.MeanIntervals;
import org.petrifmu.engine.statistics.Tally;
import org.petrifmu.engine.strata.Exploration;
import org.petrifmu.engine.trajectory.ObservationTimes;

/** Independent runs of RESTART on thresholds of an importance function, for queries that differ only in their time. */
final class ThresholdExperiment extends SplitExperiment {

    private static final String ADVICE = "; give an importance function that rises along every way to the event";

    private final SplittingModel.Source source;
    private final PilotStudy.Outcome pilot;
    private final ThresholdRun.Columns columns;
    private final String measure;

    /** What splitting over strata has found, as a second opinion. */
    private final @Nullable StrataPlan check;

    ThresholdExperiment(
            int number,
            List<Integer> queries,
            SplittingModel model,
            SplittingModel.Source source,
            PilotStudy.Outcome pilot,
            @Nullable StrataPlan check) {
        super(
                model,
                number,
                queries,
                ThresholdRun.Columns.of(queries.size(), pilot).extra(),
                model.plan().pairs(queries));

        this.source = source;
        this.pilot = pilot;
        this.check = check;

        measure = plan.measures().asker(queries).name();
        columns = ThresholdRun.Columns.of(queries.size(), pilot);
    }

    @Override
    public Replicator newReplicator() {
        double[] times = pilot.observationTimes().times();
        int[] bins = queries().stream()
                .mapToInt(query -> pilot.observationTimes().isLongRun()
                        ? times.length - 1
                        : Arrays.binarySearch(times, plan.measures().time(query) - model.startTime()))
                .toArray();
        return new ThresholdRun(source.open(), pilot, columns, bins);
    }

    @Override
    protected Batch batch(long firstStream, int count) {
        return new Batch(plan.settings().seed(), firstStream, count, 0, Math.max(plan.patience(), work()));
    }

    @Override
    protected Interval range(int column) {
        return model.range(queries().get(column));
    }

    @Override
    protected QueryEstimate sampleEstimate(int column) {
        QueryEstimate found = super.sampleEstimate(column);
        Tally runs = sample();
        if (end() != Batch.End.COMPLETE) {
            return doubted(
                    found, column, true, "one run split without end, so the importance function is poor" + ADVICE);
        }
        if (runs.count() == 0 || range(column).isPoint()) {
            return found;
        }
        if (!runs.varies(column)) {
            return runs.mean(column) != 0 ? found : new QueryEstimate(found.interval(), found.standing(), unreached());
        }
        // A split run's weights are no trials of a coin, even if they happen to be 0 and 1.
        Interval interval =
                MeanIntervals.score(runs, column, plan.settings().confidence()).within(range(column));
        QueryEstimate estimate = new QueryEstimate(interval, Standing.SOUND, "");
        if (!objection().isEmpty()) {
            return new QueryEstimate(
                    range(column).withValue(interval.value()),
                    Standing.FAILED,
                    "runs of " + duration(pilot.observationTimes().end()) + " do not show the long run: "
                            + objection());
        }
        double support = MeanIntervals.effectiveSize(runs, column);
        boolean overBudget = work() >= RestartConstants.MOST_PATIENCE * plan.patience();
        if (!(support >= SamplingConstants.SUPPORT)) {
            return doubted(
                    estimate,
                    column,
                    overBudget,
                    "only about " + Math.round(support) + " of " + count(runs.count())
                            + " runs differ much from the others, too few for a reliable interval"
                            + (overBudget ? ", so the importance function is poor" + ADVICE : ""));
        }
        boolean precise = interval.relativeError()
                <= Math.max(RestartConstants.PRECISE, plan.settings().error());
        return unmetDeadline(estimate, column, precise)
                .or(() -> unexplored(estimate, column, precise))
                .orElseGet(() -> checked(estimate, column));
    }

    private QueryEstimate checked(QueryEstimate estimate, int column) {
        if (check == null || isEarlier(column)) {
            return estimate;
        }
        Exploration exploration = check.exploration();
        double runs = MaskedContributions.runsFor(
                exploration, Math.min(1, estimate.interval().relativeError()), plan.settings());
        return MaskedContributions.contradiction(estimate, exploration, range(column), ADVICE)
                .orElseGet(() -> isIndicator(column) || exploration.mean() == 0
                        ? estimate
                        : allowed(
                                estimate,
                                (found, growth) -> MaskedContributions.allowFor(
                                        found, exploration, range(column), growth * runs, plan),
                                column));
    }

    private String objection() {
        Tally runs = sample();
        int drift = columns.drift();
        boolean drifts = runs.varies(drift)
                && Math.abs(runs.mean(drift))
                        > RestartConstants.DRIFT * Math.sqrt(runs.moment(drift, 2) / (double) runs.count());
        return drifts && runs.count() >= SamplingConstants.SUPPORT
                ? "it is still " + (runs.mean(drift) > 0 ? "rising" : "falling")
                : pilot.objection();
    }

    private String unreached() {
        return "no trial of " + count(sample().count()) + " runs reached the event"
                + (Double.isFinite(pilot.summit())
                        ? ", or got beyond an importance of " + Numbers.format(pilot.summit(), 4)
                        : "")
                + ". Either it cannot happen or the importance function is poor" + ADVICE;
    }

    /** A hazard that still rises at the greatest age that trials reach leaves its forced firings to a few runs. */
    private Optional<QueryEstimate> unmetDeadline(QueryEstimate estimate, int column, boolean precise) {
        int[] deadlines = pilot.unmetDeadlines();
        return IntStream.range(0, deadlines.length)
                .filter(i -> sample().sum(columns.deadline(i)) == 0)
                .filter(i -> !(MeanIntervals.effectiveSize(sample(), columns.forcedDeadline(i))
                        >= RestartConstants.EXPLORED))
                .mapToObj(i -> doubted(
                        estimate,
                        column,
                        precise && (sample().sum(columns.forcedDeadline(i)) == 0 || work() >= plan.patience()),
                        source.name(deadlines[i]) + " can lead to the event, but its delay never ran out in any"
                                + " trial, so that way is missing from the estimate"))
                .findFirst();
    }

    /** An event too rare to matter even if it always led to the rare event needs no exploring. */
    private Optional<QueryEstimate> unexplored(QueryEstimate estimate, int column, boolean precise) {
        double runs = (double) sample().count();
        double negligible = plan.settings().error()
                / RestartConstants.NEGLIGIBLE_DIVISOR
                * sample().mean(columns.flow(pilot.thresholds().levels()));
        return pilot.unnoticed().stream()
                .filter(event -> event.flow() > negligible && event.followed() * runs < RestartConstants.EXPLORED)
                .findFirst()
                .map(event -> doubted(
                        estimate,
                        column,
                        precise
                                && RestartConstants.EXPLORED / event.followed() * (double) work() / runs
                                        > RestartConstants.MOST_PATIENCE * plan.patience(),
                        source.name(event.candidate()) + " happens about " + Numbers.format(event.flow(), 2)
                                + " times a run and can bear on the event, but the importance function does not notice it,"
                                + " so what follows from it is missing from the estimate" + ADVICE));
    }

    /** What has been missed can only add to what was seen, so the bound nearer to 0 stands. */
    private QueryEstimate doubted(QueryEstimate found, int column, boolean last, String reason) {
        Interval seen = found.interval();
        Interval range = range(column);
        Interval open = seen.value() >= 0
                ? new Interval(seen.value(), seen.low(), range.high())
                : new Interval(seen.value(), range.low(), seen.high());
        return new QueryEstimate(
                last || isFinished() ? open : seen, last ? Standing.FAILED : Standing.PROVISIONAL, reason);
    }

    @Override
    protected String note() {
        ObservationTimes observationTimes = pilot.observationTimes();
        return "Measure '" + measure + "' comes from " + count(sample().count()) + " independent runs of RESTART with "
                + (pilot.thresholds().levels() - 1)
                + (pilot.thresholds().levels() == 2 ? " threshold on " : " thresholds on ")
                + source.importance()
                + (observationTimes.isLongRun()
                        ? ", each " + duration(observationTimes.end()) + " long, with a warm-up of "
                                + duration(observationTimes.times()[0])
                        : "")
                + ".";
    }

    @Override
    public Levels levels() {
        Thresholds thresholds = pilot.thresholds();
        List<Levels.Step> steps = new ArrayList<>();
        for (int level = 1; level <= thresholds.levels(); level++) {
            boolean threshold = level < thresholds.levels();
            steps.add(new Levels.Step(
                    threshold ? thresholds.thresholds()[level] : Double.NaN,
                    threshold ? thresholds.trials()[level] / thresholds.trials()[level - 1] : 1,
                    Math.round(sample().sum(columns.crossings(level))),
                    sample().mean(columns.flow(level))));
        }
        return new Levels(measure, source.importance(), List.copyOf(steps));
    }
}
