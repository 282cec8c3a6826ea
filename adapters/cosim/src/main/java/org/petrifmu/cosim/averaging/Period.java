package org.petrifmu.cosim.averaging;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.petrifmu.cosim.master.Component;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.master.ModelInstance;
import org.petrifmu.cosim.master.TimeGrid;
import org.petrifmu.cosim.table.TableModel;
import org.petrifmu.engine.analysis.NotApplicableException;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.formats.table.SignalTable;

/** The span after which a system's tables repeat, as a whole number of its steps. */
public record Period(long steps, double seconds) {

    /** Throws a {@link NotApplicableException} if there is none, or if the life has too few of them. */
    public static Period of(CoupledSystem system) {
        TimeGrid grid = system.grid();
        double life = grid.stop() - grid.start();
        Map<String, SignalTable> tables = new LinkedHashMap<>();
        for (Component component : system.components()) {
            if (component.model() instanceof TableModel model && varies(model.table())) {
                tables.put(component.name(), model.table());
            }
        }
        double seconds = system.period().isPresent() ? stated(system, tables) : common(tables, grid.step(), life);
        if (life < CycleJumpConstants.LEAST_PERIODS * seconds) {
            throw refusal("the period of " + seconds(seconds) + " fits fewer than " + CycleJumpConstants.LEAST_PERIODS
                    + " times into the run, so there is nothing to jump over; use --method simulation");
        }
        return new Period(Math.round(seconds / grid.step()), seconds);
    }

    private static boolean varies(SignalTable table) {
        return table.series().stream()
                .anyMatch(series -> Arrays.stream(series.values()).anyMatch(value -> value != series.values()[0]));
    }

    private static double common(Map<String, SignalTable> tables, double step, double life) {
        if (tables.isEmpty()) {
            throw refusal(
                    "no table repeats, so the system has no period; state the span after which its loads repeat as 'period', or use --method simulation");
        }
        double common = step;
        for (Map.Entry<String, SignalTable> table : tables.entrySet()) {
            if (!table.getValue().repeats()) {
                throw refusal(
                        "table '" + table.getKey()
                                + "' does not repeat; give it 'after: repeat', or state the system's 'period' if the repeats are written out, or use --method simulation");
            }
            double span = span(table.getValue());
            double multiple = span;
            for (long times = 2;
                    !isMultiple(multiple, common) && multiple * CycleJumpConstants.LEAST_PERIODS <= life;
                    times++) {
                multiple = (double) times * span;
            }
            if (multiple > span && multiple * CycleJumpConstants.LEAST_PERIODS > life) {
                throw refusal(
                        tables.entrySet().stream()
                                        .map(each -> "table '" + each.getKey() + "' (" + seconds(span(each.getValue()))
                                                + ")")
                                        .collect(Collectors.joining(", "))
                                + " and the step (" + seconds(step) + ") have no common period that fits "
                                + CycleJumpConstants.LEAST_PERIODS
                                + " times into the run; make the tables equally long, or state a 'period' over which they even out, or use --method simulation");
            }
            common = multiple;
        }
        return common;
    }

    /** A table with a shorter period of its own evens out in the mean. Any other has to repeat with the stated one. */
    private static double stated(CoupledSystem system, Map<String, SignalTable> tables) {
        double period = system.period().orElseThrow();
        if (!isMultiple(period, system.grid().step())) {
            throw refusal("the period of " + seconds(period) + " is no multiple of the step of "
                    + seconds(system.grid().step()) + "; change one of them");
        }
        tables.forEach((name, table) -> {
            if (!(table.repeats() && span(table) <= period * (1 + CycleJumpConstants.SPAN_ROUNDING))
                    && !repeatsAfter(table, period, system.grid())) {
                throw refusal("table '" + name + "' does not repeat after the period of " + seconds(period)
                        + "; correct 'period', or use --method simulation");
            }
        });
        return period;
    }

    /** Compares the table with its first period between each two rows, and for a period beyond the last. */
    private static boolean repeatsAfter(SignalTable table, double period, TimeGrid grid) {
        double[] times = table.times();
        DoubleStream between = IntStream.range(1, times.length).mapToDouble(row -> (times[row - 1] + times[row]) / 2);
        DoubleStream beyond = IntStream.range(0, CycleJumpConstants.PROBES)
                .mapToDouble(probe -> table.lastTime() + period * (probe + 0.5) / CycleJumpConstants.PROBES);
        try (ModelInstance late = new TableModel(table).instantiate("", warning -> {});
                ModelInstance early = new TableModel(table).instantiate("", warning -> {})) {
            return DoubleStream.concat(between, beyond)
                    .filter(time -> time > grid.start() && time < grid.stop())
                    .allMatch(time -> {
                        double[] a = valuesAt(late, time, table);
                        double[] b = valuesAt(early, grid.start() + (time - grid.start()) % period, table);
                        return IntStream.range(0, a.length)
                                .allMatch(i -> Math.abs(a[i] - b[i]) <= 1e-6 * (Math.abs(a[i]) + Math.abs(b[i])));
                    });
        }
    }

    private static double[] valuesAt(ModelInstance instance, double time, SignalTable table) {
        double[] values = new double[table.series().size()];
        instance.step(0, time);
        instance.getOutputs(values, 0);
        return values;
    }

    private static double span(SignalTable table) {
        return table.lastTime() - table.firstTime();
    }

    private static boolean isMultiple(double span, double part) {
        return Math.abs(Math.rint(span / part) * part - span) <= CycleJumpConstants.SPAN_ROUNDING * span;
    }

    private static String seconds(double time) {
        return Numbers.format(time) + " s";
    }

    private static NotApplicableException refusal(String reason) {
        return new NotApplicableException(CycleJumpConstants.METHOD, List.of(reason));
    }
}
