package org.petrifmu.formats.fielddata;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostic;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.lifetime.LifeData;
import org.petrifmu.engine.lifetime.Observation;
import org.petrifmu.formats.fielddata.Columns.Role;
import org.petrifmu.io.table.CsvFile;
import org.petrifmu.io.table.Row;
import org.petrifmu.io.text.DecimalMark;

/** Reads failures and suspensions from a CSV or xlsx file. */
final class DataFile {
    private static final int MOST_ERRORS = 20;
    private static final double LARGEST = 1e100;
    private static final Pattern THOUSANDS = Pattern.compile("[1-9]\\d{0,2}(\\.\\d{3})?");

    private final FitSpec spec;
    private final CsvFile csv;
    private final Columns columns;
    private final @Nullable States states;
    private final List<Observation> observations = new ArrayList<>();
    private final List<Diagnostic> errors = new ArrayList<>();
    private int errorCount;
    /** Whether the times so far would all read as well with a point that groups thousands, and one that has a point. */
    private boolean mayBeThousands;

    private String thousands = "";

    DataFile(FitSpec spec, Diagnostics diagnostics) {
        this.spec = spec;
        csv = table(spec, diagnostics);
        if (csv.rowCount() == 0) {
            throw new BadInputException(Code.MISSING, csv.headerLocation(), "", "has no rows of data");
        }
        columns = new Columns(csv, spec, diagnostics);
        int state = columns.of(Role.STATE);
        states = state == Columns.NONE
                ? null
                : new States(spec, columns.plainName(state), columns.element(state), csv.headerLocation());
        Text failed = spec.settings().get("failed");
        if (failed != null && states == null) {
            throw FitSpec.error(
                    failed, "no column holds the state; name one with " + spec.columnAdvice("state", "NAME"));
        }
        // With one column, no separator hints at the decimal mark.
        mayBeThousands = csv.headings().size() == 1 && spec.setting("decimal").isEmpty() && !isWorkbook(spec);
        csv.forEachRow(this::read);
        if (errorCount > MOST_ERRORS) {
            errors.add(new Diagnostic(
                    Code.INVALID_VALUE,
                    Location.of(spec.file().toString()),
                    "",
                    (errorCount - MOST_ERRORS) + " more errors follow"));
        }
        if (errorCount > 0) {
            throw new BadInputException(errors);
        }
        if (states != null) {
            states.warn(diagnostics);
        }
        if (mayBeThousands && !thousands.isEmpty()) {
            diagnostics.warning(
                    Code.DECIMAL_MARK,
                    csv.headerLocation(),
                    columns.element(columns.of(Role.TIME)),
                    "'" + thousands + "' is read with three decimals; if its point groups thousands, use "
                            + spec.advice("decimal", "comma") + ", else " + spec.advice("decimal", "point"));
        }
    }

    private static boolean isWorkbook(FitSpec spec) {
        return spec.file().toString().matches("(?is).*\\.xls[xm]");
    }

    private static CsvFile table(FitSpec spec, Diagnostics diagnostics) {
        DecimalMark mark = spec.choice("decimal", DecimalMark.values()).orElse(null);
        String name = spec.file().toString();
        if (isWorkbook(spec)) {
            return Workbook.read(spec, mark, diagnostics);
        }
        if (name.matches("(?is).*\\.(xlsb?|ods)")) {
            throw new BadInputException(
                    Code.UNSUPPORTED, Location.of(name), "", "cannot be read in this format; save it as xlsx or CSV");
        }
        if (spec.settings().containsKey("sheet")) {
            throw new BadInputException(
                    Code.CONFLICT, Location.of(name), "", "is not an xlsx file, so it has no sheets");
        }
        try {
            return CsvFile.read(spec.file(), mark, diagnostics);
        } catch (BadInputException e) {
            throw e.withAdvice(
                    Code.DECIMAL_MARK,
                    spec.inNet()
                            ? " ('decimal: point' or 'decimal: comma')"
                            : " ('--decimal point' or '--decimal comma')");
        }
    }

    LifeData data() {
        return new LifeData(observations);
    }

