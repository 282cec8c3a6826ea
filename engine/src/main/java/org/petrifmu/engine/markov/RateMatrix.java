package org.petrifmu.engine.markov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The positive rates between the states of a chain, row by row. A generator's diagonal is not stored, since it follows
 * from the row. A row may name a target twice; the rates then add.
 */
public final class RateMatrix {
    final int[] start;
    final int[] targets;
    final double[] rates;

    private RateMatrix(int[] start, int[] targets, double[] rates) {
        this.start = start;
        this.targets = targets;
        this.rates = rates;
    }

    public int size() {
        return start.length - 1;
    }

    public int entries() {
        return targets.length;
    }

    public long bytes() {
        return 4L * start.length + 12L * targets.length;
    }

    public int[] successors(int state) {
        return Arrays.copyOfRange(targets, start[state], start[state + 1]);
    }

    public double exitRate(int state) {
        double sum = 0;
        for (int e = start[state]; e < start[state + 1]; e++) {
            sum += rates[e];
        }
        return sum;
    }

    /** Adds {@code weight} times a row to {@code sums}. */
    void spread(int state, double weight, double[] sums) {
        for (int e = start[state], end = start[state + 1]; e < end; e++) {
            sums[targets[e]] += weight * rates[e];
        }
    }

    RateMatrix transposed() {
        int[] first = new int[start.length];
        for (int target : targets) {
            first[target + 1]++;
        }
        Arrays.parallelPrefix(first, Integer::sum);
        int[] next = first.clone();
        int[] sources = new int[targets.length];
        double[] values = new double[targets.length];
        for (int state = 0; state < size(); state++) {
            for (int e = start[state]; e < start[state + 1]; e++) {
                int at = next[targets[e]]++;
                sources[at] = state;
                values[at] = rates[e];
            }
        }
        return new RateMatrix(first, sources, values);
    }

    /** Collects rows in chunks, so that a large matrix is never copied to grow. */
    public static final class Builder {
        /** The most bytes that an entry takes, which is while {@link #build} runs. */
        public static final int PEAK_BYTES = 20;

        private static final int LARGEST_CHUNK = 1 << 20;

        /** How many of a row's last entries are searched for the same target. */
        private static final int LOOK_BACK = 32;

        private final List<int[]> fullTargets = new ArrayList<>();
        private final List<double[]> fullRates = new ArrayList<>();
        private int[] targets = new int[16];
        private double[] rates = new double[16];
        private int[] start = new int[16];
        private int used;
        private int rows;
        private int entries;

        /** Adds to the present row; a rate of 0 is left out. */
        public void add(int target, double rate) {
            if (rate == 0) {
                return;
            }
            // Many failures lead to the one failed state, and each entry costs time in every step of a solver.
            for (int e = used - 1, first = used - Math.min(used, Math.min(entries - start[rows], LOOK_BACK));
                    e >= first;
                    e--) {
                if (targets[e] == target) {
                    rates[e] += rate;
                    return;
                }
            }
            if (used == targets.length) {
                fullTargets.add(targets);
                fullRates.add(rates);
                // Just under a power of two, a chunk and its header fill whole regions of the heap.
                targets = new int[Math.min(2 * used, LARGEST_CHUNK - 8)];
                rates = new double[targets.length];
                used = 0;
            }
            targets[used] = target;
            rates[used++] = rate;
            entries++;
        }

        public void endRow() {
            if (++rows == start.length) {
                start = Arrays.copyOf(start, 2 * rows);
            }
            start[rows] = entries;
        }

        public int entries() {
            return entries;
        }

        /** May be called once. */
        public RateMatrix build() {
            fullTargets.add(targets);
            fullRates.add(rates);
            int[] allTargets = new int[entries];
            int at = 0;
            for (int[] chunk : fullTargets) {
                System.arraycopy(chunk, 0, allTargets, at, Math.min(chunk.length, entries - at));
                at += chunk.length;
            }
            fullTargets.clear();
            double[] allRates = new double[entries];
            at = 0;
            for (double[] chunk : fullRates) {
                System.arraycopy(chunk, 0, allRates, at, Math.min(chunk.length, entries - at));
                at += chunk.length;
            }
            fullRates.clear();
            return new RateMatrix(Arrays.copyOf(start, rows + 1), allTargets, allRates);
        }
    }
}
