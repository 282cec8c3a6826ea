package org.petrifmu.engine.statespace;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.petrifmu.engine.symmetry.Symmetry;

/**
 * Symmetry reduction: of all states that differ only in the order of interchangeable copies, the one whose copies are
 * sorted stands for the rest. Under a {@link Symmetry} of the net this is an exact lumping of its chain.
 */
final class CanonicalForm {
    final IndependentFirings independent;

    /** For each class and copy, its slots and its transitions. */
    private final int[][][] slots;

    private final int[][][] transitions;
    private final int[] order;
    private final int[] unsorted;

    CanonicalForm(Symmetry symmetry, MarkovTokenGame tokenGame) {
        independent = new IndependentFirings(tokenGame.compiled.net(), symmetry);
        // General clocks come last, so that their tags decide the order only among copies that are otherwise alike.

        slots = perCopy(
                symmetry,
                copy -> IntStream.concat(
                        copy.places().stream().mapToInt(Integer::intValue),
                        copy.transitions().stream()
                                .sorted(Comparator.comparing(tokenGame.general::includes))
                                .flatMapToInt(tokenGame::slotsOf)));
        transitions = perCopy(symmetry, copy -> copy.transitions().stream().mapToInt(Integer::intValue));
        order = new int
                [Arrays.stream(slots).mapToInt(copies -> copies.length).max().orElse(0)];
        unsorted = new int[tokenGame.slots];
    }

    private static int[][][] perCopy(Symmetry symmetry, Function<Symmetry.Copy, IntStream> indices) {
        return symmetry.classes().stream()
                .map(each -> each.copies().stream()
                        .map(indices)
                        .map(IntStream::toArray)
                        .toArray(int[][]::new))
                .toArray(int[][][]::new);
    }

    /** Replaces a state by the one that stands for it. */
    void sort(int[] state) {
        for (int[][] copies : slots) {
            if (findOrder(copies, state)) {
                for (int[] copy : copies) {
                    for (int slot : copy) {
                        unsorted[slot] = state[slot];
                    }
                }
                for (int copy = 0; copy < copies.length; copy++) {
                    for (int i = 0; order[copy] != copy && i < copies[copy].length; i++) {
                        state[copies[copy][i]] = unsorted[copies[order[copy]][i]];
                    }
                }
            }
        }
    }

    /** Binary insertion sort, since a firing leaves the copies nearly in order. False if they are in order. */
    private boolean findOrder(int[][] copies, int[] state) {
        boolean moved = false;
        order[0] = 0;
        for (int copy = 1; copy < copies.length; copy++) {
            int high = copy;
            if (compare(copies[order[copy - 1]], copies[copy], state) > 0) {
                moved = true;
                for (int low = 0; low < high; ) {
                    int middle = (low + high) >>> 1;
                    if (compare(copies[order[middle]], copies[copy], state) > 0) {
                        high = middle;
                    } else {
                        low = middle + 1;
                    }
                }
                System.arraycopy(order, high, order, high + 1, copy - high);
            }
            order[high] = copy;
        }
        return moved;
    }

    private static int compare(int[] one, int[] other, int[] state) {
        for (int i = 0; i < one.length; i++) {
            if (state[one[i]] != state[other[i]]) {
                return Integer.compare(state[one[i]], state[other[i]]);
            }
        }
        return 0;
    }

    /**
     * Writes for how many transitions each one stands in a state, sorted or not. Of neighbouring copies that are in the
     * same state, the first stands for all, and the others get 0.
     */
    void countAlike(int[] state, int[] counts) {
        Arrays.fill(counts, 1);
        for (int c = 0; c < slots.length; c++) {
            int[][] copies = slots[c];
            for (int first = 0, end = 1; first < copies.length; first = end++) {
                for (; end < copies.length && compare(copies[first], copies[end], state) == 0; end++) {
                    for (int transition : transitions[c][end]) {
                        counts[transition] = 0;
                    }
                }
                for (int transition : transitions[c][first]) {
                    counts[transition] *= end - first;
                }
            }
        }
    }
}