    /** Of the times; empty if nobody states it. */
    String unit() {
        String own = columns.unit(columns.of(Role.TIME));
        String unit = spec.setting("unit").map(Text::value).orElse(own);
        for (int column : List.of(columns.of(Role.TIME), columns.of(Role.TIME_END))) {
            String other = column == Columns.NONE ? "" : columns.unit(column);
            if (!other.isEmpty() && !unit.isEmpty() && !AgeUnits.areSame(unit, other)) {
                throw new BadInputException(
                        Code.UNIT,
                        csv.headerLocation(),
                        columns.element(column),
                        "is in " + other + ", but the times are said to be in " + unit);
            }
            unit = unit.isEmpty() ? other : unit;
        }
        return unit;
    }

    private void read(Row row) {
        int before = errorCount;
        double time = age(row, columns.of(Role.TIME));
        if (mayBeThousands) {
            String cell = row.cell(columns.of(Role.TIME));
            mayBeThousands = THOUSANDS.matcher(cell).matches();
            thousands = time < 1000 && cell.contains(".") ? cell : thousands;
        }
        Optional<Boolean> failed = states == null ? Optional.of(true) : states.failed(row.cell(columns.of(Role.STATE)));
        if (failed.isEmpty()) {
            error(
                    row,
                    columns.of(Role.STATE),
                    "expected failed or suspended (F or S), or else name the failures with "
                            + spec.advice("failed", "WORD"));
        }
        int endColumn = columns.of(Role.TIME_END);
        String endCell = endColumn == Columns.NONE ? "" : row.cell(endColumn);
        boolean stated =
                states != null || columns.hasCountsByState() || spec.columns().containsKey("state");
        boolean endless = !endCell.isEmpty() && endCell.matches("(?i)inf(inity)?") && !(stated && failed.orElse(true));
        double end = endCell.isEmpty() || endless ? time : age(row, endColumn);
        if (end < time) {
            error(row, endColumn, "a cluster cannot end before its start, " + row.cell(columns.of(Role.TIME)));
        } else if (endColumn != Columns.NONE && endCell.isEmpty() && !stated) {
            error(row, endColumn, "that could be an exact failure or a suspension; add a column 'state'");
        }
        double count = count(row, Role.COUNT, 1);
        double failures = count(row, Role.FAILURES, 0);
        double suspensions = count(row, Role.SUSPENSIONS, 0);
        if (errorCount > before) {
            return;
        }
        if (columns.hasCountsByState()) {
            add(time, end, true, failures);
            add(time, end, false, suspensions);
        } else {
            add(time, end, failed.orElseThrow() && !endless, count);
        }
    }

    private void add(double time, double end, boolean failed, double count) {
        if (count > 0) {
            // Adding 0 turns -0 into 0.
            observations.add(new Observation(time + 0.0, end + 0.0, failed, count));
        }
    }

    private double age(Row row, int column) {
        double value = csv.number(row.cell(column));
        if (Double.isNaN(value) || value < 0) {
            error(row, column, value < 0 ? "a time cannot be negative" : "expected a number");
        } else if (value > LARGEST || (value > 0 && value < 1 / LARGEST)) {
            error(row, column, "a time must be 0 or lie between 1e-100 and 1e100");
        }
        return value;
    }

    private double count(Row row, Role role, double otherwise) {
        int column = columns.of(role);
        if (column == Columns.NONE || (role != Role.COUNT && row.cell(column).isEmpty())) {
            return otherwise;
        }
        double value = csv.number(row.cell(column));
        if (!(value >= 0 && value <= 1e12 && value == Math.rint(value))) {
            error(row, column, "expected a whole number from 0 to 1e12");
        }
        return value;
    }

    private void error(Row row, int column, String message) {
        if (errorCount++ < MOST_ERRORS) {
            String cell = row.cell(column);
            String found = cell.isEmpty() ? "is empty" : "is '" + cell.substring(0, Math.min(60, cell.length())) + "'";
            errors.add(new Diagnostic(
                    Code.INVALID_VALUE, csv.location(row), columns.element(column), found + "; " + message));
        }
    }
}
