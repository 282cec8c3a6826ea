package org.petrifmu.engine.splitting;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Looks for ways to the rare event that no trial takes. An estimate cannot show what it has missed, so its interval
 * would be narrow and wrong.
 */
final class BlindSpots {
    /**
     * An event that can bear on the query, but that the importance function does not notice.
     *
     * @param flow how often it happens in one unsplit run
     * @param followed how many trials of one run go on from it
     */
    record Unnoticed(int candidate, double flow, double followed) {}

    private static final int NATURAL = 0;
    private static final int SHARE = 1;
    private static final int FLOW = 2;

    /** For each candidate, the sums above by level. */
    private final List<Map<Integer, double[]>> sums = new ArrayList<>();

    private final BitSet pending = new BitSet();
    private final BitSet explored = new BitSet();

    BlindSpots(int candidates) {
        for (int candidate = 0; candidate < candidates; candidate++) {
            sums.add(new HashMap<>());
        }
    }

    void happened(int candidate, int level) {
        explored.set(candidate);
        at(candidate, level)[NATURAL]++;
    }

    void unnoticed(int candidate, int level, double share, double weight) {
        double[] sum = at(candidate, level);
        sum[SHARE] += share;
        sum[FLOW] += weight;
    }

    void pending(int candidate, boolean hasRate) {
        (hasRate ? explored : pending).set(candidate);
    }

    /** Each is judged in the level where most of its flow is. */
    List<Unnoticed> unnoticed(Subject.Source source, int runs) {
        List<Unnoticed> found = new ArrayList<>();
        for (int candidate = 0; candidate < sums.size(); candidate++) {
            double[] most =
                    sums.get(candidate).values().stream().reduce(new double[3], (a, b) -> b[FLOW] > a[FLOW] ? b : a);
            if (most[FLOW] > 0 && !source.accountsFor(candidate)) {
                found.add(new Unnoticed(candidate, most[FLOW] / runs, Math.max(most[NATURAL], most[SHARE]) / runs));
            }
        }
        return found;
    }

    /** The delays that would lead on, were running, and neither ran out nor could be forced. */
    int[] unmetDeadlines(Subject.Source source) {
        return pending.stream()
                .filter(candidate -> !explored.get(candidate) && source.isDeadline(candidate))
                .toArray();
    }

    private double[] at(int candidate, int level) {
        return sums.get(candidate).computeIfAbsent(level, key -> new double[3]);
    }
}
