package org.petrifmu.engine.strata;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.statistics.Interval;

/** What a pilot has found out about a query: the part of it that each stratum holds, and how rare that stratum is. */
public final class Exploration {
    /**
     * A part of the query that plain runs are too few to show.
     *
     * @param size by how much an interval should be wider on that side
     * @param contribution to the query, of the strata concerned
     * @param way the rare firings that lead to the largest of them, for a message; may be empty
     */
    public record Masked(double size, double contribution, String way) {}

    /**
     * By how much a query's long-run mean differs from its mean at some time.
     *
     * @param mean the size of the long-run mean
     * @param deviation the mean distance of the query's expression from its usual value
     * @param way the rare firings that lead to the slowest stratum; may be empty
     */
    public record Drift(double size, double mean, double deviation, String way) {}

    /**
     * What a pilot has left open.
     *
     * @param unexplored the probability that a run comes to a stratum that is not explored
     * @param negligible whether that is too small to matter at the error that is asked for
     * @param unseen in a net with too many markings to meet them all, bounds the probability of those that no trial has met; 0 if that cannot matter
     * @param largestGain the most that one such run is known to be able to add
     * @param assumedRange the multiple of the value that it is taken to add at most, if that is more and nothing bounds it
     * @param obstacle the error in the model that ended the search, or empty
     */
    public record Gaps(
            double unexplored,
            boolean negligible,
            double unseen,
            double largestGain,
            double assumedRange,
            String obstacle) {

        /** The most that such a run is taken to differ from the query's value. */
        public double reach(Interval range, double value) {
            return range.isBounded()
                    ? range.high() - range.low()
                    : Math.max(largestGain, assumedRange * Math.abs(value));
        }
    }

    /** A stratum's contribution is what it gives beyond what an ordinary one would in the same time. */
    private record Part(double probability, double contribution, List<Integer> way) {}

    private static final int MOST_NAMED = 4;

    private final List<Part> parts = new ArrayList<>();
    private final Map<Integer, String> names = new HashMap<>();
    private final @Nullable StrataChain chain;
    private final Map<Double, Drift> drifts = new HashMap<>();
    private final double mean;
    private final double eventProbability;
    private final double commonShare;
    private final Gaps gaps;
    private final @Nullable String deadEnd;
    private PilotEstimate estimate = PilotEstimate.FAILED;
    private long work;

    Exploration(
            StrataStatistics statistics,
            Stratification strata,
            IntFunction<String> name,
            Gaps gaps,
            @Nullable List<Integer> deadEnd,
            long work) {
        this.gaps = gaps;
        this.work = work;
        Objective objective = strata.objective;
        statistics
                .records()
                .flatMap(record -> record.way.stream())
                .forEach(candidate -> names.computeIfAbsent(candidate, name::apply));
        this.deadEnd = deadEnd == null ? null : describe(deadEnd);
        boolean waits = objective.passage() && !objective.isCycle();
        chain = waits || objective.times().isLongRun()
                ? new StrataChain(statistics, objective.times().end())
                : null;
        eventProbability = statistics.eventProbability();
        double reward = statistics.records().mapToDouble(StratumRecord::reward).sum();
        mean = reward / objective.divisor();
        double all = statistics.totalReward();
        commonShare = statistics
                .records()
                .filter(record -> record.probability() * StrataConstants.SEEN > 1)
                .mapToDouble(record -> Math.abs(record.reward()) / Math.max(all, Double.MIN_NORMAL))
                .sum();
        if (waits && chain != null) {
            double[] times = chain.timesBeforeEvent();
            for (int state = 0; state < times.length; state++) {
                StratumRecord record = chain.states.get(state);
                parts.add(new Part(record.probability(), times[state], record.way));
            }
        } else {
            double usual = reward
                    / Math.max(
                            Double.MIN_NORMAL,
                            statistics
                                    .records()
                                    .mapToDouble(StratumRecord::exposure)
                                    .sum());
            statistics
                    .records()
                    .forEach(record -> parts.add(new Part(
                            record.probability(),
                            (record.reward() - usual * record.exposure()) / objective.divisor(),
                            record.way)));
        }
    }

    /** The pilot's rough value of the query. */
    public double mean() {
        return mean;
    }

    /** The share of the query that comes from strata which most runs visit. */
    public double commonShare() {
        return commonShare;
    }

    /** The variance that the rare strata give to one plain run, at least, over the square of the mean. */
    public double relativeVarianceOfPlainRun() {
        return parts.stream()
                .filter(part -> part.probability() > 0 && part.probability() * StrataConstants.SEEN < 1)
                .mapToDouble(part -> Math.pow(part.contribution() / mean, 2) / part.probability())
                .sum();
    }

    /** About how many plain runs it takes to see the query's expression or an impulse at all. */
    public double runsPerEvent() {
        return 1 / Math.max(eventProbability, Double.MIN_NORMAL);
    }

    public Gaps gaps() {
        return gaps;
    }

    /** What the pilot's last runs gave; {@link PilotEstimate#FAILED} if it has made none. */
    public PilotEstimate estimate() {
        return estimate;
    }

    /** What the pilot has cost. */
    public long work() {
        return work;
    }

    Exploration with(PilotEstimate found, long workInAll) {
        estimate = found;
        work = workInAll;
        return this;
    }

    /** The rare firings, possibly none, that lead to a marking from which the condition cannot hold any more. */
    public Optional<String> deadEnd() {
        return Optional.ofNullable(deadEnd);
    }

    /** Of a long-run query. */
    public Drift driftAfter(double time) {
        StrataChain rates = chain;
        return rates == null || rates.states.isEmpty()
                ? new Drift(0, 0, 0, "")
                : drifts.computeIfAbsent(time, absent -> rates.drift(time, this::describe));
    }

    /**
     * What so many plain runs may miss on one side. Strata that they hardly visit count in one of two ways, whichever asks for less:
     * with their whole contribution C, or with the variance C^2 / (P runs) that they would add, which is the less where many such
     * strata are together seen often enough.
     *
     * @param sign 1 for what raises the query, -1 for what lowers it
     * @param halfWidth of the runs' own interval, which holds {@code quantile} standard errors
     */
    public Masked masked(double runs, int sign, double halfWidth, double quantile) {
        List<Part> rare = parts.stream()
                .filter(part -> part.probability() * runs < StrataConstants.SEEN && sign * part.contribution() > 0)
                .sorted(Comparator.comparingDouble(part -> Math.abs(part.contribution()) / part.probability()))
                .toList();
        double[] rest = new double[rare.size() + 1];
        for (int i = rare.size() - 1; i >= 0; i--) {
            rest[i] = rest[i + 1] + Math.abs(rare.get(i).contribution());
        }
        double least = StrataConstants.MARGIN * rest[0];
        double variance = 0;
        for (int i = 0; i < rare.size(); i++) {
            variance += Math.pow(rare.get(i).contribution(), 2) / (rare.get(i).probability() * runs);
            double spread = Math.max(0, quantile * Math.sqrt(variance) - halfWidth);
            least = Math.min(least, StrataConstants.MARGIN * (rest[i + 1] + spread / 2));
        }
        List<Integer> way = rare.stream()
                .max(Comparator.comparingDouble(part -> Math.abs(part.contribution())))
                .map(Part::way)
                .orElse(List.of());
        return new Masked(least, sign * rest[0], describe(way));
    }

    private String describe(List<Integer> way) {
        String last = way.stream()
                .skip(Math.max(0, way.size() - MOST_NAMED))
                .map(names::get)
                .collect(Collectors.joining(", then "));
        return way.size() > MOST_NAMED ? "others, then " + last : last;
    }
}
