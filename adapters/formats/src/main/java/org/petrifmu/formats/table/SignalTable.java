package org.petrifmu.formats.table;

import java.util.List;
import org.petrifmu.formats.port.Port;

/**
 * Signals over time, given row by row. Two rows with the same time make a jump, and the later one counts from that time
 * on.
 *
 * @param times in seconds; they must not fall
 * @param repeats whether it starts again after its last row, which is otherwise held
 */
public record SignalTable(double[] times, List<Series> series, boolean repeats) {
    /** A column. One that is not held is interpolated. */
    public record Series(Port port, boolean held, double[] values) {}

    public List<Port> ports() {
        return series.stream().map(Series::port).toList();
    }

    public double firstTime() {
        return times[0];
    }

    public double lastTime() {
        return times[times.length - 1];
    }
}
