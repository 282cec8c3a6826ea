package org.petrifmu.engine.markov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * GTH elimination (Grassmann, Taksar and Heyman) for the stationary vector of an irreducible chain. Removing state k
 * adds q(i,k) q(k,j) / s(k) to q(i,j), where s(k) is the sum of the rates left in row k. Nothing is subtracted, so
 * every probability has a small relative error, however stiff the chain, as long as each s(k) is above 1e-280.
 *
 * <p>It is a frontal method: only the front that {@link SymbolicElimination} describes is held as a dense matrix.
 * Multipliers that do not fit in memory are computed again, from copies of the front, when back substitution needs
 * them.
 */
final class GthElimination {
    /** Steps whose updates are applied to the front in one pass. */
    private static final int PANEL = 4;

    private static final long MOST_MULTIPLIERS = 1L << 27;
    private static final double SMALLEST_PIVOT = 1e-280;

    private final RateMatrix matrix;
    private final RateMatrix incoming;
    private final SolverMonitor monitor;
    private final int[] order;
    private final int[] position;
    private final int[] rowSlot;
    private final int[] columnSlot;
    private final int[] rowsAt;
    private final int[] columnsAt;
    private final double[][] left;
    private final double[][] right;
    private final int capacity;
    private double[][] front;
    private boolean underflow;

    GthElimination(RateMatrix matrix, SymbolicElimination plan, SolverMonitor monitor) {
        this.matrix = matrix;
        this.monitor = monitor;
        incoming = matrix.transposed();
        order = plan.order();
        position = SymbolicElimination.positions(order);
        rowsAt = new int[order.length];
        columnsAt = new int[order.length];
        rowSlot = assignSlots(incoming, rowsAt);
        columnSlot = assignSlots(matrix, columnsAt);
        front = new double[plan.rows()][plan.columns()];
        left = new double[PANEL][plan.rows()];
        right = new double[PANEL][plan.columns()];
        long needed = Arrays.stream(rowsAt).asLongStream().sum();
        capacity = (int) Math.min(needed, Math.max(capacity(monitor), (long) PANEL * plan.rows()));
    }

    private static long capacity(SolverMonitor monitor) {
        return Math.min(MOST_MULTIPLIERS, monitor.memory() / 3 / Double.BYTES);
    }

    static boolean fits(RateMatrix matrix, SymbolicElimination plan, SolverMonitor monitor) {
        double copies = 2.0 + (double) plan.multipliers() / capacity(monitor);
        return copies * plan.bytes() + 2.0 * matrix.bytes() < 0.6 * monitor.memory();
    }

    static double work(SymbolicElimination plan, SolverMonitor monitor) {
        return plan.work() * (2 - Math.min(1, (double) capacity(monitor) / plan.multipliers()));
    }

    /** Gives each state the lowest slot that is free when it enters the front, and notes the slots in use. */
    private int[] assignSlots(RateMatrix neighbours, int[] extents) {
        int[] slots = new int[order.length];
        Arrays.fill(slots, -1);
        BitSet taken = new BitSet();
        for (int step = 0; step < order.length; step++) {
            int pivot = order[step];
            for (int e = neighbours.start[pivot]; e <= neighbours.start[pivot + 1]; e++) {
                int state = e < neighbours.start[pivot + 1] ? neighbours.targets[e] : pivot;
                if (slots[state] < 0) {
                    slots[state] = taken.nextClearBit(0);
                    taken.set(slots[state]);
                }
            }
            extents[step] = taken.length();
            taken.clear(slots[pivot]);
        }
        return slots;
    }

    StationaryDistribution solve() {
        int last = order.length - 1;
        List<Integer> bounds = segments(last);
        List<double[][]> copies = new ArrayList<>();
        double[] multipliers = new double[capacity];
        int segments = bounds.size() - 1;
        int used = 0;
        for (int s = 0; s < segments; s++) {
            if (s < segments - 1) {
                copies.add(Arrays.stream(front).map(double[]::clone).toArray(double[][]::new));
            }
            used = eliminate(bounds.get(s), bounds.get(s + 1), multipliers);
        }
        BackSubstitution weights = new BackSubstitution(order.length, front.length, order[last], rowSlot[order[last]]);
        for (int s = segments - 1; s >= 0 && !underflow; s--) {
            if (s < segments - 1) {
                front = copies.remove(s);
                used = eliminate(bounds.get(s), bounds.get(s + 1), multipliers);
            }
            for (int step = bounds.get(s + 1) - 1; step >= bounds.get(s); step--) {
                used -= rowsAt[step];
                weights.solve(order[step], rowSlot[order[step]], multipliers, used, rowsAt[step]);
            }
        }
        double error = underflow ? Double.POSITIVE_INFINITY : Rounding.of(16.0 * order.length);
        return new StationaryDistribution(weights.normalised(), error, "subtraction-free elimination");
    }

