package org.petrifmu.engine.statespace;

import java.util.stream.IntStream;

/** A fixed change of some counts of a state. It can be made in the packed state, which is far cheaper than packing anew. */
record Shift(int[] slots, int[] amounts) {
    static Shift between(int[] before, int[] after) {
        int[] slots = IntStream.range(0, before.length)
                .filter(slot -> before[slot] != after[slot])
                .toArray();
        return new Shift(
                slots,
                IntStream.of(slots).map(slot -> after[slot] - before[slot]).toArray());
    }

    boolean overflows(int[] state) {
        int signs = 0;
        for (int i = 0; i < slots.length; i++) {
            signs |= state[slots[i]] + amounts[i];
        }
        return signs < 0;
    }

    void apply(int[] state, int[] result) {
        System.arraycopy(state, 0, result, 0, result.length);
        for (int i = 0; i < slots.length; i++) {
            result[slots[i]] += amounts[i];
        }
    }
}
