package org.petrifmu.formats.table;

import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.io.text.DecimalMark;

/**
 * How a CSV file is to drive a net's inputs.
 *
 * @param repeat whether the trace starts again at its last time
 * @param columns by input, or under {@code time}: the column's name, perhaps with a unit as in {@code P [kW]}
 * @param decimal null to find the mark from the numbers
 */
public record TraceSpec(
        Path file,
        boolean repeat,
        Map<String, Text> columns,
        @Nullable DecimalMark decimal) {}
