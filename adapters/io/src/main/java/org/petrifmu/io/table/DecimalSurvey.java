package org.petrifmu.io.table;

import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.io.text.DecimalMark;

/** Finds a file's decimal mark from its numbers. One like 1.234 fits both marks, so others must decide. */
final class DecimalSurvey {
    private record Cell(String text, int line) {}

    private final String source;
    private final Map<DecimalMark, Cell> evidence = new EnumMap<>(DecimalMark.class);
    private final Set<Integer> provenColumns = new HashSet<>();
    private final Map<Integer, Cell> doubtfulPoints = new LinkedHashMap<>();
    private final Map<Integer, Cell> doubtfulCommas = new LinkedHashMap<>();

    /** A program writes 950.000 beside 12.400, or else 12.4; a column with 950 and 12.400 has likely been grouped. */
    private final Map<Integer, Cell> paddedPoints = new LinkedHashMap<>();

    private final BitSet wholeColumns = new BitSet();
    private final BitSet pointColumns = new BitSet();

    DecimalSurvey(String source) {
        this.source = source;
    }

    void see(Row row) {
        for (int column = 0; column < row.cells().size(); column++) {
            String text = row.cell(column);
            boolean point = text.indexOf('.') >= 0;
            boolean comma = text.indexOf(',') >= 0;
            if (!point && !comma) {
                if (!wholeColumns.get(column) && DecimalMark.isNumber(text)) {
                    wholeColumns.set(column);
                }
                continue;
            }
            boolean fitsPoint = !Double.isNaN(DecimalMark.POINT.parse(text));
            boolean fitsComma = !Double.isNaN(DecimalMark.COMMA.parse(text));
            if (fitsPoint && fitsComma) {
                (point ? doubtfulPoints : doubtfulCommas).putIfAbsent(column, new Cell(text, row.line()));
                if (point && text.endsWith("0")) {
                    paddedPoints.putIfAbsent(column, new Cell(text, row.line()));
                }
            } else if (fitsPoint || fitsComma) {
                pointColumns.set(column, fitsPoint);
                evidence.putIfAbsent(fitsPoint ? DecimalMark.POINT : DecimalMark.COMMA, new Cell(text, row.line()));
                // Only a cell such as 1,234.5 shows that a column groups its thousands.
                if (point && comma) {
                    provenColumns.add(column);
                }
            }
        }
    }

    DecimalMark verdict(char separator) {
        Cell point = evidence.get(DecimalMark.POINT);
        Cell comma = evidence.get(DecimalMark.COMMA);
        if (point != null && comma != null) {
            throw new BadInputException(
                    Code.SYNTAX,
                    new Location(source, Math.max(point.line(), comma.line())),
                    "",
                    "has a decimal point in '" + point.text() + "' on line " + point.line() + " and a decimal comma"
                            + " in '" + comma.text() + "' on line " + comma.line() + "; use one of them throughout");
        }
        boolean commas = comma != null || (point == null && separator == ';');
        Map<Integer, Cell> doubts = new LinkedHashMap<>(commas ? doubtfulPoints : doubtfulCommas);
        // Only commas between the cells vouch for the point. A version such as 2.1 in another column does not.
        if (!commas && separator != ',') {
            paddedPoints.keySet().removeIf(column -> pointColumns.get(column) || !wholeColumns.get(column));
            doubts.putAll(point == null ? doubtfulPoints : paddedPoints);
        }
        doubts.forEach((column, cell) -> {
            if (!provenColumns.contains(column)) {
                throw new BadInputException(
                        Code.DECIMAL_MARK,
                        new Location(source, cell.line()),
                        "",
                        "'" + cell.text() + "' may have three decimals or a group of thousands; say which mark is"
                                + " the decimal one");
            }
        });
        return commas ? DecimalMark.COMMA : DecimalMark.POINT;
    }
}
