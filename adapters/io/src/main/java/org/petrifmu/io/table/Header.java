package org.petrifmu.io.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.io.text.DecimalMark;
import org.petrifmu.io.unit.Units;

/**
 * The rows above a file's data: any titles, then the names of the columns, perhaps with their units below or above.
 *
 * @param line of the names; 0 if the file has none
 * @param dataLine the first line that can hold data
 * @param keyColumn the leftmost column of numbers, or else the first
 */
record Header(List<Heading> headings, int line, int dataLine, int keyColumn) {
    /** Such as #N/A or #DIV/0!: a broken cell, whose row must not vanish as a comment. */
    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(N/?[ADBV]|[\\p{Lu}/0_]+[!?])");

    static Header find(String source, List<Row> sample) {
        List<Row> rows = sample.stream().filter(row -> !isComment(row)).toList();
        if (rows.isEmpty()) {
            throw new BadInputException(Code.MISSING, Location.of(source), "", "the file is empty");
        }
        int key = keyColumn(rows);
        int first = firstDataRow(rows, key);
        int dataLine = first < rows.size() ? rows.get(first).line() : Integer.MAX_VALUE;
        int width = widest(rows.subList(Math.min(first, rows.size() - 1), rows.size()));
        List<Row> above = above(sample, dataLine, width);
        int last = above.size() - 1;
        if (last < 0) {
            return new Header(
                    Collections.nCopies(rows.get(0).cells().size(), new Heading("", "")),
                    0,
                    dataLine,
                    Math.max(0, key));
        }
        Row names = above.get(last);
        Row units = new Row(0, List.of());
        if (last > 0 && isUnits(names, above.get(last - 1))) {
            units = names;
            names = above.get(last - 1);
        } else if (last > 0 && isSurelyUnits(above.get(last - 1), names.cells().size())) {
            units = above.get(last - 1);
        }
        if (isMostlyNumbers(names) || (last > 0 && units.line() == 0 && isBrokenData(names, above.get(last - 1)))) {
            throw new BadInputException(
                    Code.SYNTAX,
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
                        Code.UNIT,
                        new Location(source, units.line()),
                        "column '" + heading.name() + "'",
                        "is in " + heading.unit() + " by its name but in " + unit + " by this row; remove one");
            }
            headings.add(unit.isEmpty() ? heading : new Heading(heading.name(), unit));
        }
        return new Header(headings, names.line(), dataLine, Math.max(0, key));
    }

    static boolean isComment(Row row) {
        return row.cell(0).startsWith("#")
                && !(SPREADSHEET_ERROR.matcher(row.cell(0)).matches()
                        || (row.filled() > 1 && row.cell(0).matches("##+")));
    }

    private static int widest(List<Row> rows) {
        return rows.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
    }

    /** -1 without a column of numbers. */
    private static int keyColumn(List<Row> rows) {
        List<Row> late = rows.subList(rows.size() / 2, rows.size());
        return IntStream.range(0, widest(rows))
                .filter(column -> 2
                                * late.stream()
                                        .filter(row -> DecimalMark.isNumber(row.cell(column)))
                                        .count()
                        >= late.size())
                .findFirst()
                .orElse(-1);
    }

    /** Data begins where the leftmost column of numbers does. Without numbers it follows the first full row. */
    private static int firstDataRow(List<Row> rows, int key) {
        int width = rows.get(rows.size() / 2).cells().size();
        int found = IntStream.range(0, rows.size())
                .filter(i -> key < 0
                        ? rows.get(i).cells().size() >= width
                        : DecimalMark.isNumber(rows.get(i).cell(key)))
                .findFirst()
                .orElseThrow();
        return key < 0 ? found + 1 : found;
    }

    /** The rows before the data. A comment counts if it holds units, or names that no other row has, as from NumPy. */
    private static List<Row> above(List<Row> sample, int dataLine, int width) {
        List<Row> head = sample.stream().filter(row -> row.line() < dataLine).toList();
        boolean named = head.stream()
                .anyMatch(row -> !isComment(row)
                        && row.cells().size() >= width
                        && (width == 1 || !row.cells().stream().allMatch(Heading::looksLikeUnit)));
        List<Row> above = new ArrayList<>();
        for (Row row : head) {
            List<String> cells = new ArrayList<>(row.cells());
            cells.set(0, cells.get(0).replaceFirst("^#\\s*", ""));
            Row bare = new Row(row.line(), cells);
            if (!isComment(row)) {
                above.add(row);
            } else if ((isSurelyUnits(bare, width) && (named || !above.isEmpty()))
                    || (!named && cells.size() == width && !isMostlyNumbers(bare))) {
                above.add(bare);
            }
        }
        return above;
    }

    /** Where a title or a remark could stand as well, it takes more than one word that may be a unit. */
    private static boolean isSurelyUnits(Row row, int width) {
        List<String> cells = row.cells().stream()
                .filter(cell -> !cell.isEmpty() && !cell.equals("1") && !cell.equals("-"))
                .toList();
        long known = cells.stream().map(Heading::unitOf).filter(Units::isKnown).count();
        return row.cells().size() <= width
                && cells.stream().noneMatch(DecimalMark::isNumber)
                && ((known > 0 && 2 * known >= cells.size())
                        || (cells.size() > 1 && cells.stream().allMatch(Heading::looksLikeUnit)));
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
}
