package org.petrifmu.adapters.table;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Location;

/**
 * The rows above a file's data: any titles, then the names of the columns, then perhaps their units.
 *
 * @param line of the names; 0 if the file has none
 * @param dataLine the first line that can hold data
 */
record Header(List<Heading> headings, int line, int dataLine) {
    /** Such as #N/A or #DIV/0!: a broken cell, whose row must not vanish as a comment. */
    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(N/?[ADBV]|[\\p{Lu}/0_]+[!?])");

    static Header find(String source, List<Row> sample) {
        List<Row> rows = sample.stream().filter(row -> !isComment(row)).toList();
        if (rows.isEmpty()) {
            throw new BadInputException(Location.of(source), "", "the file is empty");
        }
        int first = firstDataRow(rows);
        int dataLine = first < rows.size() ? rows.get(first).line() : Integer.MAX_VALUE;
        if (first == 0) {
            return inComment(sample, rows.get(0));
        }
        Row names = rows.get(first - 1);
        Row units = new Row(0, List.of());
        if (first > 1 && isUnits(names, rows.get(first - 2))) {
            units = names;
            names = rows.get(first - 2);
        }
        if (isMostlyNumbers(names) || (first > 1 && units.line() == 0 && isBrokenData(names, rows.get(first - 2)))) {
            throw new BadInputException(
                    new Location(source, names.line()),
                    "",
                    "this row is neither a header nor a full row of data; is a number missing or mistyped?");
        }
        List<Heading> headings = new ArrayList<>();
        for (String cell : names.cells()) {
            Heading heading = Heading.parse(cell);
            String below = units.cell(headings.size());
            String unit = below.equals("-") && !heading.unit().isEmpty() ? "" : Heading.unitOf(below);
            if (!unit.isEmpty() && !heading.unit().isEmpty() && !unit.equals(heading.unit())) {
                throw new BadInputException(
                        new Location(source, units.line()),
                        "column '" + heading.name() + "'",
                        "is in " + heading.unit() + " by its name but in " + unit + " by this row; remove one");
            }
            headings.add(unit.isEmpty() ? heading : new Heading(heading.name(), unit));
        }
        return new Header(headings, names.line(), dataLine);
    }

    static boolean isComment(Row row) {
        return row.cell(0).startsWith("#")
                && !(SPREADSHEET_ERROR.matcher(row.cell(0)).matches()
                        || (row.filled() > 1 && row.cell(0).matches("##+")));
    }

    /** Data begins where the leftmost column of numbers does. Without numbers it follows the first full row. */
    private static int firstDataRow(List<Row> rows) {
        int width = rows.get(rows.size() / 2).cells().size();
        int widest = rows.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
        List<Row> late = rows.subList(rows.size() / 2, rows.size());
        for (int column = 0; column < widest; column++) {
            int key = column;
            if (2
                            * late.stream()
                                    .filter(row -> DecimalMark.isNumber(row.cell(key)))
                                    .count()
                    >= late.size()) {
                return IntStream.range(0, rows.size())
                        .filter(i -> DecimalMark.isNumber(rows.get(i).cell(key)))
                        .findFirst()
                        .orElseThrow();
            }
        }
        return 1
                + IntStream.range(0, rows.size())
                        .filter(i -> rows.get(i).cells().size() >= width)
                        .findFirst()
                        .orElseThrow();
    }

    private static boolean isMostlyNumbers(Row row) {
        return 2 * row.cells().stream().filter(DecimalMark::isNumber).count() >= row.filled();
    }

    /** Among columns of words, a row of data has few numbers; it is told from a header by the full one above it. */
    private static boolean isBrokenData(Row row, Row above) {
        return above.filled() >= row.cells().size()
                && row.cells().stream().anyMatch(DecimalMark::isNumber)
                && above.cells().stream().noneMatch(DecimalMark::isNumber);
    }

    private static boolean isUnits(Row row, Row above) {
        return above.filled() >= row.filled()
                && row.cells().stream().noneMatch(cell -> !cell.equals("1") && DecimalMark.isNumber(cell))
                && row.cells().stream().anyMatch(cell -> !cell.equals("1") && Heading.looksLikeUnit(cell));
    }

    /** NumPy writes the names as a comment. Failing that, the columns have none. */
    private static Header inComment(List<Row> sample, Row data) {
        int at = sample.indexOf(data);
        if (at > 0 && sample.get(at - 1).cells().size() == data.cells().size()) {
            List<String> cells = new ArrayList<>(sample.get(at - 1).cells());
            cells.set(0, cells.get(0).substring(1).strip());
            return new Header(
                    cells.stream().map(Heading::parse).toList(),
                    sample.get(at - 1).line(),
                    data.line());
        }
        return new Header(data.cells().stream().map(cell -> new Heading("", "")).toList(), 0, data.line());
    }
}
