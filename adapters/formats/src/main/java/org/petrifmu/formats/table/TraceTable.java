package org.petrifmu.formats.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostic;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.diagnostic.Suggestion;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.net.Input;
import org.petrifmu.engine.net.InputTrace;
import org.petrifmu.engine.net.Net;
import org.petrifmu.io.table.CsvFile;
import org.petrifmu.io.table.Heading;

/** A mission profile in a CSV file, each row held until the next. */
public final class TraceTable {
    static final String TIME = "time";

    /** The trace for one net, and sentences that say what drives each input. */
    public record Binding(InputTrace trace, List<String> notes) {}

    private final TraceSpec spec;
    private final CsvFile csv;
    private final TimeColumn time;
    private final double[] seconds;

    private TraceTable(TraceSpec spec, Diagnostics diagnostics) {
        this.spec = spec;
        csv = CsvFile.read(spec.file(), spec.decimal(), diagnostics);
        if (!csv.hasHeader()) {
            throw new BadInputException(
                    Code.MISSING, csv.headerLocation(), "", "has no header; add a first row such as 'time,load [kW]'");
        }
        if (csv.rowCount() == 0) {
            throw new BadInputException(Code.MISSING, csv.headerLocation(), "", "has no rows of data below its header");
        }
        Text stated = spec.columns().get(TIME);
        Heading named = Heading.parse(stated == null ? "" : stated.value());
        time = TimeColumn.find(
                csv,
                new TableSpec(
                        spec.file(),
                        stated == null ? null : new Text(named.name(), stated.location()),
                        stated == null || named.unit().isEmpty() ? null : new Text(named.unit(), stated.location()),
                        TableSpec.Interpolation.HOLD,
                        null,
                        spec.decimal(),
                        List.of(),
                        false));
        seconds = readTimes();
        checkSpan(diagnostics);
    }

    public static TraceTable read(TraceSpec spec, Diagnostics diagnostics) {
        try {
            return new TraceTable(spec, diagnostics);
        } catch (BadInputException e) {
            throw e.withAdvice(Code.DECIMAL_MARK, " ('--decimal point' or '--decimal comma')")
                    .withAdvice(Code.TIME_COLUMN, " with --column time=NAME");
        }
    }

    /** Such as {@code phase = parking}. */
    public static String describeStart(Input input) {
        return input.name() + " = " + TraceColumn.port(input).format(input.start());
    }

