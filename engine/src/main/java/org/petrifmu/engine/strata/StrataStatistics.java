package org.petrifmu.engine.strata;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Records what the trials of a pilot do, and adds the strata that they find. */
final class StrataStatistics {
    /** The spells in which one delay ran: weighted sums, and the number of those that ended before it was due. */
    private static final class Spells {
        double due;
        double cut;
        double lengths;
        double squares;
        int count;
        double dueLengths;
        double dueSquares;
        int dueCount;
    }

    /** By the index of their strata. */
    final List<StratumRecord> strata = new ArrayList<>();

    final Map<Long, StratumRecord> impulses = new LinkedHashMap<>();

    /** Its moves are those from the start into the first tangible state. */
    final StratumRecord start = new StratumRecord(null, List.of());

    /** The stratum that a trial was last seen in. */
    StratumRecord latest = start;

    boolean overflowed;

    /** The sizes of the largest that a trial has met. */
    double largestImpulse;

    double largestRate;

    /** The longest time for which a trial has stayed away from the usual markings. */
    double longestExcursion;

    /** More retrials than this from one arrival show that a level is too high. */
    double mostRetrials = Double.POSITIVE_INFINITY;

    /** So do more events than this in one stratum and one run. */
    double mostEvents = Double.POSITIVE_INFINITY;

    /** The candidates whose firings have earned something or led to a rarer stratum, and how often each has fired. */
    private final BitSet leadsOn = new BitSet();

    private final long[] firings;
    private final BitSet fired = new BitSet();

    private final Stratification stratification;
    private final Objective objective;
    private final Spells[] spells;

    StrataStatistics(Stratification stratification, int candidates) {
        firings = new long[candidates];
        this.stratification = stratification;
        objective = stratification.objective;
        spells = new Spells[stratification.ageSteps.length];
        Arrays.setAll(spells, delay -> new Spells());
    }

    Stream<StratumRecord> records() {
        return Stream.concat(strata.stream(), impulses.values().stream());
    }

    /** Bounds the probability that a run sees the query's expression or an impulse at all. */
    double eventProbability() {
        return Math.min(
                1,
                records()
                        .filter(record -> record.reward() != 0)
                        .mapToDouble(StratumRecord::probability)
                        .sum());
    }

    /** The size of all that a run gathers. */
    double totalReward() {
        return records().mapToDouble(record -> Math.abs(record.reward())).sum();
    }

    /** The size of what a run gathers beyond what the expression's usual value would give, or of all of it if that is less. */
    double unusualReward() {
        double usual = strata.stream()
                .filter(record -> record.exposure() > 0)
                .max(Comparator.comparingDouble(StratumRecord::exposure))
                .map(record -> record.reward() / record.exposure())
                .orElse(0.0);
        return Math.min(
                totalReward(),
                records()
                        .mapToDouble(record -> Math.abs(record.reward() - usual * record.exposure()))
                        .sum());
    }

    /** The stratum of a key, which is new if need be; null if there is no room for it. */
    @Nullable
    Stratum arrived(Trial trial, long key, double share, int event, int forced) {
        StratumRecord from = of(trial);
        Stratum stratum = stratification.strata.get(key);
        if (stratum == null) {
            overflowed |= strata.size() >= StrataConstants.MOST_STRATA;
            if (overflowed) {
                return null;
            }
            stratum = new Stratum(strata.size());
            stratification.strata.put(key, stratum);
            strata.add(new StratumRecord(stratum, way(from, forced)));
        }
        StratumRecord to = strata.get(stratum.index);
        boolean first = !trial.visited.get(stratum.index);
        if (first) {
            trial.visited = (BitSet) trial.visited.clone();
            trial.visited.set(stratum.index);
        }
        if (++to.eventsInRun > mostEvents && Math.max(stratum.level, trial.level) > 0) {
            // Stays have turned out longer than the level was set for, so most trials have to end here.
            stratum.level = Math.max(0, (stratum.level == Stratum.INHERITED ? trial.level : stratum.level) - 1);
            to.eventsInRun = 0;
        }
        if (stratum.level > 0 && share * trial.weight() > mostRetrials * Stratification.weight(stratum.level)) {
            // The level was set before this way into the stratum was known.
            stratum.level = Stratification.level(mostRetrials / (share * trial.weight()));
        }
        if (event >= 0) {
            firings[event]++;
            leadsOn.set(event, leadsOn.get(event) || to.arrivals() < from.arrivals());
        }
        if (share > 0) {
            to.arrive(share * trial.weight(), first);
            if (stratum != trial.stratum && (trial.stratum != null || trial.visited.cardinality() == 1)) {
                from.trialMoves.computeIfAbsent(to, absent -> new double[1])[0] += share;
            }
        }
        boolean stays = forced < 0 && (stratum.level == Stratum.INHERITED || stratum.level >= trial.floor);
        to.visits += stays && stratum != trial.stratum ? 1 : 0;
        latest = to;
        return stratum;
    }

