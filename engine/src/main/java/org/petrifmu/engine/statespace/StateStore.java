package org.petrifmu.engine.statespace;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A set of states, numbered in the order in which they are added. A state is an array of counts and is kept packed,
 * each count in as many bits as its largest value so far needs; the store is repacked when one outgrows them.
 */
public final class StateStore {
    private static final int SMALL_TABLE = 16;

    private final int slots;
    private final int[] highest;
    private final int[] raisedAt;
    private Layout layout;
    private int length;
    private long[] keys;
    private long[] words;

    /** Open addressing: the upper half of a state's hash, then one more than its number; 0 where there is none. */
    private long[] table = new long[SMALL_TABLE];

    private int size;

    /** Keeps the compiler from dropping the reads that bring the table into the cache. */
    @SuppressWarnings("UnusedVariable")
    private long prefetched;

    /** Where each count stands. None straddles two words. */
    private static final class Layout {
        final int[] widths;
        final int[] shifts;
        final int[] wordOf;
        final int[] ends;

        Layout(int[] highest) {
            widths = new int[highest.length];
            shifts = new int[highest.length];
            wordOf = new int[highest.length];
            int[] wordEnds = new int[highest.length + 1];
            int word = 0;
            for (int slot = 0, shift = 0; slot < highest.length; shift += widths[slot++]) {
                widths[slot] = Integer.SIZE - Integer.numberOfLeadingZeros(highest[slot] | 1);
                if (shift + widths[slot] > Long.SIZE) {
                    word++;
                    shift = 0;
                }
                shifts[slot] = shift;
                wordOf[slot] = word;
                wordEnds[word] = slot + 1;
            }
            ends = Arrays.copyOf(wordEnds, word + 1);
        }

        /** False if a count does not fit. */
        boolean pack(int[] state, long[] into, int at) {
            int excess = 0;
            for (int word = 0, slot = 0; word < ends.length; word++) {
                long bits = 0;
                for (int end = ends[word]; slot < end; slot++) {
                    bits |= (long) state[slot] << shifts[slot];
                    excess |= state[slot] >>> widths[slot];
                }
                into[at + word] = bits;
            }
            return excess == 0;
        }

        /** Shifts a state in its packed form. False if a count does not fit. */
        boolean shift(int[] state, Shift shift, long[] packed, int at) {
            int excess = 0;
            for (int i = 0; i < shift.slots().length; i++) {
                int slot = shift.slots()[i];
                packed[at + wordOf[slot]] += (long) shift.amounts()[i] << shifts[slot];
                excess |= (state[slot] + shift.amounts()[i]) >>> widths[slot];
            }
            return excess == 0;
        }

        void unpack(long[] from, int at, int[] state) {
            for (int word = 0, slot = 0; word < ends.length; word++) {
                long bits = from[at + word];
                for (int end = ends[word]; slot < end; slot++) {
                    state[slot] = (int) ((bits >>> shifts[slot]) & ((1L << widths[slot]) - 1));
                }
            }
        }
    }

    public StateStore(int slots) {
        this.slots = slots;
        highest = new int[slots];
        raisedAt = new int[slots];
        layout = new Layout(highest);
        length = layout.ends.length;
        keys = new long[length];
        words = new long[SMALL_TABLE * length];
    }

    public int size() {
        return size;
    }

    /** The state's number, which is the former size if the state is new. */
    public int add(int[] state) {
        while (!layout.pack(state, keys, 0)) {
            widen(state);
        }
        int known = size;
        int number = add(0, hash(keys, 0, length));
        if (size > known) {
            noteHighest(state, known);
        }
        return number;
    }

    /**
     * Adds the successors of a state in turn and writes their numbers. In a large store this is faster than one by one,
     * as their cache misses overlap. A successor that has a shift is not read from {@code states}, and may be written there.
     */
    void addAll(int[] origin, @Nullable Shift[] shifts, int[][] states, int count, int[] numbers) {
        boolean packed = false;
        while (!packed) {
            packed = packAll(origin, shifts, states, count);
        }
        for (int i = 0; i < count; i++) {
            numbers[i] = hash(keys, i * length, length);
        }
        long sum = 0;
        for (int i = 0; i < count; i++) {
            sum += table[numbers[i] & (table.length - 1)];
        }
        prefetched = sum;
        for (int i = 0; i < count; i++) {
            int known = size;
            numbers[i] = add(i * length, numbers[i]);
            if (size > known) {
                noteHighest(written(origin, shifts[i], states[i]), known);
            }
        }
    }