    /**
     * Finds a column for each input.
     *
     * @param held names that were given a value; such an input keeps it
     * @param horizon the last time that is asked about, in the net's unit
     */
    public Binding bind(Net net, Set<String> held, double horizon, Diagnostics diagnostics) {
        Diagnostics found = new Diagnostics();
        Location file = Location.of(spec.file().toString());
        if (net.inputs().isEmpty()) {
            throw new BadInputException(
                    Code.CONFLICT, file, "", "cannot drive the net '" + net.name() + "', which has no inputs");
        }
        List<String> names = net.inputs().stream().map(Input::name).toList();
        spec.columns().forEach((name, column) -> {
            if (!name.equals(TIME) && !names.contains(name)) {
                found.error(
                        Code.UNKNOWN_NAME,
                        column.location(),
                        "",
                        "the net has no input '" + name + "'" + Suggestion.hint(name, names));
            } else if (names.contains(name) && held.contains(name)) {
                found.error(
                        Code.CONFLICT,
                        column.location(),
                        "",
                        "'" + name + "' has both a column and a value; remove one");
            }
        });
        double[][] rows = new double[seconds.length][names.size()];
        List<String> sources = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            Input input = net.inputs().get(i);
            double[] values = new double[seconds.length];
            if (held.contains(input.name())) {
                Arrays.fill(values, input.start());
                sources.add(describeStart(input) + " throughout");
            } else {
                try {
                    TraceColumn column = TraceColumn.find(
                            csv, time.index(), net.name(), input, spec.columns().get(input.name()), diagnostics);
                    values = column.read();
                    sources.add(column.describe());
                } catch (BadInputException e) {
                    found.errors(e.errors());
                }
            }
            for (int row = 0; row < rows.length; row++) {
                rows[row][i] = values[row];
            }
        }
        found.throwIfErrors();
        double unit = net.timeUnit().seconds();
        boolean longRun = net.queries().stream().anyMatch(query -> !query.kind().isTimed());
        if (!spec.repeat() && rows.length > 1 && (longRun || horizon * unit > last() * (1 + 1e-12))) {
            diagnostics.warning(
                    Code.ASSUMPTION,
                    file,
                    "",
                    "ends at " + Numbers.format(last()) + " s, but the measures look further, so its last row holds"
                            + " from then on; --repeat starts the trace again instead");
        }
        String note = "The trace " + spec.file() + " (" + rows.length + " rows, "
                + (spec.repeat() ? "repeated every " : "up to ") + Numbers.format(last()) + " s) drives the inputs: "
                + String.join(", ", sources) + ".";
        return new Binding(trace(rows, unit), List.of(note));
    }

    /** Leaves out rows that hold for no time or change nothing. */
    private InputTrace trace(double[][] rows, double unit) {
        double period = spec.repeat() ? last() / unit : Double.POSITIVE_INFINITY;
        double[] times = new double[rows.length];
        List<double[]> kept = new ArrayList<>();
        for (int row = 0; row < rows.length; row++) {
            double end = row + 1 < rows.length ? seconds[row + 1] / unit : period;
            if (seconds[row] / unit < end && (kept.isEmpty() || !Arrays.equals(rows[row], kept.get(kept.size() - 1)))) {
                times[kept.size()] = kept.isEmpty() ? 0 : seconds[row] / unit;
                kept.add(rows[row]);
            }
        }
        return new InputTrace(Arrays.copyOf(times, kept.size()), kept.toArray(double[][]::new), period);
    }

    /** The last row's time, in seconds. */
    public double last() {
        return seconds[seconds.length - 1];
    }

    private double[] readTimes() {
        DoubleStream.Builder times = DoubleStream.builder();
        List<Diagnostic> diagnostics = new ArrayList<>();
        String element = "column '" + csv.headings().get(time.index()).name() + "'";
        double[] latest = {0};
        csv.forEachRow(row -> {
            String cell = row.cell(time.index());
            double value = csv.number(cell);
            String problem = !Double.isFinite(value * time.seconds())
                    ? CellErrors.found(cell) + "; expected a number"
                    : value < 0
                            ? "is " + cell + ", but a net's time starts at 0"
                            : value < latest[0]
                                    ? "goes back from " + Numbers.format(latest[0]) + " to " + cell
                                            + "; sort the rows by time"
                                    : "";
            if (!problem.isEmpty() && diagnostics.size() < CellErrors.MOST_PER_COLUMN) {
                diagnostics.add(new Diagnostic(Code.INVALID_VALUE, csv.location(row), element, problem));
            }
            latest[0] = value >= 0 ? value : latest[0];
            times.add(value * time.seconds());
        });
        if (!diagnostics.isEmpty()) {
            throw new BadInputException(diagnostics);
        }
        return times.build().toArray();
    }

    private void checkSpan(Diagnostics diagnostics) {
        Location file = Location.of(spec.file().toString());
        String begins = "begins at " + Numbers.format(seconds[0], 15) + " s, but a net's time starts at 0";
        if (seconds[0] > last() - seconds[0]) {
            throw new BadInputException(
                    Code.INVALID_VALUE, file, "", begins + "; subtract the first time from every row's");
        }
        if (seconds[0] > 0) {
            diagnostics.warning(Code.ASSUMPTION, file, "", begins + "; until then its first row is held");
        }
        if (spec.repeat() && last() == 0) {
            throw new BadInputException(
                    Code.MISSING,
                    file,
                    "",
                    "ends at time 0, so it has no period to repeat; add a last row that marks the end");
        }
    }

    /** A note for a run without a trace; none if the net has no inputs. */
    public static List<String> heldInputs(Net net) {
        String values = net.inputs().stream().map(TraceTable::describeStart).collect(Collectors.joining(", "));
        return values.isEmpty() ? List.of() : List.of("No trace drives the inputs, so they stay at " + values + ".");
    }
}
