package org.petrifmu.formats.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostic;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.diagnostic.Suggestion;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.formats.port.Port;
import org.petrifmu.formats.port.PortValues;
import org.petrifmu.formats.table.TableSpec.Interpolation;
import org.petrifmu.io.table.CsvFile;
import org.petrifmu.io.table.Heading;
import org.petrifmu.io.table.Row;
import org.petrifmu.io.unit.Units;

/** Makes a {@link SignalTable} of a CSV file. CSV has no types, so a column takes that of the input which it feeds. */
public final class TableReader {

    /** A signal being read. */
    private static final class ColumnBuffer {
        private final int column;
        private final Port port;
        private final boolean held;
        private final boolean wanted;
        private final double[] values;
        private final List<Diagnostic> errors = new ArrayList<>();

        ColumnBuffer(int column, Port port, boolean held, boolean wanted, int rows) {
            this.column = column;
            this.port = port;
            this.held = held;
            this.wanted = wanted;
            values = new double[rows];
        }
    }

    private final TableSpec spec;
    private final CsvFile csv;
    private final TimeColumn time;
    private final Diagnostics diagnostics;
    private final List<ColumnBuffer> buffers = new ArrayList<>();
    private final List<Diagnostic> timeErrors = new ArrayList<>();
    private final double[] times;
    private int rows;
    private double latest = Double.NEGATIVE_INFINITY;

    private TableReader(TableSpec spec, CsvFile csv, Diagnostics diagnostics) {
        this.spec = spec;
        this.csv = csv;
        this.diagnostics = diagnostics;
        time = TimeColumn.find(csv, spec);
        times = new double[csv.rowCount()];
    }

    /**
     * Throws if no table can be read; other errors go to the diagnostics.
     *
     * @param fed for each name that a connection asks of this table, the input whose type it is to have, or null
     */
    public static SignalTable read(TableSpec spec, Map<String, @Nullable Port> fed, Diagnostics diagnostics) {
        try {
            return readCsv(spec, fed, diagnostics);
        } catch (BadInputException e) {
            throw e.withAdvice(Code.DECIMAL_MARK, " ('decimal: point' or 'decimal: comma')")
                    .withAdvice(Code.TIME_COLUMN, " under the table's key 'time'");
        }
    }

    private static SignalTable readCsv(TableSpec spec, Map<String, @Nullable Port> fed, Diagnostics diagnostics) {
        CsvFile csv = CsvFile.read(spec.file(), spec.decimal(), diagnostics);
        if (!csv.hasHeader()) {
            throw new BadInputException(
                    Code.MISSING,
                    csv.headerLocation(),
                    "",
                    "has no header; add a first row such as 'time,speed [km/h]'");
        }
        if (csv.rowCount() == 0) {
            throw new BadInputException(Code.MISSING, csv.headerLocation(), "", "has no rows of data below its header");
        }
        TableReader reader = new TableReader(spec, csv, diagnostics);
        reader.chooseColumns(fed);
        csv.forEachRow(reader::readRow);
        return reader.finish();
    }

    private void chooseColumns(Map<String, @Nullable Port> fed) {
        Set<String> names = new HashSet<>();
        for (TableSpec.Column declared : spec.columns()) {
            names.add(declared.name().value());
            addDeclared(declared, fed.get(declared.name().value()));
        }
        fed.forEach((name, input) -> {
            int column = only(name);
            if (column >= 0 && names.add(name)) {
                add(column, plain(name), input, true);
            }
        });
        Set<Integer> taken = new HashSet<>(List.of(time.index()));
        buffers.forEach(buffer -> taken.add(buffer.column));
        for (int column = 0; column < csv.headings().size(); column++) {
            String name = csv.headings().get(column).name();
            if (!taken.contains(column) && !name.isEmpty() && names.add(name)) {
                add(column, plain(name), null, false);
            }
        }
        buffers.sort(Comparator.comparingInt(buffer -> buffer.column));
    }

    private static TableSpec.Column plain(String name) {
        return new TableSpec.Column(Text.of(name), null, null, null, "");
    }

    private void addDeclared(TableSpec.Column declared, @Nullable Port input) {
        Text source = declared.column() != null ? declared.column() : declared.name();
        int column = only(source.value());
        if (column < 0 && spec.swapped()) {
            column = only(declared.name().value());
        }
        if (column >= 0) {
            add(column, declared, input, true);
        } else if (!spec.swapped() || input != null) {
            List<String> known = csv.headings().stream().map(Heading::name).toList();
            throw new BadInputException(
                    Code.UNKNOWN_NAME,
                    source.location(),
                    "column '" + declared.name().value() + "'",
                    spec.file() + " has no column '" + source.value() + "'" + Suggestion.hint(source.value(), known));
        }
    }

