package org.petrifmu.engine.splitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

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
    private static final int SIZE = 3;

    /** For each candidate, the sums above, level after level. */
    private final double[][] sums;

    private final BitSet pending = new BitSet();
    private final BitSet explored = new BitSet();

    BlindSpots(int candidates) {
        sums = new double[candidates][0];
    }

    void happened(int candidate, int level) {
        upTo(candidate, level)[SIZE * level + NATURAL]++;
    }

    void unnoticed(int candidate, int level, double share, double weight) {
        double[] sum = upTo(candidate, level);
        sum[SIZE * level + SHARE] += share;
        sum[SIZE * level + FLOW] += weight;
    }

    void pending(int candidate, boolean hasRate) {
        (hasRate ? explored : pending).set(candidate);
    }

    /** Each is judged in the level where most of its flow is; what follows from it counts as seen if it fires below too. */
    List<Unnoticed> unnoticed(Subject.Source source, int runs) {
        List<Unnoticed> found = new ArrayList<>();
        for (int candidate = 0; candidate < sums.length; candidate++) {
            double[] sum = sums[candidate];
            double natural = 0;
            double flow = 0;
            double followed = 0;
            for (int at = 0; at < sum.length; at += SIZE) {
                natural += sum[at + NATURAL];
                if (sum[at + FLOW] > flow) {
                    flow = sum[at + FLOW];
                    followed = Math.max(natural, sum[at + SHARE]);
                }
            }
            if (flow > 0 && !source.accountsFor(candidate)) {
                found.add(new Unnoticed(candidate, flow / runs, followed / runs));
            }
        }
        return found;
    }

    /** The delays that would lead on, were running, and neither ran out nor could be forced. */
    int[] unmetDeadlines(Subject.Source source) {
        return pending.stream()
                .filter(candidate ->
                        !explored.get(candidate) && sums[candidate].length == 0 && source.isDeadline(candidate))
                .toArray();
    }

    private double[] upTo(int candidate, int level) {
        if (sums[candidate].length <= SIZE * level) {
            sums[candidate] = Arrays.copyOf(sums[candidate], SIZE * (level + 1));
        }
        return sums[candidate];
    }
}
