package org.petrifmu.engine.particles;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.sampling.Batch;
import org.petrifmu.engine.sampling.Experiment;
import org.petrifmu.engine.sampling.MaskedContributions;
import org.petrifmu.engine.sampling.NetPlan;
import org.petrifmu.engine.sampling.NetTrajectories;
import org.petrifmu.engine.sampling.QueryEstimate;
import org.petrifmu.engine.sampling.QueryEstimate.Standing;
import org.petrifmu.engine.sampling.RareSearch;
import org.petrifmu.engine.sampling.SamplingConstants;
import org.petrifmu.engine.sampling.WarmUp;
import org.petrifmu.engine.statistics.Interval;
import org.petrifmu.engine.statistics.MeanIntervals;
import org.petrifmu.engine.strata.Exploration;
import org.petrifmu.engine.strata.Objective;
import org.petrifmu.engine.trajectory.ObservationTimes;

/** Independent runs of a particle set, and whether their confidence interval is reliable. */
abstract class ParticleExperiment extends Experiment {

    private static final String ADVICE = "; use more particles, or another method";

    final ParticleTuning tuning;
    private final List<Interval> ranges;

    private final NetPlan netPlan;

    private double warmUp;

    ParticleExperiment(
            NetPlan plan, List<Integer> queries, int extraColumns, ParticleTuning tuning, List<Interval> ranges) {
        super(plan, queries.get(0), queries, extraColumns);
        this.tuning = tuning;
        netPlan = plan;
        this.ranges = ranges;
    }

    /** The estimate of the compiled query. It is a point if the runs show no spread. */
    abstract Interval estimate(int column);

    /** A reason for more runs, whatever they show so far. */
    Optional<String> doubt() {
        return Optional.empty();
    }

    @Override
    protected final Batch batch(long firstStream, int count) {
        return new Batch(
                plan.settings().seed(), firstStream, count, 0, ParticleConstants.MOST_RUN_PATIENCE * plan.patience());
    }

    @Override
    protected final boolean hasMinimum() {
        return tally().count() >= SamplingConstants.LEAST_RUNS;
    }

    @Override
    protected final Interval range(int column) {
        return ranges.get(column);
    }

    @Override
    protected final QueryEstimate sampleEstimate(int column) {
        Interval range = range(column);
        if (range.isPoint()) {
            return new QueryEstimate(Interval.exactly(range.low()), Standing.SOUND, "");
        }
        if (end() != Batch.End.COMPLETE) {
            return new QueryEstimate(
                    range.withValue(Double.NaN),
                    Standing.FAILED,
                    ParticleTuning.unfinished(tuning.compiledQuery(), end()));
        }
        if (sample().count() == 0) {
            return super.sampleEstimate(column);
        }
        Interval found = estimate(column);
        Interval interval = tuning.compiledQuery().complement() ? complemented(found) : found;
        if (sample().count() < ParticleConstants.LEAST_SUPPORT) {
            return new QueryEstimate(
                    open(interval, range), Standing.PROVISIONAL, "too few runs have ended for an interval");
        }
        String runs = count(sample().count()) + " runs";
        if (found.isPoint()) {
            return unreliable(
                    interval,
                    range,
                    "it was the same in all " + runs + ": either nothing else can happen, or " + budget()
                            + " cannot carry the rare states");
        }
        Optional<String> doubt = doubt();
        if (doubt.isPresent()) {
            return unreliable(interval, range, doubt.get());
        }
        if (tuning.compiledQuery().complement() && found.high() - found.low() < Math.ulp(1.0)) {
            return new QueryEstimate(
                    interval.within(range),
                    Standing.LIMITED,
                    "it is so near to 1 that rounding decides the interval; ask for the rare opposite of its condition");
        }
        double effectiveSize = MeanIntervals.effectiveSize(sample(), column);
        if (effectiveSize >= SamplingConstants.SUPPORT) {
            return new QueryEstimate(interval.within(range), Standing.SOUND, "");
        }
        String thin = "only about " + Math.round(effectiveSize) + " of " + runs + " differ much from the others";
        return effectiveSize
                        >= Math.max(
                                ParticleConstants.LEAST_SUPPORT,
                                (double) sample().count() / SamplingConstants.OUTLIER_RATIO)
                ? new QueryEstimate(interval.within(range), Standing.PROVISIONAL, thin + ", so the interval is rough")
                : unreliable(
                        interval, range, thin + ", too few to trust: " + budget() + " may not carry the rare states");
    }

    /** A run's weights can pass by a rare way even where a plain run would give 0 or 1. */
    @Override
    protected final boolean canBeMasked(int column) {
        return true;
    }

    @Override
    protected final Exploration search(int column, BooleanSupplier stop) {
        int index = queries().get(column);
        Query query = plan.measures().query(index);
        warmUp = query instanceof Query.Timed
                ? 0
                : WarmUp.find(netPlan, index, stop).time();
        Objective objective = query instanceof Query.Timed
                ? RareSearch.upTo(plan, index, 0)
                : Objective.of(ObservationTimes.longRun(warmUp));
        Query compiled =
                tuning.compiledQuery().complement() ? query.complement().orElseThrow() : query;
        return RareSearch.withEstimate(
                plan,
                new NetTrajectories(netPlan, compiled).open(),
                objective,
                range(column),
                searchLimit(column),
                stop);
    }

    @Override
    protected final QueryEstimate allowFor(QueryEstimate found, Exploration exploration, int column, double growth) {
        boolean complement = tuning.compiledQuery().complement();
        Interval range = complement ? Interval.UNIT : range(column);
        QueryEstimate own = new QueryEstimate(
                complement ? complemented(found.interval()) : found.interval(), found.standing(), found.remark());
        // Steered particles each see the event about once a run; the others are as good as so many plain runs.
        double runs = growth
                * (double) sample().count()
                * tuning.particles()
                * (tuning.particles() >= ParticleConstants.LEAST_STEERED ? exploration.runsPerEvent() : 1);
        QueryEstimate judged = MaskedContributions.contradiction(own, exploration, range, ADVICE)
                .orElseGet(() -> MaskedContributions.allowForDrift(
                        MaskedContributions.allowFor(own, exploration, range, runs, plan),
                        exploration.driftAfter(warmUp),
                        range));
        return new QueryEstimate(
                complement ? complemented(judged.interval()) : judged.interval(), judged.standing(), judged.remark());
    }

    /** Rounded outwards, so that a tiny probability does not turn into an exact one. */
    private static Interval complemented(Interval p) {
        return new Interval(1 - p.value(), Math.nextDown(1 - p.high()), Math.nextUp(1 - p.low())).within(Interval.UNIT);
    }

    /** The value stands, but no interval narrower than the net's structure gives. */
    private static Interval open(Interval seen, Interval range) {
        return Interval.UNKNOWN.withValue(seen.value()).within(range);
    }

    private QueryEstimate unreliable(Interval seen, Interval range, String reason) {
        boolean outOfWork = work() >= plan.patience() && sample().count() >= ParticleConstants.RUNS_TO_FAIL;
        return new QueryEstimate(
                open(seen, range), outOfWork ? Standing.FAILED : Standing.PROVISIONAL, reason + ADVICE);
    }

    final String origin(String runs) {
        return "Measure '" + tuning.compiledQuery().asker().name() + "' draws on " + count(sample().count())
                + " independent " + runs + " with " + budget() + ".";
    }

    private String budget() {
        return tuning.particles() == 1 ? "1 particle" : count(tuning.particles()) + " particles";
    }
}
