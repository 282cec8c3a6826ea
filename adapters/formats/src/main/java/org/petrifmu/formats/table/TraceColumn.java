package org.petrifmu.formats.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostic;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.diagnostic.Suggestion;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.net.Input;
import org.petrifmu.formats.port.Port;
import org.petrifmu.formats.port.PortValues;
import org.petrifmu.io.table.CsvFile;
import org.petrifmu.io.table.Heading;
import org.petrifmu.io.text.Letters;
import org.petrifmu.io.unit.DeclaredUnit;
import org.petrifmu.io.unit.Units;

/** The column of a trace that drives one input. */
final class TraceColumn {
    private final CsvFile csv;
    private final int index;
    private final Input input;
    private final String unit;
    private final Units.Conversion conversion;

    private TraceColumn(CsvFile csv, int index, Input input, String stated, Diagnostics diagnostics) {
        this.csv = csv;
        this.index = index;
        this.input = input;
        unit = unit(stated, diagnostics);
        if (unit.isEmpty() || (input.unit().isEmpty() && unit.equals("1"))) {
            conversion = Units.Conversion.NONE;
        } else if (input.unit().isEmpty()) {
            conversion = Units.Conversion.NONE;
            diagnostics.warning(
                    Code.ASSUMPTION,
                    csv.headerLocation(),
                    element(),
                    "is in " + unit + ", but the input '" + input.name() + "' states no unit, so the numbers are"
                            + " taken as they are");
        } else {
            conversion = Units.conversion(unit, input.unit())
                    .orElseThrow(() -> new BadInputException(
                            Code.UNIT,
                            csv.headerLocation(),
                            element(),
                            "is in " + Units.describe(unit) + ", but the input '" + input.name() + "' is in "
                                    + Units.describe(input.unit())));
        }
    }

    /** Takes the chosen column; else the one with the input's name, perhaps after a component's as in a cosim trace. */
    static TraceColumn find(
            CsvFile csv, int time, String net, Input input, @Nullable Text chosen, Diagnostics diagnostics) {
        List<String> known = csv.headings().stream().map(Heading::name).toList();
        Heading wanted = chosen == null ? new Heading(input.name(), "") : Heading.parse(chosen.value());
        List<Integer> found = csv.columnsNamed(wanted.name());
        if (chosen == null) {
            found = found.stream().filter(column -> column != time).toList();
            found = found.isEmpty() ? csv.columnsNamed(net + "." + input.name()) : found;
            found = found.isEmpty() ? endingIn(input.name(), csv.headings()) : found;
        }
        Location where = chosen == null ? csv.headerLocation() : chosen.location();
        String element = "input '" + input.name() + "'";
        String choose = "--column " + input.name() + "=COLUMN";
        if (found.isEmpty()) {
            String near = Suggestion.hint(wanted.name(), known);
            throw new BadInputException(
                    Code.MISSING,
                    where,
                    element,
                    chosen != null
                            ? "the trace has no column '" + wanted.name() + "'" + near
                            : "has no column; choose one with " + choose + ", or hold the input with --set "
                                    + input.name() + "=VALUE" + near);
        }
        if (found.size() > 1 && !areAlike(csv, found)) {
            String names = found.stream()
                    .map(column -> "'" + known.get(column) + "' (" + (column + 1) + ")")
                    .collect(Collectors.joining(", "));
            throw new BadInputException(
                    Code.AMBIGUOUS,
                    where,
                    element,
                    "the columns " + names + " all fit and differ; rename one, or choose with " + choose);
        }
        return new TraceColumn(csv, found.get(0), input, wanted.unit(), diagnostics);
    }

    static Port port(Input input) {
        return new Port(
                input.name(),
                Port.Kind.INPUT,
                Port.Settable.ALWAYS,
                input.type(),
                DeclaredUnit.named(input.unit()),
                false,
                input.description(),
                Port.numbered(input.labels()),
                input.start(),
                input.min(),
                input.max(),
                null,
                false);
    }

