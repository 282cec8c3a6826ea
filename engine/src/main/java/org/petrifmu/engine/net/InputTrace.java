package org.petrifmu.engine.net;

import java.util.Arrays;

/**
 * A mission profile: values of a net's inputs over time, each row held until the next. Nobody may write to its arrays.
 *
 * @param times when each row begins, in the net's time unit; strictly ascending from 0
 * @param rows for each row, a value for every input of the net
 * @param period the time at which the trace starts again, after the last row's; infinity if that row holds for ever
 */
public record InputTrace(double[] times, double[][] rows, double period) {
    public InputTrace {
        boolean ascending = times.length > 0 && times.length == rows.length && times[0] == 0;
        for (int row = 0; ascending && row < times.length; row++) {
            ascending = times[row] < (row + 1 < times.length ? times[row + 1] : period);
        }
        if (!ascending) {
            throw new IllegalArgumentException(
                    "a trace's times must rise from 0 to below its period, one for each row");
        }
    }

    public boolean repeats() {
        return period < Double.POSITIVE_INFINITY;
    }

    public boolean varies(int input) {
        return Arrays.stream(rows).anyMatch(row -> row[input] != rows[0][input]);
    }

    /** The number of whole periods before a time. */
    public double periodsBy(double time) {
        return Math.floor(time / period);
    }

    public double startOfPeriod(double periods) {
        return periods == 0 ? 0 : periods * period;
    }

    /** A time within its period. */
    public double phaseOf(double time) {
        return Math.max(0, Math.min(period, time - startOfPeriod(periodsBy(time))));
    }

    /** When a row ends, within the period. */
    public double end(int row) {
        return row + 1 < times.length ? times[row + 1] : period;
    }

    /** The row that holds at a time within the period. */
    public int rowAt(double phase) {
        int found = Arrays.binarySearch(times, phase);
        return found >= 0 ? found : Math.max(0, -found - 2);
    }
}
