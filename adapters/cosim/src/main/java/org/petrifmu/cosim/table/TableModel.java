package org.petrifmu.cosim.table;

import java.util.List;
import java.util.function.Consumer;
import org.petrifmu.cosim.master.Model;
import org.petrifmu.cosim.master.ModelInstance;
import org.petrifmu.formats.port.Port;

/**
 * Signals over time, given row by row. Two rows with the same time make a jump, and the later one counts from that time
 * on. Outside its span a table holds its first or last row, unless it repeats.
 */
public final class TableModel implements Model {
    /** A column. One that is not held is interpolated. */
    public record Series(Port port, boolean held, double[] values) {}

    private record Saved(double time) implements ModelInstance.State {}

    private final double[] times;
    private final List<Series> series;
    private final boolean repeats;

    /** The times must not fall. */
    public TableModel(double[] times, List<Series> series, boolean repeats) {
        this.times = times;
        this.series = series;
        this.repeats = repeats;
    }

    double[] times() {
        return times;
    }

    List<Series> series() {
        return series;
    }

    boolean repeats() {
        return repeats;
    }

    public double firstTime() {
        return times[0];
    }

    public double lastTime() {
        return times[times.length - 1];
    }

    @Override
    public List<Port> ports() {
        return series.stream().map(Series::port).toList();
    }

    @Override
    public ModelInstance instantiate(String name, Consumer<String> warnings) {
        return new Cursor();
    }

    /** A place in the table. */
    private final class Cursor implements ModelInstance {
        private double now;
        private double startRounding;
        private int row;

        @Override
        public void getOutputs(double[] values, int from) {
            // 3 * 0.7 falls just short of 2.1, yet a row at 2.1 must count there.
            double rounding = Math.max(startRounding, 4 * Math.ulp(now));
            double time = now;
            double period = lastTime() - firstTime();
            if (repeats && period > 0 && time > firstTime()) {
                time -= period * Math.floor((time + rounding - firstTime()) / period);
            }
            if (time + rounding < times[row]) {
                row = 0;
            }
            while (row + 1 < times.length && times[row + 1] <= time + rounding) {
                row++;
            }
            boolean between = row + 1 < times.length && time > times[row] + rounding;
            double share = between ? (time - times[row]) / (times[row + 1] - times[row]) : 0;
            for (int i = 0; i < series.size(); i++) {
                Series one = series.get(i);
                double value = one.values()[row];
                values[from + i] = between && !one.held() ? value + share * (one.values()[row + 1] - value) : value;
            }
        }

        @Override
        public void set(int port, double value) {
            throw new IllegalArgumentException("a table has only outputs");
        }

        @Override
        public void enterInitialization(double start, double stop) {
            now = start;
            startRounding = 4 * Math.ulp(start);
        }

        @Override
        public void exitInitialization() {}

        @Override
        public void setInputs(double[] values, int from) {}

        @Override
        public double step(double time, double step) {
            now = time + step;
            return now;
        }

        @Override
        public void reset() {
            now = 0;
        }

        @Override
        public State save() {
            return new Saved(now);
        }

        @Override
        public void restore(State state) {
            now = ((Saved) state).time();
        }
    }
}
