package org.petrifmu.engine.particles;

import java.util.List;
import java.util.Optional;
import org.petrifmu.engine.sampling.Batch;
import org.petrifmu.engine.sampling.Experiment;
import org.petrifmu.engine.sampling.Finding;
import org.petrifmu.engine.sampling.Finding.Standing;
import org.petrifmu.engine.sampling.Plan;
import org.petrifmu.engine.statistics.Interval;
import org.petrifmu.engine.statistics.MeanIntervals;

/** Independent runs of a swarm, and how far they can be trusted. */
abstract class SwarmRuns extends Experiment {
    /** The runs that a variance has to rest on. Too small a budget leaves the result to a few. */
    static final int SUPPORT = 30;

    private static final String ADVICE = "; use more particles, or another method";

    final Pilot pilot;
    private final List<Interval> ranges;
    private Batch.End end = Batch.End.COMPLETE;
    private long spent;

    SwarmRuns(Plan plan, List<Integer> queries, int extraColumns, Pilot pilot, List<Interval> ranges) {
        super(plan, queries.get(0), queries, extraColumns);
        this.pilot = pilot;
        this.ranges = ranges;
    }

    /** The answer to the pilot's question. It is a point if the runs show no spread. */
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
        return tally().count() >= 2 * SUPPORT;
    }

    @Override
    protected final Interval range(int column) {
        return ranges.get(column);
    }

    @Override
    protected final Finding finding(int column) {
        Interval range = range(column);
        if (range.isPoint()) {
            return new Finding(Interval.exactly(range.low()), Standing.SOUND, "");
        }
        if (end != Batch.End.COMPLETE) {
            return new Finding(range.withValue(Double.NaN), Standing.FAILED, Pilot.unfinished(pilot.question(), end));
        }
        if (sample().count() == 0) {
            return super.finding(column);
        }
        Interval found = estimate(column);
        Interval interval = pilot.question().opposite()
                ? new Interval(1 - found.value(), 1 - found.high(), 1 - found.low())
                : found;
        if (sample().count() < SUPPORT / 3) {
            return new Finding(open(interval, range), Standing.PROVISIONAL, "too few runs have ended for an interval");
        }
        String runs = count(sample().count()) + " runs";
        if (found.isPoint()) {
            return doubted(
                    interval,
                    range,
                    "it was the same in all " + runs + ": either nothing else can happen, or " + budget()
                            + " cannot carry the rare states");
        }
        Optional<String> doubt = doubt();
        if (doubt.isPresent()) {
            return doubted(interval, range, doubt.get());
        }
        double support = MeanIntervals.effectiveSize(sample(), column);
        if (support >= SUPPORT) {
            return new Finding(interval.within(range), Standing.SOUND, "");
        }
        String thin = "its spread rests on about " + Math.round(support) + " of " + runs;
        return support >= Math.max(SUPPORT / 3.0, (double) sample().count() / 10)
                ? new Finding(interval.within(range), Standing.PROVISIONAL, thin + ", so the interval is rough")
                : doubted(interval, range, thin + ", too few to trust: " + budget() + " may not carry the rare states");
    }

    /** The value stands, but no interval narrower than the net's structure gives. */
    private static Interval open(Interval seen, Interval range) {
        return Interval.UNKNOWN.withValue(seen.value()).within(range);
    }

    private Finding doubted(Interval seen, Interval range, String reason) {
        boolean tired = spent >= plan.patience() && sample().count() >= 4 * SUPPORT;
        return new Finding(open(seen, range), tired ? Standing.FAILED : Standing.PROVISIONAL, reason + ADVICE);
    }

    final String origin(String runs) {
        return "Measure '" + pilot.question().asker().name() + "' draws on " + count(sample().count()) + " independent "
                + runs + " with " + budget() + ".";
    }

    private String budget() {
        return pilot.particles() == 1 ? "1 particle" : count(pilot.particles()) + " particles";
    }
}