    /** Cuts the steps into runs whose multipliers fit. The last is the longest, since it alone is not done twice. */
    private List<Integer> segments(int steps) {
        List<Integer> bounds = new ArrayList<>(List.of(steps));
        long held = 0;
        for (int step = steps - 1; step >= 0; step--) {
            held += rowsAt[step];
            if (held > capacity) {
                bounds.add(0, step + 1);
                held = rowsAt[step];
            }
        }
        bounds.add(0, 0);
        return bounds;
    }

    private int eliminate(int from, int to, double[] multipliers) {
        int used = 0;
        for (int step = from; step < to; step++) {
            int pending = (step - from) % PANEL;
            assemble(step);
            double scale = 1 / extract(step, pending);
            for (int j = 0; j < columnsAt[step]; j++) {
                right[pending][j] *= scale;
            }
            for (int i = 0; i < rowsAt[step]; i++) {
                multipliers[used++] = left[pending][i] * scale;
            }
            if (pending == PANEL - 1 || step == to - 1) {
                update(rowsAt[step], columnsAt[step]);
                monitor.spend((pending + 1) * SymbolicElimination.work(rowsAt[step], columnsAt[step]));
            }
        }
        return used;
    }

    /** Adds the chain's own rates between the pivot and the remaining states. */
    private void assemble(int step) {
        int pivot = order[step];
        for (int e = matrix.start[pivot]; e < matrix.start[pivot + 1]; e++) {
            if (position[matrix.targets[e]] > step) {
                front[rowSlot[pivot]][columnSlot[matrix.targets[e]]] += matrix.rate(e);
            }
        }
        for (int e = incoming.start[pivot]; e < incoming.start[pivot + 1]; e++) {
            if (position[incoming.targets[e]] > step) {
                front[rowSlot[incoming.targets[e]]][columnSlot[pivot]] += incoming.rate(e);
            }
        }
    }

    /** Moves the pivot's row and column from the front to the panel, up to date, and returns the row's sum. */
    private double extract(int step, int pending) {
        int row = rowSlot[order[step]];
        int column = columnSlot[order[step]];
        int rows = rowsAt[step];
        int columns = columnsAt[step];
        double[] into = left[pending];
        double[] outOf = right[pending];
        System.arraycopy(front[row], 0, outOf, 0, columns);
        Arrays.fill(front[row], 0, columns, 0);
        for (int i = 0; i < rows; i++) {
            into[i] = front[i][column];
            front[i][column] = 0;
        }
        for (int p = 0; p < pending; p++) {
            Vectors.addScaled(outOf, left[p][row], right[p], columns);
            Vectors.addScaled(into, right[p][column], left[p], rows);
            left[p][row] = 0;
            right[p][column] = 0;
        }
        into[row] = 0;
        outOf[column] = 0;
        double sum = Vectors.sum(outOf, columns);
        underflow |= !(sum > SMALLEST_PIVOT);
        return Math.max(sum, SMALLEST_PIVOT);
    }

    private void update(int rows, int columns) {
        for (int i = 0; i < rows; i++) {
            if (left[0][i] + left[1][i] + left[2][i] + left[3][i] > 0) {
                addPanel(front[i], left[0][i], left[1][i], left[2][i], left[3][i], columns);
            }
        }
        for (int p = 0; p < PANEL; p++) {
            Arrays.fill(left[p], 0, rows, 0);
            Arrays.fill(right[p], 0, columns, 0);
        }
    }

    private void addPanel(double[] row, double a, double b, double c, double d, int columns) {
        double[] first = right[0];
        double[] second = right[1];
        double[] third = right[2];
        double[] fourth = right[3];
        for (int j = 0; j < columns; j++) {
            row[j] += a * first[j] + b * second[j] + c * third[j] + d * fourth[j];
        }
    }
}
