package org.petrifmu.engine.markov;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Numbers the different rates of a chain. Even a huge chain has few as a rule, and then two bytes hold a rate exactly. */
final class RateDictionary {
    private static final int BITS = Character.SIZE + 1;

    private final double[] values = new double[1 << Character.SIZE];

    /** Open addressing: one more than a rate's number; 0 where there is none. */
    private final int[] table = new int[1 << BITS];

    private int count;

    /** The numbers of these rates; null if there are too many different ones. */
    char @Nullable [] encode(double[] rates) {
        char[] codes = new char[rates.length];
        for (int e = 0; e < rates.length; e++) {
            int code = code(rates[e]);
            if (code < 0) {
                return null;
            }
            codes[e] = (char) code;
        }
        return codes;
    }

    private int code(double rate) {
        int at = (int) ((Double.doubleToRawLongBits(rate) * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - BITS));
        for (; table[at] != 0; at = (at + 1) % table.length) {
            if (values[table[at] - 1] == rate) {
                return table[at] - 1;
            }
        }
        if (count == values.length) {
            return -1;
        }
        values[count] = rate;
        table[at] = ++count;
        return count - 1;
    }

    /** The rate of each number. */
    double[] values() {
        return Arrays.copyOf(values, count);
    }
}
