package org.petrifmu.engine.markov;

/**
 * The symbolic phase of a frontal elimination: the memory and work that an order of the states needs. At each step the
 * front is a dense matrix: its rows are the remaining states with a rate into the eliminated ones, and its columns
 * those with a rate from them.
 *
 * @param work in the units of {@link SolverMonitor}
 * @param rows the most rows at any step
 * @param columns the most columns at any step
 * @param multipliers the rows of all steps together, which back substitution needs
 */
record SymbolicElimination(int[] order, double work, int rows, int columns, long multipliers) {
    /** Dense multiply-adds in the time of a sparse one. */
    static final double DENSE_SPEED = 6;

    /** What a row costs besides its update, in columns. */
    private static final int ROW_OVERHEAD = 60;

    static SymbolicElimination of(RateMatrix matrix, int[] order) {
        int size = order.length;
        int[] position = positions(order);
        int[] columnSince = position.clone();
        int[] newRows = new int[size];
        for (int state = 0; state < size; state++) {
            int since = position[state];
            for (int e = matrix.start[state]; e < matrix.start[state + 1]; e++) {
                int target = matrix.targets[e];
                since = Math.min(since, position[target]);
                columnSince[target] = Math.min(columnSince[target], position[state]);
            }
            newRows[since]++;
        }
        int[] newColumns = new int[size];
        for (int since : columnSince) {
            newColumns[since]++;
        }
        double work = 0;
        long multipliers = 0;
        int mostRows = 0;
        int mostColumns = 0;
        for (int step = 0, rows = 0, columns = 0; step < size; step++, rows--, columns--) {
            rows += newRows[step];
            columns += newColumns[step];
            work += work(rows, columns);
            multipliers += rows;
            mostRows = Math.max(mostRows, rows);
            mostColumns = Math.max(mostColumns, columns);
        }
        return new SymbolicElimination(order, work, mostRows, mostColumns, multipliers);
    }

    static double work(int rows, int columns) {
        return rows * (double) (columns + ROW_OVERHEAD) / DENSE_SPEED;
    }

    static int[] positions(int[] order) {
        int[] position = new int[order.length];
        for (int step = 0; step < order.length; step++) {
            position[order[step]] = step;
        }
        return position;
    }

    double bytes() {
        return 8.0 * rows * columns;
    }
}
