package org.petrifmu.engine.particles;

import java.util.List;
import java.util.Optional;
import org.petrifmu.engine.sampling.Batch;
import org.petrifmu.engine.sampling.Experiment;
import org.petrifmu.engine.sampling.Plan;
import org.petrifmu.engine.sampling.QueryEstimate;
import org.petrifmu.engine.sampling.QueryEstimate.Standing;
import org.petrifmu.engine.statistics.Interval;
import org.petrifmu.engine.statistics.MeanIntervals;

/** Independent runs of a particle set, and whether their confidence interval is reliable. */
abstract class ParticleExperiment extends Experiment {
    /** The least effective sample size for a reliable variance. With too few particles, a few runs dominate it. */
    static final int MIN_EFFECTIVE_SIZE = 30;

    private static final String ADVICE = "; use more particles, or another method";

    final ParticleTuning tuning;
    private final List<Interval> ranges;
    private Batch.End end = Batch.End.COMPLETE;
    private long spent;

    ParticleExperiment(
            Plan plan, List<Integer> queries, int extraColumns, ParticleTuning tuning, List<Interval> ranges) {
        super(plan, queries.get(0), queries, extraColumns);
        this.tuning = tuning;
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
        return new Batch(plan.settings().seed(), firstStream, count, 0, 2 * plan.patience());
    }

    @Override
    protected final boolean absorb(Batch.Outcome outcome) {
        spent += outcome.work();
        end = outcome.end();
        return super.absorb(outcome);
    }

    @Override
    protected final boolean isFinished() {
        return end != Batch.End.COMPLETE || super.isFinished();
    }

    @Override
    protected final boolean hasMinimum() {
        return tally().count() >= 2 * MIN_EFFECTIVE_SIZE;
    }

    @Override
    protected final Interval range(int column) {
        return ranges.get(column);
    }

    @Override
    protected final QueryEstimate finding(int column) {
        Interval range = range(column);
        if (range.isPoint()) {
            return new QueryEstimate(Interval.exactly(range.low()), Standing.SOUND, "");
        }
        if (end != Batch.End.COMPLETE) {
            return new QueryEstimate(
                    range.withValue(Double.NaN),
                    Standing.FAILED,
                    ParticleTuning.unfinished(tuning.compiledQuery(), end));
        }
        if (sample().count() == 0) {
            return super.finding(column);
        }
        Interval found = estimate(column);
        Interval interval = tuning.compiledQuery().complement()
                ? new Interval(1 - found.value(), 1 - found.high(), 1 - found.low())
                : found;
        if (sample().count() < MIN_EFFECTIVE_SIZE / 3) {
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
        double effectiveSize = MeanIntervals.effectiveSize(sample(), column);
        if (effectiveSize >= MIN_EFFECTIVE_SIZE) {
            return new QueryEstimate(interval.within(range), Standing.SOUND, "");
        }
        String thin = "its spread rests on about " + Math.round(effectiveSize) + " of " + runs;
        return effectiveSize >= Math.max(MIN_EFFECTIVE_SIZE / 3.0, (double) sample().count() / 10)
                ? new QueryEstimate(interval.within(range), Standing.PROVISIONAL, thin + ", so the interval is rough")
                : unreliable(
                        interval, range, thin + ", too few to trust: " + budget() + " may not carry the rare states");
    }

    /** The value stands, but no interval narrower than the net's structure gives. */
    private static Interval open(Interval seen, Interval range) {
        return Interval.UNKNOWN.withValue(seen.value()).within(range);
    }

    private QueryEstimate unreliable(Interval seen, Interval range, String reason) {
        boolean outOfWork = spent >= plan.patience() && sample().count() >= 4 * MIN_EFFECTIVE_SIZE;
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