    void fired(int candidate) {
        if (candidate >= 0) {
            fired.set(candidate);
        }
    }

    boolean haveAllFired() {
        return fired.cardinality() == firings.length;
    }

    /** A trial's stay has ended at this time. */
    void trackExcursion(Trial trial, boolean wasUsual, double now) {
        trial.lastUsual = wasUsual ? now : trial.lastUsual;
        longestExcursion = Math.max(longestExcursion, now - trial.lastUsual);
    }

    void visited(Trial retrial) {
        of(retrial).visits++;
    }

    void stayed(Trial trial, double span, double integral) {
        latest = of(trial);
        latest.stay(trial.weight() * span);
        latest.trialTime += span;
        latest.events++;
        latest.trialReward += integral;
        largestRate = span > 0 ? Math.max(largestRate, Math.abs(integral) / span) : largestRate;
        if (!objective.isInstant() && objective.counts(trial)) {
            latest.observe(trial.weight() * span, trial.weight() * integral);
        }
        if (objective.counts(trial)) {
            credit(trial, trial.weight() * integral);
        }
    }

    void observed(Trial trial, double value) {
        largestRate = Math.max(largestRate, Math.abs(value));
        of(trial).observe(trial.weight(), trial.weight() * value);
        credit(trial, trial.weight() * value);
    }

    void inspected(Trial trial, int toForce) {
        StratumRecord record = of(trial);
        record.inspections++;
        record.mostToForce = Math.max(record.mostToForce, toForce);
    }

    void earned(Trial trial, double share, double gain, int event, int forced) {
        StratumRecord from = of(trial);
        from.trialReward += share * gain;
        largestImpulse = Math.max(largestImpulse, Math.abs(gain));
        from.trialHits += objective.endsAtEvent() ? share : 0;
        long key = Stratification.mix(
                Stratification.mix(0, trial.stratum == null ? -1 : trial.stratum.index),
                Stratification.magnitude(gain));
        StratumRecord record = impulses.computeIfAbsent(key, absent -> new StratumRecord(null, way(from, forced)));
        record.arrive(share * trial.weight(), true);
        record.observe(0, objective.counts(trial) ? share * trial.weight() * gain : 0);
        credit(trial, objective.counts(trial) ? share * trial.weight() * gain : 0);
        if (event >= 0) {
            leadsOn.set(event);
        }
    }

    private void credit(Trial trial, double reward) {
        for (int index = reward == 0 ? -1 : trial.visited.nextSetBit(0);
                index >= 0;
                index = trial.visited.nextSetBit(index + 1)) {
            strata.get(index).credit(Math.abs(reward));
        }
    }

    /** The timed candidates that have fired often and never needed forcing, as repairs do. */
    BitSet neverForced() {
        BitSet found = new BitSet();
        IntStream.range(0, firings.length)
                .filter(candidate -> firings[candidate] >= StrataConstants.VISITS && !leadsOn.get(candidate))
                .forEach(found::set);
        return found;
    }

    /** The event has ended a trial, and with it all spells. */
    void ended(Trial trial, int[] delays, int event, double now) {
        for (int delay = 0; delay < delays.length; delay++) {
            if (!Double.isNaN(trial.runningSince[delay])) {
                spellEnded(delay, trial.weight(), now - trial.runningSince[delay], event == delays[delay]);
            }
        }
    }

    void spellEnded(int delay, double weight, double length, boolean due) {
        Spells sums = spells[delay];
        if (due) {
            sums.due += weight;
            sums.dueLengths += weight * length;
            sums.dueSquares += weight * length * length;
            sums.dueCount++;
        } else {
            sums.cut += weight;
            sums.lengths += weight * length;
            sums.squares += weight * length * length;
            sums.count++;
        }
    }

    /** The step in which a delay's age should count: as {@link Stratification#ageSteps} takes it. A time-out loses its races at random times. */
    double ageStep(int delay) {
        Spells sums = spells[delay];
        if (sums.dueCount >= StrataConstants.VISITS
                && sums.due > StrataConstants.RARELY_DUE * sums.cut
                && sums.dueSquares * sums.due > StrataConstants.HEAVY_TAIL * sums.dueLengths * sums.dueLengths) {
            return -sums.dueLengths / sums.due;
        }
        if (sums.count < StrataConstants.VISITS || sums.due > StrataConstants.RARELY_DUE * sums.cut) {
            return 0;
        }
        double mean = sums.lengths / sums.cut;
        double deviation = Math.sqrt(sums.squares / sums.cut - mean * mean);
        // The steps have to reach well beyond the usual spell.
        return deviation > 1e-4 * mean ? Math.max(deviation, 2 * mean / StrataConstants.MOST_AGE_STEPS) : 0;
    }

    private StratumRecord of(Trial trial) {
        return trial.stratum == null ? start : strata.get(trial.stratum.index);
    }

    private static List<Integer> way(StratumRecord from, int forced) {
        return forced < 0
                ? from.way
                : Stream.concat(from.way.stream(), Stream.of(forced)).toList();
    }
}