    private static int[] written(int[] origin, @Nullable Shift shift, int[] state) {
        if (shift != null) {
            shift.apply(origin, state);
        }
        return state;
    }

    /** Packs the successors into {@link #keys}; or widens the layout for the first that does not fit, and returns false. */
    private boolean packAll(int[] origin, @Nullable Shift[] shifts, int[][] states, int count) {
        if (keys.length < (count + 1) * length) {
            keys = new long[2 * (count + 1) * length];
        }
        int last = count * length;
        boolean shiftable = layout.pack(origin, keys, last);
        for (int i = 0; i < count; i++) {
            Shift shift = shifts[i];
            if (shift != null && shiftable) {
                for (int word = 0; word < length; word++) {
                    keys[i * length + word] = keys[last + word];
                }
                if (layout.shift(origin, shift, keys, i * length)) {
                    continue;
                }
            }
            if (!layout.pack(written(origin, shift, states[i]), keys, i * length)) {
                widen(states[i]);
                return false;
            }
        }
        return true;
    }

    private int add(int key, int hash) {
        int at = hash & (table.length - 1);
        for (long entry = table[at]; entry != 0; entry = table[at]) {
            if ((int) (entry >>> 32) == hash && holds((int) entry - 1, key)) {
                return (int) entry - 1;
            }
            at = (at + 1) & (table.length - 1);
        }
        if ((size + 1) * length > words.length) {
            words = Arrays.copyOf(words, (size + size / 2 + 1) * length);
        }
        System.arraycopy(keys, key, words, size * length, length);
        table[at] = ((long) hash << 32) | ++size;
        if (size > table.length / 4 * 3) {
            enlargeTable();
        }
        return size - 1;
    }

    private boolean holds(int index, int key) {
        if (words[index * length] != keys[key]) {
            return false;
        }
        return length == 1 || Arrays.equals(words, index * length, (index + 1) * length, keys, key, key + length);
    }

    public void get(int index, int[] state) {
        layout.unpack(words, index * length, state);
    }

    public int[] get(int index) {
        int[] state = new int[slots];
        get(index, state);
        return state;
    }

    public void clear() {
        size = 0;
        if (table.length > 16 * SMALL_TABLE) {
            table = new long[SMALL_TABLE];
        } else {
            Arrays.fill(table, 0);
        }
    }

    /** Frees the index. Only {@link #get} may follow. */
    void seal() {
        table = new long[0];
    }

    /** What a state takes when packed. */
    int bytesPerState() {
        return Long.BYTES * length;
    }

    int highest(int slot) {
        return highest[slot];
    }

    /** The number of states that there were when a count last passed its highest value. */
    int raisedAt(int slot) {
        return raisedAt[slot];
    }

    private void noteHighest(int[] state, int number) {
        for (int slot = 0; slot < slots; slot++) {
            if (state[slot] > highest[slot]) {
                highest[slot] = state[slot];
                raisedAt[slot] = number;
            }
        }
    }

    private void widen(int[] state) {
        noteHighest(state, size);
        Layout wider = new Layout(highest);
        int longer = wider.ends.length;
        long[] repacked = new long[(size + SMALL_TABLE) * longer];
        int[] each = new int[slots];
        Arrays.fill(table, 0);
        for (int index = 0; index < size; index++) {
            get(index, each);
            wider.pack(each, repacked, index * longer);
            insert(((long) hash(repacked, index * longer, longer) << 32) | (index + 1));
        }
        layout = wider;
        words = repacked;
        length = longer;
        keys = new long[length];
    }

    private void enlargeTable() {
        long[] old = table;
        table = new long[2 * old.length];
        for (long entry : old) {
            if (entry != 0) {
                insert(entry);
            }
        }
    }

    private void insert(long entry) {
        int at = (int) (entry >>> 32) & (table.length - 1);
        while (table[at] != 0) {
            at = (at + 1) & (table.length - 1);
        }
        table[at] = entry;
    }

    private static int hash(long[] from, int at, int length) {
        long hash = 0;
        for (int word = at; word < at + length; word++) {
            hash = (hash ^ from[word]) * 0x9E3779B97F4A7C15L;
            hash = (hash ^ (hash >>> 32)) * 0xD6E8FEB86659FD93L;
        }
        return (int) (hash >>> 32);
    }
}
