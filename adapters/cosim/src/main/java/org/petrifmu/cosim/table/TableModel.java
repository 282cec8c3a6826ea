package org.petrifmu.cosim.table;

import java.util.List;
import java.util.function.Consumer;
import org.petrifmu.cosim.master.Model;
import org.petrifmu.cosim.master.ModelInstance;
import org.petrifmu.formats.port.Port;
import org.petrifmu.formats.table.SignalTable;

/** Plays a table as a component. Outside its span it holds the first or the last row, unless the table repeats. */
public record TableModel(SignalTable table) implements Model {
    private record Saved(double time) implements ModelInstance.State {}

    @Override
    public List<Port> ports() {
        return table.ports();
    }

    @Override
    public boolean repeats() {
        return table.repeats();
    }

    @Override
    public ModelInstance instantiate(String name, Consumer<String> warnings) {
        return new Instance();
    }

    private final class Instance implements ModelInstance {
        private final double[] times = table.times();
        private final List<SignalTable.Series> series = table.series();
        private double now;
        private double startRounding;
        private int row;

        @Override
        public void getOutputs(double[] values, int from) {
            // 3 * 0.7 falls just short of 2.1, yet a row at 2.1 must count there.
            double rounding = Math.max(startRounding, 4 * Math.ulp(now));
            double time = now;
            double period = table.lastTime() - table.firstTime();
            if (table.repeats() && period > 0 && time > table.firstTime()) {
                time -= period * Math.floor((time + rounding - table.firstTime()) / period);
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
                SignalTable.Series one = series.get(i);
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
