package org.petrifmu.engine.strata;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Sets each stratum's level and rate of inspection from a pilot's statistics, so that it gets its share of the work. */
final class LevelAllocation {
    private final StrataStatistics statistics;
    private final Objective objective;
    private final double error;

    LevelAllocation(StrataStatistics statistics, Objective objective, double error) {
        this.statistics = statistics;
        this.objective = objective;
        this.error = error;
    }

    /** For the pilot: all strata above a negligible probability get the same work (the flat-histogram rule). */
    void forPilot(double negligible) {
        set(negligible, record -> 1, 1);
    }

    /** For an estimate: each stratum gets work in proportion to the reward that comes by way of it, and the negligible get none. */
    void forEstimation() {
        double total = statistics.totalReward();
        double rarest = rarestThatMatters(record -> Math.max(record.laterReward(), Math.abs(record.reward())), total);
        set(
                Math.min(
                                rarest,
                                objective.isCycle()
                                        ? rarestThatMatters(
                                                StratumRecord::time,
                                                statistics
                                                        .records()
                                                        .mapToDouble(StratumRecord::time)
                                                        .sum())
                                        : 1)
                        / StrataConstants.FACTOR,
                record -> objective.isCycle() || total == 0
                        ? 1
                        : Math.max(StrataConstants.LEAST_EFFORT, Math.min(1, 2 * record.laterReward() / total)),
                StrataConstants.SPLIT_WORK);
    }

    /** The probability below which all strata together hold a negligible part of a sum; 0 if the sum is 0. */
    private double rarestThatMatters(ToDoubleFunction<StratumRecord> part, double total) {
        double allowed = StrataConstants.NEGLIGIBLE / StrataConstants.FACTOR * error * total;
        for (StratumRecord record : statistics
                .records()
                .sorted(Comparator.comparingDouble(StratumRecord::probability))
                .toList()) {
            allowed -= part.applyAsDouble(record);
            if (allowed < 0) {
                return record.probability();
            }
        }
        return 0;
    }

    boolean isWanted(StratumRecord record, double negligible) {
        return record.arrivals() > Stratification.weight(StrataConstants.MOST_LEVELS)
                && (record.probability() == 0 || record.probability() * statistics.strata.size() > negligible);
    }

    /** {@code effort} is the share of the full work that a stratum gets, and all together get that of {@code unsplitRuns}. */
    private void set(double negligible, ToDoubleFunction<StratumRecord> effort, double unsplitRuns) {
        Map<Boolean, List<StratumRecord>> wanted =
                statistics.strata.stream().collect(Collectors.partitioningBy(record -> isWanted(record, negligible)));
        List<StratumRecord> split = Objects.requireNonNull(wanted.get(true));
        double events =
                statistics.strata.stream().mapToDouble(StratumRecord::arrivals).sum();
        double evenShare = Math.max(
                StrataConstants.LEAST_EVENTS,
                unsplitRuns
                        * events
                        / Math.max(
                                StrataConstants.FACTOR,
                                split.stream().mapToDouble(effort).sum()));
        // Long stays may cost far more than that, and the brief strata should then keep up with them.
        double eventsPerStratum = Math.max(
                evenShare,
                split.stream()
                                .mapToDouble(record ->
                                        effort.applyAsDouble(record) * leastTrials(record) * record.arrivals())
                                .average()
                                .orElse(0)
                        / 2);
        statistics.mostRetrials = StrataConstants.LEAST_EVENTS * eventsPerStratum;
        statistics.mostEvents =
                Math.max(statistics.mostRetrials + split.size() * eventsPerStratum, StrataConstants.FACTOR * events);
        for (StratumRecord record : Objects.requireNonNull(wanted.get(false))) {
            Stratum stratum = Objects.requireNonNull(record.stratum);
            stratum.level = Stratum.INHERITED;
            stratum.inspectionRate = 0;
        }
        for (StratumRecord record : split) {
            Stratum stratum = Objects.requireNonNull(record.stratum);
            // A new stratum starts with few trials, since each of them may go through many events.
            int most = record.time() == 0 && record.visits < StrataConstants.VISITS
                    ? Stratification.level(StrataConstants.FACTOR / record.arrivals())
                    : Math.max(stratum.level + 2, Stratification.level(StrataConstants.FACTOR / record.arrivals()));

            double trials = Math.max(eventsPerStratum / record.arrivals(), leastTrials(record));
            stratum.level = Math.min(most, Stratification.level(effort.applyAsDouble(record) * trials));
        }
        double length =
                statistics.strata.stream().mapToDouble(StratumRecord::time).sum();
        split.forEach(record -> setInspectionRate(record, effort.applyAsDouble(record), length, eventsPerStratum));
    }

    /** However long a stay is, about one trial of each run should make it. */
    private static double leastTrials(StratumRecord record) {
        return record.probability() > 0 ? (StrataConstants.FACTOR - 1) / record.probability() : 0;
    }

    /** About one inspection for each retrial that a stratum starts, and some more to look for firings not seen yet. */
    private static void setInspectionRate(StratumRecord record, double effort, double length, double eventsPerStratum) {
        Stratum stratum = Objects.requireNonNull(record.stratum);
        double trialTime = record.time() / Stratification.weight(stratum.level);
        if (!(trialTime > 0)) {
            return;
        }
        // The mean stay is known far better than the number of stays, of which there should be about one a run at
        // least.
        trialTime = Math.max(
                trialTime, effort * record.trialTime / (double) Math.max(1, record.visits) / StrataConstants.FACTOR);
        double retrials = 0;
        for (Map.Entry<StratumRecord, double[]> move : record.trialMoves.entrySet()) {
            int level = Objects.requireNonNull(move.getKey().stratum).level;
            retrials += level > stratum.level
                    ? move.getValue()[0] / record.trialTime * record.time() / Stratification.weight(level)
                    : 0;
        }
        double least = record.isExplored() ? 1 + eventsPerStratum / StrataConstants.LEAST_EVENTS : eventsPerStratum / 2;
        stratum.inspectionRate = Math.min(
                Math.max(effort * least, Math.min(retrials, eventsPerStratum / 2)) / trialTime,
                1 / (StrataConstants.RESOLUTION * length));
    }
}
