package org.petrifmu.engine.strata;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a pilot has seen of one stratum, or of the impulses of one size that are earned on leaving one. */
final class StratumRecord {
    /** Weighted sums over some runs, which divided by these give the means of an unsplit run. */
    private static final class Sums {
        double runs;
        double arrivals;
        double firstVisits;
        double time;
        double exposure;
        double reward;
        double later;

        void blend(double kept, Sums other) {
            runs = kept * runs + other.runs;
            arrivals = kept * arrivals + other.arrivals;
            firstVisits = kept * firstVisits + other.firstVisits;
            time = kept * time + other.time;
            exposure = kept * exposure + other.exposure;
            reward = kept * reward + other.reward;
            later = kept * later + other.later;
        }
    }

    /** Null for impulses. */
    final @Nullable Stratum stratum;

    /** The forced candidates that first led here. */
    final List<Integer> way;

    // Sums over all trials without their weights, whose ratios are the stratum's own rates.
    double trialTime;
    double trialReward;
    double trialHits;
    final Map<StratumRecord, double[]> trialMoves = new LinkedHashMap<>();

    /** Of the query's expression, where an instant is asked about; NaN in the later epochs, which cut stays short. */
    double value = Double.NaN;

    long visits;
    long events;
    long inspections;
    int mostToForce = 1;
    long eventsInRun;
    private long recentArrivals;

    private final Sums settled = new Sums();
    private Sums recent = new Sums();
    private boolean outdated;
    private long runsOutdated;
    private boolean abandoned;

    /** In a stratum of many markings: those seen so far, the arrivals in all, and their number when the last new one came. */
    private final Set<Long> markings = new HashSet<>();

    private long draws;
    private long lastNew;

    StratumRecord(@Nullable Stratum stratum, List<Integer> way) {
        this.stratum = stratum;
        this.way = way;
    }

    void arrive(double weight, boolean first) {
        recent.arrivals += weight;
        recent.firstVisits += first ? weight : 0;
        recentArrivals++;
    }

    void draw(long marking) {
        draws++;
        if (markings.size() >= StrataConstants.MOST_MARKINGS || markings.add(marking)) {
            lastNew = draws;
        }
    }

    /** Bounds the share of its markings that has not been seen, by the rule of three; 0 once new ones have stopped coming. */
    double unseenShare() {
        return draws == 0 || draws >= 2 * lastNew + StrataConstants.VISITS ? 0 : Math.min(1, 3.0 / (double) draws);
    }

    void stay(double weightedTime) {
        recent.time += weightedTime;
    }

    /** Exposure is the time that the query looks at, or the probability at its instant. */
    void observe(double exposure, double reward) {
        recent.exposure += exposure;
        recent.reward += reward;
    }

    /** Books the size of a reward to a stratum that its path has visited. */
    void credit(double reward) {
        recent.later += reward;
    }

    /** Takes a round into the estimates, unless it has shown too little. */
    void endRound(int runs) {
        recent.runs += runs;
        runsOutdated += runs;
        if (recentArrivals >= StrataConstants.ARRIVALS || ((settled.runs == 0 || outdated) && recentArrivals > 0)) {
            // Until a trial has stayed here, the arrivals lack those of its own events.
            settled.blend(
                    outdated
                                    || (settled.time == 0
                                            && recent.time > 0
                                            && recent.arrivals * settled.runs > settled.arrivals * recent.runs)
                            ? 0
                            : StrataConstants.KEPT,
                    recent);
            outdated = false;
            abandoned = false;
            forgetRound();
        } else if (recent.runs >= Math.max(StrataConstants.VISITS, settled.runs) && settled.runs > 0) {
            // It was met by luck. If trials were there but nothing brings more, it counts as little as one that was
            // never met.
            abandoned = recentArrivals == 0 && visits > 0;
            settled.blend(1, recent);
            forgetRound();
        }
    }

    /** After the strata have been refined, what was seen here may belong to another. It counts again once a trial has come. */
    void outdate() {
        outdated = true;
        runsOutdated = 0;
        forgetRound();
    }

    void forgetRound() {
        recent = new Sums();
        recentArrivals = 0;
    }

    /** Whether its trials have been many enough to show what can follow from it. */
    boolean isExplored() {
        return stratum == null
                || (outdated && runsOutdated >= StrataConstants.QUIET_RUNS)
                || (!outdated && hasBeenInspected());
    }

    private boolean hasBeenInspected() {
        return isVisited() && (trialTime == 0 || 2 * inspections >= (long) StrataConstants.VISITS * mostToForce);
    }

    /** Whether it was met by luck, and no trial has come since. */
    boolean isAbandoned() {
        return abandoned && !outdated;
    }

    /** A few long stays show as much as many brief ones. */
    private boolean isVisited() {
        return visits >= StrataConstants.VISITS
                || (visits >= StrataConstants.ARRIVALS && events >= StrataConstants.VISITS * StrataConstants.VISITS);
    }

    /** The events that lead here or leave the state here, in an unsplit run. */
    double arrivals() {
        return perRun(settled.arrivals);
    }

    /** That an unsplit run comes here at all. */
    double probability() {
        return Math.min(1, perRun(settled.firstVisits));
    }

    double time() {
        return perRun(settled.time);
    }

    double exposure() {
        return outdated ? 0 : perRun(settled.exposure);
    }

    double reward() {
        return outdated ? 0 : perRun(settled.reward);
    }

    /** The size of the reward that paths earn here or after they have been here. */
    double laterReward() {
        return perRun(settled.later);
    }

    private double perRun(double sum) {
        return settled.runs > 0 ? sum / settled.runs : 0;
    }

    /** Whether its rates of leaving can be relied on. */
    boolean isMeasured() {
        return !outdated && hasBeenInspected();
    }
}
