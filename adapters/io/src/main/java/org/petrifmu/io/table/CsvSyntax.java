package org.petrifmu.io.table;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.io.text.DecimalMark;

/**
 * A CSV text with its separator: cuts it into rows and cells.
 *
 * @param spaced whether the file had runs of spaces, for which the text has tabs
 */
record CsvSyntax(String source, String text, char separator, boolean spaced) {
    /** How many rows decide the separator and the header. */
    static final int SAMPLE = 200;

    private static final CsvFactory FACTORY =
            CsvFactory.builder().enable(CsvParser.Feature.TRIM_SPACES).build();
    private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=(.)\"?\\n");
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");

    static CsvSyntax detect(String source, String text) {
        Matcher declared = DECLARED.matcher(text);
        if (declared.lookingAt()) {
            return new CsvSyntax(
                    source,
                    text.substring(declared.end() - 1),
                    declared.group(1).charAt(0),
                    false);
        }
        List<String> lines = text.lines()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .limit(SAMPLE)
                .map(line -> QUOTED.matcher(line).replaceAll("q").strip())
                .toList();
        // The comma comes late, since beside any other separator it is a decimal mark.
        for (char separator : new char[] {';', '\t', '|', ','}) {
            if (most(lines, line -> line.indexOf(separator) >= 0)) {
                return new CsvSyntax(source, text, separator, false);
            }
        }
        if (most(lines, line -> line.contains(" ") && DecimalMark.isNumber(line.substring(0, line.indexOf(' '))))) {
            String aligned = text.replaceAll("(?m)^ +", "").replaceAll(" +(?![ \\[(])", "\t");
            return new CsvSyntax(source, aligned, '\t', true);
        }
        return new CsvSyntax(source, text, ',', false);
    }

    private static boolean most(List<String> lines, Predicate<String> test) {
        return 2 * lines.stream().filter(test).count() > lines.size();
    }

    /** Two ditto or inch marks make one cell of the rows between them, which would be lost without a word. */
    private void checkQuotes(String cell, int column, int line) {
        boolean swallows = cell.lines()
                .skip(1)
                .map(inner -> List.of(inner.split(Pattern.quote(String.valueOf(separator)), -1)))
                .anyMatch(inner ->
                        inner.size() > Math.max(1, column) && inner.stream().anyMatch(DecimalMark::isNumber));
        if (swallows) {
            throw new BadInputException(
                    Code.SYNTAX,
                    new Location(source, line),
                    "",
                    "a quotation mark here makes one cell of the rows that follow; remove it");
        }
    }

    /** Visits the rows that are not empty, comments included, for as long as the visitor returns true. */
    void scan(Predicate<Row> visitor) {
        int line = 1;
        try (CsvParser parser = FACTORY.createParser(text)) {
            parser.setSchema(CsvSchema.emptySchema().withColumnSeparator(separator));
            while (parser.nextToken() == JsonToken.START_ARRAY) {
                List<String> cells = new ArrayList<>();
                int first = line++;
                while (parser.nextToken() == JsonToken.VALUE_STRING) {
                    String cell = parser.getText();
                    for (int at = cell.indexOf('\n'); at >= 0; at = cell.indexOf('\n', at + 1)) {
                        line++;
                    }
                    if (line > first + 1) {
                        checkQuotes(cell, cells.size(), first);
                    }
                    cells.add(cell.replace('\u00a0', ' ').replace("\u200b", "").strip());
                }
                int width = cells.size();
                while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
                    cells.remove(cells.size() - 1);
                }
                if (!cells.isEmpty() && !visitor.test(new Row(first, cells, width))) {
                    return;
                }
            }
        } catch (JsonProcessingException e) {
            throw new BadInputException(
                    Code.SYNTAX,
                    new Location(source, Math.max(1, line - 1)),
                    "",
                    "is not valid CSV here; is a quotation mark missing or misplaced?");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
