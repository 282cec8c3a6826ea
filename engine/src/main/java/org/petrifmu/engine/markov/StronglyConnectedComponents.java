package org.petrifmu.engine.markov;

import java.util.Arrays;
import java.util.BitSet;

/**
 * The strongly connected components of a chain, by Tarjan's search. They are numbered so that every rate between two of
 * them leads to the lower number.
 */
public final class StronglyConnectedComponents {
    private final int[] component;
    private final int[] members;
    private final int[] first;
    private final BitSet open = new BitSet();

    public StronglyConnectedComponents(RateMatrix matrix) {
        int size = matrix.size();
        component = new int[size];
        int count = allReachEachOther(matrix) ? 1 : search(matrix);
        first = new int[count + 1];
        for (int each : component) {
            first[each + 1]++;
        }
        for (int c = 0; c < count; c++) {
            first[c + 1] += first[c];
        }
        members = new int[size];
        int[] next = first.clone();
        for (int state = 0; state < size; state++) {
            members[next[component[state]]++] = state;
            for (int e = matrix.start[state]; count > 1 && e < matrix.start[state + 1]; e++) {
                if (component[matrix.targets[e]] != component[state]) {
                    open.set(component[state]);
                }
            }
        }
    }

    /** A few passes in storage order settle most irreducible chains, and cost far less than a depth-first search. */
    private static boolean allReachEachOther(RateMatrix matrix) {
        int size = matrix.size();
        boolean[] seen = new boolean[size];
        seen[0] = true;
        for (int state = 0; state < size; state++) {
            if (!seen[state]) {
                return false;
            }
            for (int e = matrix.start[state]; e < matrix.start[state + 1]; e++) {
                seen[matrix.targets[e]] = true;
            }
        }
        boolean[] returns = new boolean[size];
        returns[0] = true;
        int missing = size - 1;
        for (int pass = 0, before = size; pass < 24 && missing > 0 && missing < before; pass++) {
            before = missing;
            for (int step = 0; step < 2 * size; step++) {
                int state = step < size ? step : 2 * size - 1 - step;
                for (int e = matrix.start[state]; !returns[state] && e < matrix.start[state + 1]; e++) {
                    if (returns[matrix.targets[e]]) {
                        returns[state] = true;
                        missing--;
                    }
                }
            }
        }
        return missing == 0;
    }

    private int search(RateMatrix matrix) {
        int size = matrix.size();
        Arrays.fill(component, -1);
        int[] low = new int[size];
        int[] stack = new int[size];
        int[] path = new int[size];
        int[] nextEntry = Arrays.copyOf(matrix.start, size);
        int count = 0;
        int stackSize = 0;
        for (int root = 0; root < size; root++) {
            int depth = low[root] == 0 ? 0 : -1;
            path[0] = root;
            while (depth >= 0) {
                int state = path[depth];
                if (low[state] == 0) {
                    stack[stackSize++] = state;
                    low[state] = stackSize;
                }
                if (nextEntry[state] < matrix.start[state + 1]) {
                    int target = matrix.targets[nextEntry[state]];
                    if (low[target] == 0) {
                        path[++depth] = target;
                    } else {
                        nextEntry[state]++;
                        low[state] = component[target] < 0 ? Math.min(low[state], low[target]) : low[state];
                    }
                    continue;
                }
                if (stack[low[state] - 1] == state) {
                    while (stackSize >= low[state]) {
                        component[stack[--stackSize]] = count;
                    }
                    count++;
                }
                depth--;
            }
        }
        return count;
    }

    public int count() {
        return first.length - 1;
    }

    public int of(int state) {
        return component[state];
    }

    /** Whether the chain never leaves this component. */
    public boolean isClosed(int index) {
        return !open.get(index);
    }

    /** In ascending order. */
    public int[] members(int index) {
        return Arrays.copyOfRange(members, first[index], first[index + 1]);
    }
}
