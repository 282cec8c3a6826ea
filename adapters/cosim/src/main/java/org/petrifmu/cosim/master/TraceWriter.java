package org.petrifmu.cosim.master;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.petrifmu.io.text.CsvCell;

/** Streams a run as CSV. Numbers read back to the same double; truth values are 0 and 1, named values their numbers. */
public final class TraceWriter implements Observer {
    private final Writer out;
    private final TimeGrid grid;
    private final BigDecimal start;
    private final BigDecimal step;
    private final StringBuilder line = new StringBuilder();

    // Most signals keep their value for many steps, and formatting is the slowest part of a row.
    private final double[] last;
    private final String[] lastText;
    private long rows;

    /** Writes the header. The caller flushes and closes the writer. */
    public TraceWriter(CoupledSystem system, Writer out) {
        this.out = out;
        grid = system.grid();
        start = new BigDecimal(number(grid.start()));
        step = new BigDecimal(number(grid.step()));
        List<Signal> signals = system.signals();
        last = new double[signals.size()];
        lastText = new String[signals.size()];
        Arrays.fill(last, Double.NaN);
        line.append("time");
        signals.forEach(signal -> line.append(',').append(CsvCell.of(signal.name())));
        endLine();
    }

    public long rows() {
        return rows;
    }

    @Override
    public void row(double time, double[] values) {
        line.append(time(time));
        for (int i = 0; i < values.length; i++) {
            if (values[i] != last[i]) {
                last[i] = values[i];
                lastText[i] = number(values[i]);
            }
            line.append(',').append(lastText[i]);
        }
        endLine();
        rows++;
    }

    /** In decimal arithmetic, so that the third step of 0.1 is at 0.3 and not at 0.30000000000000004. */
    private String time(double time) {
        long point = grid.pointAtOrAfter(time);
        if (time != grid.start() + (double) point * grid.step()) {
            return number(time);
        }
        return start.add(step.multiply(BigDecimal.valueOf(point)))
                .stripTrailingZeros()
                .toPlainString();
    }

    private void endLine() {
        try {
            out.append(line.append('\n'));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        line.setLength(0);
    }

    /** The shortest text that reads back to the same double. */
    public static String number(double value) {
        boolean whole = Math.abs(value) < 1e15 && value == Math.rint(value);
        return whole ? Long.toString((long) value) : NumberOutput.toString(value, true);
    }
}