    /** Each row's value, in the input's unit. */
    double[] read() {
        Port port = port(input);
        DoubleStream.Builder values = DoubleStream.builder();
        List<Diagnostic> diagnostics = new ArrayList<>();
        csv.forEachRow(row -> {
            String cell = row.cell(index);
            double number = csv.number(cell);
            double value = Double.isNaN(number) ? word(port, cell) : convert(number);
            if (!PortValues.fits(port, value) && diagnostics.size() < CellErrors.MOST_PER_COLUMN) {
                String converted = isConverted() && !Double.isNaN(number)
                        ? ", which is " + Numbers.format(value) + " in the input's unit, " + input.unit()
                        : "";
                diagnostics.add(new Diagnostic(
                        Code.INVALID_VALUE,
                        csv.location(row),
                        element(),
                        CellErrors.found(cell) + converted + "; the input '" + input.name() + "' takes "
                                + PortValues.expected(port)));
            }
            values.add(value);
        });
        if (!diagnostics.isEmpty()) {
            throw new BadInputException(diagnostics);
        }
        return values.build().toArray();
    }

    String describe() {
        return input.name() + " from '" + csv.headings().get(index).name() + "'"
                + (isConverted() ? " (converted from " + unit + " to " + input.unit() + ")" : "");
    }

    /** A real input takes true and false too, as 1 and 0. */
    private static double word(Port port, String cell) {
        double value = PortValues.named(port, cell);
        boolean truth = cell.equalsIgnoreCase("true") || cell.equalsIgnoreCase("false");
        return Double.isNaN(value) && truth && port.labels().isEmpty()
                ? (cell.equalsIgnoreCase("true") ? 1 : 0)
                : value;
    }

    /** Rounded, or else 70 % would be just above 0.7, and on the wrong side of a guard or a bound. */
    private double convert(double number) {
        double value = conversion.gain() * number + conversion.offset();
        return isConverted() && Double.isFinite(value)
                ? new BigDecimal(value, new MathContext(14)).doubleValue()
                : value;
    }

    private boolean isConverted() {
        return !conversion.equals(Units.Conversion.NONE);
    }

    private String element() {
        return "column '" + csv.headings().get(index).name() + "'";
    }

    private String unit(String stated, Diagnostics diagnostics) {
        Heading heading = csv.headings().get(index);
        // In an input called 'load (front)', the brackets hold no unit.
        if (!heading.unit().isEmpty()
                && !Units.isKnown(heading.unit())
                && heading.unit().equals(Heading.parse(input.name()).unit())) {
            return stated;
        }
        if (!heading.unit().isEmpty() && !stated.isEmpty() && !Units.areSame(stated, heading.unit())) {
            throw new BadInputException(
                    Code.UNIT,
                    csv.headerLocation(),
                    element(),
                    "is said to be in " + stated + ", but its header says " + heading.unit());
        }
        if (!heading.unit().isEmpty() || !stated.isEmpty()) {
            return stated.isEmpty() ? heading.unit() : stated;
        }
        // An input called power_kw is in the unit that the net gives it, and in soc_min the ending is no unit of time.
        String implied = heading.implied()
                .filter(guess -> !heading.name().equalsIgnoreCase(input.name()))
                .map(Heading::unit)
                .filter(guess -> Units.conversion(guess, "s").isEmpty()
                        || Units.conversion(guess, input.unit()).isPresent())
                .orElse("");
        if (!implied.isEmpty()) {
            diagnostics.warning(
                    Code.ASSUMPTION,
                    csv.headerLocation(),
                    element(),
                    "is taken to be in " + implied + ", going by its name");
        }
        return implied;
    }

    private static List<Integer> endingIn(String input, List<Heading> headings) {
        Heading whole = Heading.parse(input);
        return IntStream.range(0, headings.size())
                .filter(column -> {
                    Heading heading = headings.get(column);
                    String rest = heading.name().substring(heading.name().indexOf('.') + 1);
                    return heading.name().contains(".")
                            && (Letters.areAlike(rest, input) || whole.equals(new Heading(rest, heading.unit())));
                })
                .boxed()
                .toList();
    }

    /** A cosim trace holds a connected signal twice, as an output and as an input. */
    private static boolean areAlike(CsvFile csv, List<Integer> columns) {
        int first = columns.get(0);
        boolean[] alike = {
            columns.stream()
                    .allMatch(column -> csv.headings()
                            .get(column)
                            .unit()
                            .equals(csv.headings().get(first).unit()))
        };
        csv.forEachRow(row ->
                alike[0] &= columns.stream().allMatch(column -> row.cell(column).equals(row.cell(first))));
        return alike[0];
    }
}
