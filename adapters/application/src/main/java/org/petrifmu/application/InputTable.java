package org.petrifmu.application;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.petrifmu.formats.table.TraceSpec;
import org.petrifmu.io.text.DecimalMark;

/**
 * A table that drives a net's inputs.
 *
 * @param repeat whether it starts again at its last time
 * @param columns the column for an input or for {@code time}, where its name does not tell
 * @param decimal one of {@link #DECIMAL_MARKS}, or null to find it from the numbers
 */
public record InputTable(
        Path file,
        boolean repeat,
        Map<String, String> columns,
        @Nullable String decimal) {
    public static final List<String> DECIMAL_MARKS = List.of("point", "comma");

    public InputTable {
        if (decimal != null && !DECIMAL_MARKS.contains(decimal.toLowerCase(Locale.ROOT))) {
            throw RefusedException.option("--decimal", "is '" + decimal + "', but must be point or comma");
        }
    }

    public TraceSpec spec() {
        return new TraceSpec(
                Options.dataFile(file),
                repeat,
                Options.texts("--column", columns),
                decimal == null ? null : DecimalMark.valueOf(decimal.toUpperCase(Locale.ROOT)));
    }
}