    private int only(String name) {
        List<Integer> found = csv.columnsNamed(name);
        if (found.size() > 1) {
            throw new BadInputException(
                    Code.AMBIGUOUS,
                    csv.headerLocation(),
                    "column '" + name + "'",
                    "columns " + (found.get(0) + 1) + " and " + (found.get(1) + 1)
                            + " both answer to this name; rename one, or choose one under 'columns'");
        }
        return found.isEmpty() ? -1 : found.get(0);
    }

    private void add(int column, TableSpec.Column declared, @Nullable Port input, boolean wanted) {
        String name = declared.name().value();
        ValueType type = input == null ? ValueType.REAL : input.type();
        Map<Integer, String> labels = input == null ? Map.of() : input.labels();
        Interpolation between = declared.interpolation() != null ? declared.interpolation() : spec.interpolation();
        if (type != ValueType.REAL && declared.interpolation() == Interpolation.LINEAR) {
            diagnostics.error(
                    Code.CONFLICT,
                    declared.name().location(),
                    "column '" + name + "'",
                    "feeds an input that is not real, so it cannot be interpolated; write 'interpolation: hold'");
        }
        String unit = unit(csv.headings().get(column), declared, wanted);
        Port port = Port.output(name, type, unit, declared.description(), labels);
        boolean held = type != ValueType.REAL || between == Interpolation.HOLD;
        buffers.add(new ColumnBuffer(column, port, held, wanted, csv.rowCount()));
    }

    private String unit(Heading heading, TableSpec.Column declared, boolean wanted) {
        String element = "column '" + heading.name() + "'";
        Text stated = declared.unit();
        // The system file's unit was written for its own table, not for one swapped in.
        boolean binding =
                stated != null && !(spec.swapped() && stated.location().line() > 0);
        if (!heading.unit().isEmpty()) {
            if (stated != null && binding && !Units.areSame(stated.value(), heading.unit())) {
                diagnostics.error(
                        Code.UNIT,
                        stated.location(),
                        element,
                        "is said to be in " + stated.value() + ", but its header says " + heading.unit()
                                + "; remove the key 'unit', since connections convert");
            }
            return heading.unit();
        }
        // In speed_ms or soc_min, the ending is no unit of time.
        String implied = heading.implied()
                .map(Heading::unit)
                .filter(unit -> Units.conversion(unit, "s").isEmpty())
                .orElse("");
        if (!binding && !implied.isEmpty() && wanted) {
            diagnostics.warning(
                    Code.ASSUMPTION,
                    csv.headerLocation(),
                    element,
                    "is taken to be in " + implied + ", going by its name");
            return implied;
        }
        if (stated != null && !binding) {
            diagnostics.warning(
                    Code.ASSUMPTION,
                    csv.headerLocation(),
                    element,
                    "states no unit and is taken to be in " + stated.value() + ", like the table that it replaces");
        }
        return stated == null ? "" : stated.value();
    }

    private void readRow(Row row) {
        String cell = row.cell(time.index());
        double seconds = csv.number(cell) * time.seconds();
        if (Double.isNaN(seconds)) {
            addError(timeErrors, row, time.index(), CellErrors.found(cell) + "; expected a number");
        } else if (seconds < latest) {
            String before = Numbers.format(latest / time.seconds());
            addError(
                    timeErrors,
                    row,
                    time.index(),
                    "goes back from " + before + " to " + cell + "; sort the rows by time");
        }
        latest = Double.isNaN(seconds) ? latest : seconds;
        times[rows] = seconds;
        for (ColumnBuffer buffer : buffers) {
            String text = row.cell(buffer.column);
            double number = csv.number(text);
            double value = Double.isNaN(number) ? PortValues.named(buffer.port, text) : number;
            if (!PortValues.fits(buffer.port, value)) {
                addError(
                        buffer.errors,
                        row,
                        buffer.column,
                        CellErrors.found(text) + "; expected " + PortValues.expected(buffer.port));
            }
            buffer.values[rows] = value;
        }
        rows++;
    }

    private void addError(List<Diagnostic> list, Row row, int column, String message) {
        if (list.size() < CellErrors.MOST_PER_COLUMN) {
            list.add(new Diagnostic(
                    Code.INVALID_VALUE,
                    csv.location(row),
                    "column '" + csv.headings().get(column).name() + "'",
                    message));
        }
    }

    private SignalTable finish() {
        diagnostics.errors(timeErrors);
        List<SignalTable.Series> series = new ArrayList<>();
        for (ColumnBuffer buffer : buffers) {
            if (buffer.wanted || buffer.errors.isEmpty()) {
                diagnostics.errors(buffer.errors);
                series.add(new SignalTable.Series(buffer.port, buffer.held, buffer.values));
            } else {
                Diagnostic first = buffer.errors.get(0);
                diagnostics.warning(
                        Code.IGNORED,
                        first.location(),
                        first.element(),
                        "is left out, since not all its cells are numbers");
            }
        }
        return new SignalTable(times, series, spec.after() == TableSpec.After.REPEAT);
    }
}
