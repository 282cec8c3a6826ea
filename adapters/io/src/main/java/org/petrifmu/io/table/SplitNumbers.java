package org.petrifmu.io.table;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.io.text.DecimalMark;

/**
 * Finds decimal commas that were taken for separators where an empty last column takes up the extra cell. Such a row
 * ends in a comma too many. So do the rows of some loggers, but those mostly have decimal points.
 */
final class SplitNumbers {
    private static final Pattern WHOLE = Pattern.compile("[-+\u2212]?\\d+");
    private static final Pattern DECIMALS = Pattern.compile("\\d+([eE][-+]?\\d+)?");

    private final String source;
    private final int width;
    private final int columns;
    private boolean hasPoints;
    private boolean hasRoom;
    private @Nullable BadInputException doubt;

    SplitNumbers(String source, Header header, List<Row> sample) {
        this.source = source;
        columns = header.headings().size();
        width = sample.stream()
                .filter(row -> row.line() == header.line())
                .mapToInt(Row::width)
                .findFirst()
                .orElse(Integer.MAX_VALUE);
        // Of two columns, the second is hardly a spare one unless a row leaves it empty.
        hasRoom = columns > 2;
    }

    void see(Row row) {
        hasPoints = hasPoints || row.cells().stream().anyMatch(SplitNumbers::hasPoint);
        hasRoom |= row.cells().size() < columns;
        if (doubt == null && row.width() > width) {
            IntStream.range(1, row.cells().size())
                    .filter(i -> WHOLE.matcher(row.cell(i - 1)).matches()
                            && DECIMALS.matcher(row.cell(i)).matches())
                    .findFirst()
                    .ifPresent(i -> doubt = new BadInputException(
                            Code.DECIMAL_MARK,
                            new Location(source, row.line()),
                            "",
                            "has more commas than the header, so one may be a decimal comma; if so, separate the"
                                    + " columns by semicolons, and if not, say which mark is the decimal one"));
        }
    }

    void check() {
        if (doubt != null && hasRoom && !hasPoints) {
            throw doubt;
        }
    }

    private static boolean hasPoint(String cell) {
        return cell.indexOf('.') >= 0 && !Double.isNaN(DecimalMark.POINT.parse(cell));
    }
}
