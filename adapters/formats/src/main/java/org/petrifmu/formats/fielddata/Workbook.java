package org.petrifmu.formats.fielddata;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Suggestion;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.io.table.CsvFile;
import org.petrifmu.io.text.DecimalMark;
import org.petrifmu.io.text.InputFiles;
import org.petrifmu.io.text.TextFile;

/** A sheet of an xlsx file as a table whose line numbers are the sheet's row numbers. */
final class Workbook {
    private static final int MOST_CHARACTERS = 1 << 28;
    private static final Pattern DOUBTFUL = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern FORMAT_LITERAL = Pattern.compile("\"[^\"]*\"|\\\\.|\\[(?!(?i:h+|m+|s+)])[^]]*]");
    private static final Pattern DATE_FORMAT = Pattern.compile("(?i)yy|d.*m|m.*d|:mm|:ss|\\[[hms]");

    private final FitSpec spec;
    private final @Nullable DecimalMark mark;
    private final Location file;
    private final StringBuilder text = new StringBuilder();
    private int line = 1;

    private Workbook(FitSpec spec, @Nullable DecimalMark mark) {
        this.spec = spec;
        this.mark = mark;
        file = Location.of(spec.file().toString());
    }

    /** The mark applies to numbers that are stored as text. */
    static CsvFile read(FitSpec spec, @Nullable DecimalMark mark, Diagnostics diagnostics) {
        return new Workbook(spec, mark).read(diagnostics);
    }

    private CsvFile read(Diagnostics diagnostics) {
        InputFiles.opened(spec.file());
        try {
            Files.size(spec.file());
        } catch (IOException e) {
            throw TextFile.unreadable(spec.file(), e);
        }
        try (ReadableWorkbook book =
                        new ReadableWorkbook(spec.file().toAbsolutePath().toFile(), new ReadingOptions(true, true));
                Stream<Row> rows = sheet(book, diagnostics).openStream()) {
            rows.forEach(this::append);
        } catch (IOException
                | UncheckedIOException
                | ExcelReaderException
                | IllegalArgumentException
                | IndexOutOfBoundsException e) {
            throw new BadInputException(
                    Code.SYNTAX,
                    file,
                    "",
                    "is not a readable xlsx workbook; save it again as xlsx without a password, or as CSV");
        }
        return CsvFile.parse(file.source(), text.toString(), DecimalMark.POINT);
    }

    private Sheet sheet(ReadableWorkbook book, Diagnostics diagnostics) {
        Text wanted = spec.settings().get("sheet");
        if (wanted != null) {
            List<String> names = book.getSheets().map(Sheet::getName).toList();
            return book.findSheet(wanted.value())
                    .orElseThrow(() -> FitSpec.error(
                            wanted,
                            file + " has no sheet '" + wanted.value() + "'" + Suggestion.hint(wanted.value(), names)));
        }
        List<Sheet> shown = book.getSheets()
                .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                .toList();
        if (shown.size() > 1) {
            diagnostics.warning(
                    Code.ASSUMPTION,
                    file,
                    "",
                    "has " + shown.size() + " sheets, of which '" + shown.get(0).getName()
                            + "' is read; choose one with " + spec.advice("sheet", "NAME"));
        }
        return shown.get(0);
    }

    private void append(Row row) {
        while (line < row.getRowNum() && text.length() < MOST_CHARACTERS) {
            text.append('\n');
            line++;
        }
        for (Cell cell : row) {
            String content = cell == null ? "" : content(cell);
            text.append('"')
                    .append(content.replace("\"", "\"\"").replace('\n', ' ').replace('\r', ' '))
                    .append("\";");
            if (text.length() > MOST_CHARACTERS) {
                throw new BadInputException(
                        Code.LIMIT, file, "", "is too large; keep only the columns that the fit needs");
            }
        }
    }

    private String content(Cell cell) {
        Object value = cell.getValue();
        if (value instanceof Number) {
            // A date or duration is stored in days, which must not pass for an age.
            String format = FORMAT_LITERAL
                    .matcher(String.valueOf(cell.getDataFormatString()))
                    .replaceAll("");
            return DATE_FORMAT.matcher(format).find() ? "a date or clock time" : value.toString();
        }
        if (value == null) {
            String raw = cell.getRawValue();
            return raw != null && !raw.isEmpty() ? raw : cell.getFormula() == null ? "" : "a formula without a value";
        }
        String word = value.toString().replace('\u00a0', ' ').strip();
        if (mark != null && !Double.isNaN(mark.parse(word))) {
            return Double.toString(mark.parse(word));
        }
        if (DOUBTFUL.matcher(word).matches()) {
            throw new BadInputException(
                    Code.DECIMAL_MARK,
                    new Location(file.source(), line),
                    "",
                    "the text '" + word
                            + "' may have three decimals or a group of thousands; store it as a number, or use "
                            + spec.advice("decimal", "point") + " or comma");
        }
        double withComma = mark == null ? DecimalMark.COMMA.parse(word) : Double.NaN;
        if (!Double.isNaN(withComma) && Double.isNaN(DecimalMark.POINT.parse(word))) {
            return Double.toString(withComma);
        }
        return value instanceof Boolean ? word.toLowerCase(Locale.ROOT) : word;
    }
}
