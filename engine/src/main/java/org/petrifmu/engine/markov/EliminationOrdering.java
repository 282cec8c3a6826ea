package org.petrifmu.engine.markov;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Cuthill-McKee ordering of a chain's states, to keep the frontal matrix of an elimination small. It takes the levels
 * of a breadth-first search from a pseudo-peripheral state, and smooths them towards the Fiedler vector. Hubs, the
 * states with very many neighbours, go last. The order changes the cost and the rounding only.
 */
final class EliminationOrdering {
    private static final int SMOOTHING_PASSES = 24;

    private final RateMatrix[] directions;
    private final int size;
    private final boolean[] hub;
    private final int[] queue;
    private final int[] level;

    private EliminationOrdering(RateMatrix matrix, RateMatrix transposed) {
        directions = new RateMatrix[] {matrix, transposed};
        size = matrix.size();
        hub = new boolean[size];
        queue = new int[size];
        level = new int[size];
        double hubDegree = 30 + 20.0 * matrix.entries() / size;
        for (int state = 0; state < size; state++) {
            for (RateMatrix each : directions) {
                hub[state] |= each.start[state + 1] - each.start[state] > hubDegree;
            }
        }
    }

    static SymbolicElimination natural(RateMatrix matrix) {
        return SymbolicElimination.of(matrix, IntStream.range(0, matrix.size()).toArray());
    }

    /** The cheapest of the orders tried. */
    static SymbolicElimination best(RateMatrix matrix, SymbolicElimination natural, SolverMonitor monitor) {
        EliminationOrdering ordering = new EliminationOrdering(matrix, matrix.transposed());
        int[] levels = ordering.byLevel();
        SymbolicElimination best = natural;
        for (int[] order : new int[][] {natural.order(), levels, ordering.smoothed(levels, monitor)}) {
            for (boolean reversed : new boolean[] {false, true}) {
                SymbolicElimination front = SymbolicElimination.of(matrix, ordering.hubsLast(order, reversed));
                best = front.work() < best.work() ? front : best;
                monitor.spend(4.0 * matrix.entries());
            }
        }
        return best;
    }

    private int[] hubsLast(int[] order, boolean reversed) {
        int[] result = new int[size];
        int front = 0;
        int back = size;
        for (int i = 0; i < size; i++) {
            int state = order[reversed ? size - 1 - i : i];
            result[hub[state] ? --back : front++] = state;
        }
        return result;
    }

    private int[] byLevel() {
        int done = 0;
        int base = 1;
        for (int root = 0; root < size; root++) {
            if (level[root] == 0) {
                int end = search(root, done, base);
                for (int again = 0; again < 2; again++) {
                    for (int i = done; i < end; i++) {
                        level[queue[i]] = 0;
                    }
                    search(queue[end - 1], done, base);
                }
                base = level[queue[end - 1]] + 1;
                done = end;
            }
        }
        return queue.clone();
    }

    private int search(int root, int from, int base) {
        int end = from;
        queue[end++] = root;
        level[root] = base;
        for (int head = from; head < end && !hub[root]; head++) {
            int state = queue[head];
            for (RateMatrix each : directions) {
                for (int e = each.start[state]; e < each.start[state + 1]; e++) {
                    int next = each.targets[e];
                    if (level[next] == 0 && !hub[next]) {
                        level[next] = level[state] + 1;
                        queue[end++] = next;
                    }
                }
            }
        }
        return end;
    }

    private int[] smoothed(int[] order, SolverMonitor monitor) {
        double[] height = Arrays.stream(level).asDoubleStream().toArray();
        for (int pass = 0; pass < SMOOTHING_PASSES; pass++) {
            for (int state = 0; state < size; state++) {
                double sum = height[state];
                int count = 1;
                for (RateMatrix each : directions) {
                    for (int e = each.start[state]; e < each.start[state + 1]; e++) {
                        if (!hub[each.targets[e]]) {
                            sum += height[each.targets[e]];
                            count++;
                        }
                    }
                }
                height[state] = sum / count;
            }
            monitor.spend(2.0 * directions[0].entries());
        }
        double scale = Integer.MAX_VALUE / (level[order[size - 1]] + 1.0);
        long[] keys = new long[size];
        Arrays.setAll(keys, state -> ((long) (height[state] * scale) << 32) | state);
        Arrays.sort(keys);
        return Arrays.stream(keys).mapToInt(key -> (int) key).toArray();
    }
}
