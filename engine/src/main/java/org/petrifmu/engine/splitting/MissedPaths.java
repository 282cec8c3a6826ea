package org.petrifmu.engine.splitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Looks for ways to the rare event that no trial takes. An estimate cannot show what it has missed, so its interval
 * would be narrow and wrong.
 */
final class MissedPaths {
    /**
     * An event that can bear on the query, but that the importance function does not notice, or rates so low
     * that hardly a retrial follows it.
     *
     * @param flow how often it happens in one unsplit run
     * @param followed how many trials of one run go on from it
     */
    record Unnoticed(int candidate, double flow, double followed) {}

    private static final int NATURAL = 0;
    private static final int SHARE = 1;
    private static final int FLOW = 2;
    private static final int RETRIALS = 3;
    private static final int RISING_FLOW = 4;
    private static final int SIZE = 5;

    /** For each candidate, the sums above, level after level. */
    private final double[][] sums;

    /** For each candidate, how many more of the states in which it was fast were brief than were not. */
    private final long[] briefStates;

    private final BitSet pending = new BitSet();

    MissedPaths(int candidates) {
        sums = new double[candidates][0];
        briefStates = new long[candidates];
    }

    void happened(int candidate, int level) {
        upTo(candidate, level)[SIZE * level + NATURAL]++;
    }

    void unnoticed(int candidate, int level, double share, double weight) {
        double[] sum = upTo(candidate, level);
        sum[SIZE * level + SHARE] += share;
        sum[SIZE * level + FLOW] += weight;
    }

    void raised(int candidate, int level, double followed, double weight) {
        double[] sum = upTo(candidate, level);
        sum[SIZE * level + RETRIALS] += followed;
        sum[SIZE * level + RISING_FLOW] += weight;
    }

    void fast(int candidate, boolean brief) {
        briefStates[candidate] += brief ? 1 : -1;
    }

    /** The candidates that are fast, but hardly ever fire because their states end sooner still. */
    IntStream outrun() {
        return IntStream.range(0, sums.length).filter(candidate -> briefStates[candidate] > naturalFirings(candidate));
    }

    void pending(int candidate) {
        pending.set(candidate);
    }

    /** Each is judged in the level where most of its flow is; what follows from it counts as seen if it fires below too. */
    List<Unnoticed> unnoticed(SplittingModel.Source source, int runs) {
        List<Unnoticed> found = new ArrayList<>();
        for (int candidate = 0; candidate < sums.length; candidate++) {
            double[] sum = sums[candidate];
            double natural = 0;
            double flow = 0;
            double followed = 0;
            double risingFlow = 0;
            double retrials = 0;
            for (int at = 0; at < sum.length; at += SIZE) {
                natural += sum[at + NATURAL];
                if (sum[at + FLOW] > flow) {
                    flow = sum[at + FLOW];
                    followed = Math.max(natural, sum[at + SHARE]);
                }
                if (sum[at + RISING_FLOW] > risingFlow) {
                    risingFlow = sum[at + RISING_FLOW];
                    retrials = Math.max(natural, sum[at + RETRIALS]);
                }
            }
            if (flow > 0 && !source.accountsFor(candidate)) {
                found.add(new Unnoticed(candidate, flow / runs, followed / runs));
            }
            // A latent fault is far rarer than others of its level, but may make up for that by lasting.
            if (risingFlow > 0 && retrials / runs < RestartConstants.FOLLOWED) {
                found.add(new Unnoticed(candidate, risingFlow / runs, retrials / runs));
            }
        }
        return found;
    }

    /** The delays that would lead on, were running, and never ran out by themselves. */
    int[] unmetDeadlines(SplittingModel.Source source) {
        return pending.stream()
                .filter(candidate -> naturalFirings(candidate) == 0 && source.isDeadline(candidate))
                .toArray();
    }

    private double naturalFirings(int candidate) {
        double[] sum = sums[candidate];
        return IntStream.range(0, sum.length / SIZE)
                .mapToDouble(level -> sum[SIZE * level + NATURAL])
                .sum();
    }

    private double[] upTo(int candidate, int level) {
        if (sums[candidate].length <= SIZE * level) {
            sums[candidate] = Arrays.copyOf(sums[candidate], SIZE * (level + 1));
        }
        return sums[candidate];
    }
}
