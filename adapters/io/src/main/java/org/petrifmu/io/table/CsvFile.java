package org.petrifmu.io.table;

import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.io.text.DecimalMark;
import org.petrifmu.io.text.Letters;
import org.petrifmu.io.text.TextFile;

/**
 * The one way in for CSV files, as people and spreadsheets save them: with any common separator, decimal points or
 * commas, titles above the header, a row of units below it, comments, empty rows and stray spaces. A form that could
 * mean two things is a {@link BadInputException}.
 */
public final class CsvFile {
    private static final int MOST_BYTES = 1000 << 20;

    private final CsvSyntax syntax;
    private final Header header;
    private final DecimalMark decimalMark;
    private int rowCount;

    private CsvFile(CsvSyntax syntax, @Nullable DecimalMark stated) {
        this.syntax = syntax;
        List<Row> sample = new ArrayList<>();
        syntax.scan(row -> sample.add(row) && sample.size() < CsvSyntax.SAMPLE);
        header = Header.find(syntax.source(), sample);
        DecimalSurvey survey = new DecimalSurvey(syntax.source());
        SplitNumbers split = new SplitNumbers(syntax.source(), header, sample);
        boolean maySplit = syntax.separator() == ',' && stated != DecimalMark.POINT;
        syntax.scan(row -> {
            if (Header.isComment(row)) {
                checkComment(row);
            } else if (row.line() >= header.dataLine()) {
                checkWidth(row);
                if (maySplit) {
                    split.see(row);
                }
                survey.see(row);
                rowCount++;
            }
            return true;
        });
        split.check();
        decimalMark = stated != null ? stated : survey.verdict(syntax.separator());
    }

    /** Finds the decimal mark from the numbers unless one is stated. */
    public static CsvFile read(Path file, @Nullable DecimalMark stated, Diagnostics diagnostics) {
        try (Reader reader = TextFile.open(withinLimit(file), diagnostics)) {
            StringWriter text = new StringWriter();
            reader.transferTo(text);
            return parse(file.toString(), text.toString(), stated);
        } catch (IOException e) {
            throw TextFile.unreadable(file, e);
        }
    }

    private static Path withinLimit(Path file) throws IOException {
        if (Files.isRegularFile(file) && Files.size(file) > MOST_BYTES) {
            throw new BadInputException(
                    Code.LIMIT,
                    Location.of(file.toString()),
                    "",
                    "is larger than the limit of " + (MOST_BYTES >> 20) + " MiB; drop rows or columns");
        }
        return file;
    }

    /** The text has {@code \n} for every line end. */
    public static CsvFile parse(String source, String text, @Nullable DecimalMark stated) {
        return new CsvFile(CsvSyntax.detect(source, Letters.composed(text)), stated);
    }

    /** False if the file begins with data; its headings are then empty. */
    public boolean hasHeader() {
        return header.line() > 0;
    }

    public List<Heading> headings() {
        return header.headings();
    }

    public Location headerLocation() {
        return new Location(syntax.source(), Math.max(1, header.line()));
    }

    public Location location(Row row) {
        return new Location(syntax.source(), row.line());
    }

    /**
     * The columns that answer to a name: those spelt so; else those that differ in letter case; else those whose name
     * implies it, as {@code speed_kmh} does {@code speed}.
     */
    public List<Integer> columnsNamed(String name) {
        Heading whole = Heading.parse(name);
        List<Predicate<Heading>> ways = List.of(
                heading -> heading.name().equals(name) || heading.equals(whole),
                heading -> Letters.areAlike(heading.name(), name),
                heading -> heading.implied()
                        .filter(implied -> Letters.areAlike(implied.name(), name))
                        .isPresent());
        return ways.stream()
                .map(way -> IntStream.range(0, headings().size())
                        .filter(column -> way.test(headings().get(column)))
                        .boxed()
                        .toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    public int rowCount() {
        return rowCount;
    }

    /** Visits the rows of data. They are cut from the text each time, which keeps a large file small in memory. */
    public void forEachRow(Consumer<Row> visitor) {
        syntax.scan(row -> {
            if (row.line() >= header.dataLine() && !Header.isComment(row)) {
                visitor.accept(row);
            }
            return true;
        });
    }

    /** NaN unless the cell is a finite number. */
    public double number(String cell) {
        return decimalMark.parse(cell);
    }

    /** Where the first column holds labels, '#17' may be one of them. Before a number, '#' can only strike a row out. */
    private void checkComment(Row row) {
        if (row.line() > header.line()
                && header.keyColumn() > 0
                && DecimalMark.isNumber(row.cell(header.keyColumn()))) {
            throw new BadInputException(
                    Code.AMBIGUOUS,
                    location(row),
                    "",
                    "begins with '#' like a comment, but goes on like a row of data; remove the '#' or the row");
        }
    }

    private void checkWidth(Row row) {
        if (syntax.spaced() && row.cells().size() < headings().size()) {
            throw new BadInputException(
                    Code.SYNTAX,
                    location(row),
                    "",
                    "has " + row.cells().size() + " cells for " + headings().size() + " columns, and spaces do not show"
                            + " which is empty; separate the columns by commas or semicolons");
        }
        if (row.cells().size() > headings().size()) {
            String hint = syntax.separator() == ','
                    ? "; with decimal commas, separate the columns by semicolons"
                    : "; give every column a name";
            throw new BadInputException(
                    Code.SYNTAX,
                    location(row),
                    "",
                    "has " + row.cells().size() + " cells, but the table has "
                            + headings().size() + " columns" + hint);
        }
    }
}
