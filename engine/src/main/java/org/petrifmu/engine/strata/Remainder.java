package org.petrifmu.engine.strata;

import java.util.function.Predicate;
import org.petrifmu.engine.trajectory.MarkedTrajectory;

/** The part of the state space that a pilot has not explored, and whether it can matter at the error that is asked for. */
final class Remainder {
    private final StrataStatistics statistics;
    private final Objective objective;
    private final double range;
    private final MarkedTrajectory.LargestReward largest;
    private final double error;

    /** {@code range} is the width of the interval in which a run's value must lie. */
    Remainder(
            StrataStatistics statistics,
            Objective objective,
            double range,
            MarkedTrajectory.LargestReward largest,
            double error) {
        this.statistics = statistics;
        this.objective = objective;
        this.range = range;
        this.largest = largest;
        this.error = error;
    }

    /** The most that one unexplored path is known to be able to add: the range, or without one the largest impulse and the largest rate throughout. */
    double largestGain() {
        if (Double.isFinite(range)) {
            return range;
        }
        if (objective.passage()) {
            return 0;
        }
        double rate = Math.max(largest.rate(), largest.continuous() ? statistics.largestRate : 0);
        return objective.isInstant()
                ? rate
                : (largest.impulse() + rate * objective.times().end()) / objective.divisor();
    }

    /** The multiple of the query's value that an unexplored path is taken to give, where nothing bounds it. A plant's signal is taken to stay within what trials have shown. */
    double assumedRange() {
        return largest.continuous() ? 1 : StrataConstants.ASSUMED_RANGE;
    }

    /** The probability of what is too rare to matter, even if it gave the most that a run can. */
    double negligible() {
        // A measure may be the small distance of a query from its usual value, as in 1 - availability.
        double mean =
                (Double.isFinite(range) ? statistics.unusualReward() : statistics.totalReward()) / objective.divisor();
        double share;
        if (objective.passage() && !objective.isCycle()) {
            share = 1 / StrataConstants.ASSUMED_RANGE;
        } else if (Double.isFinite(range)) {
            share = mean / range;
        } else {
            share = mean > 0 ? mean / Math.max(StrataConstants.ASSUMED_RANGE * mean, largestGain()) : 0;
        }
        return StrataConstants.NEGLIGIBLE * error * share;
    }

    /**
     * The probability that a run comes to a stratum that is not done, or to an unseen marking that could well matter. The latter counts only
     * as far as the largest gain reaches, since the assumed range would keep every cost of a large net from converging.
     */
    double probability(Predicate<StratumRecord> done) {
        double open = statistics.strata.stream()
                .filter(done.negate())
                .mapToDouble(StratumRecord::probability)
                .sum();
        double assumed = Double.isFinite(range) ? 0 : assumedRange() * statistics.totalReward() / objective.divisor();
        return Math.min(
                1, open + (mayBeHidden() ? unseen() * (largestGain() < assumed ? largestGain() / assumed : 1) : 0));
    }

    /** The probability of the markings that no trial has met, in a net with too many to meet them all; 0 if that is negligible. */
    double unseen() {
        double probability = statistics.strata.stream()
                .mapToDouble(record -> record.probability() * record.unseenShare())
                .sum();
        return probability <= negligible() ? 0 : probability;
    }

    /** Whether the event that runs see could well hide another, or the net has an impulse that no trial has come near. */
    private boolean mayBeHidden() {
        if (objective.passage()) {
            return false;
        }
        boolean frequent =
                !objective.times().isLongRun() && statistics.eventProbability() > StrataConstants.FREQUENT && mayLast();
        return frequent || isSteep() || largest.impulse() > StrataConstants.UNMET_IMPULSE * statistics.largestImpulse;
    }

    /** Whether an unseen marking might last, since some transition has not been tried or some trial has not recovered soon. */
    private boolean mayLast() {
        return !statistics.haveAllFired()
                || statistics.longestExcursion
                        > StrataConstants.BRIEF_EXCURSION * objective.times().end();
    }

    private boolean isSteep() {
        return largestGain() * statistics.eventProbability()
                > StrataConstants.STEEP * statistics.unusualReward() / objective.divisor();
    }
}
