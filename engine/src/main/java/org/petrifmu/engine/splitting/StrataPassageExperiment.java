package org.petrifmu.engine.splitting;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.IntStream;
import org.petrifmu.engine.sampling.MaskedContributions;
import org.petrifmu.engine.sampling.QueryEstimate;
import org.petrifmu.engine.sampling.SamplingConstants;
import org.petrifmu.engine.statistics.Interval;
import org.petrifmu.engine.statistics.MeanIntervals;
import org.petrifmu.engine.statistics.Quantiles;
import org.petrifmu.engine.statistics.Tally;
import org.petrifmu.engine.strata.Objective;
import org.petrifmu.engine.trajectory.MarkedTrajectory;
import org.petrifmu.engine.trajectory.Streams;
import org.petrifmu.engine.trajectory.WorkCounter;

/**
 * The regenerative estimator of a mean time to a rare event.
 *
 * <p>A run goes from the start to a regeneration point, which takes the time T0 and meets the event with probability H0, and then
 * through one cycle back to that point, which gives T1 and H1. The mean time is E T0 + (1 - E H0) E T1 / E H1. Splitting and forcing
 * estimate the small H1, and the delta method gives the interval. It needs a marking that recurs with no delay under way.
 */
final class StrataPassageExperiment extends StrataExperiment {
    private static final int SUMS = Objective.CYCLE_HIT + 1;

    StrataPassageExperiment(SplittingModel model, int number, int query, StrataPlan strata) {
        super(
                model,
                number,
                List.of(query),
                SUMS - 1,
                IntStream.range(0, SUMS)
                        .boxed()
                        .flatMapToLong(a -> IntStream.range(a + 1, SUMS).mapToLong(b -> Tally.pair(a, b)))
                        .toArray(),
                strata);
    }

    /** The regeneration point that a plain walk meets most often; empty if there is none, or if the walk often meets the event. */
    static OptionalLong regenerationPoint(MarkedTrajectory path, long seed, WorkCounter work) {
        Streams streams = new Streams(Streams.Use.REGENERATION_SEARCH);
        Map<Long, Integer> returns = new LinkedHashMap<>();
        for (int run = 0; run < SamplingConstants.SUPPORT; run++) {
            path.start(seed, streams.next());
            Set<Long> met = new HashSet<>();
            for (boolean moved = true; path.value() == 0 && !path.isStuck(); ) {
                long point = moved && !path.isVanishing() ? path.regenerationPoint() : MarkedTrajectory.NO_REGENERATION;
                if (point != MarkedTrajectory.NO_REGENERATION) {
                    returns.merge(point, met.add(point) ? 0 : 1, Integer::sum);
                }
                work.add(1, path.costOfCopy());
                if (work.isSpent()) {
                    return returns.entrySet().stream()
                            .filter(each -> each.getValue() > 0)
                            .max(Map.Entry.comparingByValue())
                            .stream()
                            .mapToLong(Map.Entry::getKey)
                            .findFirst();
                }
                moved &= path.isVanishing();
                moved |= path.advance(Double.POSITIVE_INFINITY) >= 0;
            }
        }
        return OptionalLong.empty();
    }

    @Override
    void read(double[] bins, double[] row) {
        System.arraycopy(bins, 0, row, 0, SUMS);
    }

    @Override
    protected Interval range(int column) {
        return Interval.NOT_NEGATIVE;
    }

    /** The delta method has made the interval, and no other query shares these runs. */
    @Override
    protected boolean varies(int column) {
        return sample().varies(Objective.CYCLE_HIT);
    }

    @Override
    protected QueryEstimate sampleEstimate(int column) {
        Optional<String> deadEnd = strata.exploration().deadEnd();
        if (metDeadEnd() || deadEnd.isPresent()) {
            return QueryEstimate.deadEndAfter(deadEnd.orElse(""));
        }
        if (hasExploded()) {
            return exploded(Interval.NOT_NEGATIVE);
        }
        Tally runs = sample();
        if (runs.count() < 2 || !runs.varies(Objective.CYCLE_HIT)) {
            return judged(Interval.NOT_NEGATIVE, 0, Interval.NOT_NEGATIVE);
        }
        double survives = 1 - runs.mean(Objective.FIRST_HIT);
        double hit = runs.mean(Objective.CYCLE_HIT);
        double fromCycle = runs.mean(Objective.CYCLE_TIME) / hit;
        double mean = runs.mean(Objective.FIRST_TIME) + survives * fromCycle;
        double[] slopes = {1, -fromCycle, survives / hit, -survives * fromCycle / hit};
        double variance = 0;
        for (int a = 0; a < SUMS; a++) {
            for (int b = 0; b < SUMS; b++) {
                if (runs.varies(a) && runs.varies(b)) {
                    variance += slopes[a]
                            * Math.sqrt(runs.moment(a, 2))
                            * slopes[b]
                            * Math.sqrt(runs.moment(b, 2))
                            * (a == b ? 1 : runs.correlation(a, b));
                }
            }
        }
        double support = MeanIntervals.effectiveSize(runs, Objective.CYCLE_HIT);
        if (runs.varies(Objective.CYCLE_TIME)
                && runs.moment(Objective.CYCLE_TIME, 2) * Math.pow(slopes[Objective.CYCLE_TIME], 2)
                        > variance / SamplingConstants.SUPPORT) {
            support = Math.min(support, MeanIntervals.effectiveSize(runs, Objective.CYCLE_TIME));
        }
        // On the scale of logarithms, where a ratio is nearer to normal.
        double error = Quantiles.student(plan.settings().confidence(), support)
                * Math.sqrt(Math.max(0, variance) / (double) (runs.count() - 1))
                / mean;
        double missed = 1 + strata.exploration().gaps().unexplored() / hit;
        return allowed(
                judged(
                        new Interval(mean, mean * Math.exp(-error), mean * Math.exp(error)),
                        support,
                        Interval.NOT_NEGATIVE),
                (found, growth) -> MaskedContributions.widened(
                        found,
                        new Interval(
                                mean,
                                found.interval().low() / missed,
                                found.interval().high()),
                        MaskedContributions.UNFINISHED + ", so the mean may be shorter"),
                column);
    }

    @Override
    protected String note() {
        return "Measure '" + measure() + "' comes from " + count(sample().count())
                + " independent regenerative cycles, with splitting and forced firings over " + strata.describe() + ".";
    }
}
