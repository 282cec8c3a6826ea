package org.petrifmu.engine.markov;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The positive rates between the states of a chain, row by row. A generator's diagonal is not stored, since it follows
 * from the row. A row may name a target twice; the rates then add.
 */
public final class RateMatrix {
    final int[] start;
    final int[] targets;

    /** One for each entry; or, if there are {@link #codes}, each different one once. */
    private final double[] rates;

    private final char @Nullable [] codes;

    private RateMatrix(int[] start, int[] targets, double[] rates, char @Nullable [] codes) {
        this.start = start;
        this.targets = targets;
        this.rates = rates;
        this.codes = codes;
    }

    public int size() {
        return start.length - 1;
    }

    public int entries() {
        return targets.length;
    }

    double rate(int entry) {
        return rates[codes == null ? entry : codes[entry]];
    }

    /** At most: a large matrix with few different rates takes about half. */
    public long bytes() {
        return 4L * start.length + 12L * targets.length;
    }

    public int[] successors(int state) {
        return Arrays.copyOfRange(targets, start[state], start[state + 1]);
    }

    /** Is shown one entry of a row. */
    public interface RateConsumer {
        void accept(int target, double rate);
    }

    public void forEachRate(int state, RateConsumer consumer) {
        for (int e = start[state]; e < start[state + 1]; e++) {
            consumer.accept(targets[e], rate(e));
        }
    }

    public double exitRate(int state) {
        double sum = 0;
        for (int e = start[state]; e < start[state + 1]; e++) {
            sum += rate(e);
        }
        return sum;
    }

    /** Adds {@code weight} times a row to {@code sums}. */
    void addScaledRow(int state, double weight, double[] sums) {
        int end = start[state + 1];
        if (codes == null) {
            for (int e = start[state]; e < end; e++) {
                sums[targets[e]] += weight * rates[e];
            }
        } else {
            for (int e = start[state]; e < end; e++) {
                sums[targets[e]] += weight * rates[codes[e]];
            }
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
                values[at] = rate(e);
            }
        }
        return new RateMatrix(first, sources, values, null);
    }

    /** Collects rows in chunks, so that a large matrix is never copied to grow. */
    public static final class Builder {
        /** The most bytes that an entry takes, which is while {@link #build} runs. */
        public static final int PEAK_BYTES = 20;

        private static final int LARGEST_CHUNK = 1 << 20;

        /** How many of a row's last entries are searched for the same target. */
        private static final int LOOK_BACK = 32;

        private final List<int[]> fullTargets = new ArrayList<>();

        /** The rates of the first chunks, and those of the others, which are not coded yet or cannot be. */
        private final List<char[]> fullCodes = new ArrayList<>();

        private final List<double[]> fullRates = new ArrayList<>();
        private @Nullable RateDictionary dictionary;
        private boolean tooVaried;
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
                nextChunk();
            }
            targets[used] = target;
            rates[used++] = rate;
            entries++;
        }

        private void nextChunk() {
            fullTargets.add(targets);
            fullRates.add(rates);
            // Just under a power of two, a chunk and its header fill whole regions of the heap.
            targets = new int[Math.min(2 * used, LARGEST_CHUNK - 8)];
            if (dictionary == null && used == targets.length) {
                dictionary = new RateDictionary();
            }
            rates = encode() ? rates : new double[targets.length];
            used = 0;
        }

        /** Whether the rates of all full chunks are now coded. */
        private boolean encode() {
            while (dictionary != null && !tooVaried && !fullRates.isEmpty()) {
                char[] codes = dictionary.encode(fullRates.get(0));
                tooVaried = codes == null;
                if (codes != null) {
                    fullCodes.add(codes);
                    fullRates.remove(0);
                }
            }
            return fullRates.isEmpty();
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
            fullTargets.add(Arrays.copyOf(targets, used));
            fullRates.add(Arrays.copyOf(rates, used));
            int[] starts = Arrays.copyOf(start, rows + 1);
            int[] allTargets = new int[entries];
            join(fullTargets, allTargets, 0);
            boolean coded = encode();
            double[] values = dictionary == null ? new double[0] : dictionary.values();
            if (coded) {
                char[] codes = new char[entries];
                join(fullCodes, codes, 0);
                return new RateMatrix(starts, allTargets, values, codes);
            }
            double[] allRates = new double[entries];
            int at = 0;
            for (char[] chunk : fullCodes) {
                for (char code : chunk) {
                    allRates[at++] = values[code];
                }
            }
            fullCodes.clear();
            join(fullRates, allRates, at);
            return new RateMatrix(starts, allTargets, allRates, null);
        }

        /** Moves the chunks into one array. */
        private static <A> void join(List<A> chunks, A whole, int from) {
            int at = from;
            for (A chunk : chunks) {
                int length = Array.getLength(chunk);
                System.arraycopy(chunk, 0, whole, at, length);
                at += length;
            }
            chunks.clear();
        }
    }
}
