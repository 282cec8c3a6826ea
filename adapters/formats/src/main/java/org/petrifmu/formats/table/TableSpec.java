package org.petrifmu.formats.table;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.io.text.DecimalMark;

/**
 * How a system file wants a CSV file read as signals over time.
 *
 * @param time the time column; null to recognise it
 * @param timeUnit null to take it from the header, or else seconds
 * @param after null where it is not stated, which holds the last row and warns
 * @param swapped whether the file replaces the one that the other settings were written for
 */
public record TableSpec(
        Path file,
        @Nullable Text time,
        @Nullable Text timeUnit,
        Interpolation interpolation,
        @Nullable After after,
        @Nullable DecimalMark decimal,
        List<Column> columns,
        boolean swapped) {

    /** What a signal does between two rows. */
    public enum Interpolation {
        LINEAR,
        HOLD
    }

    /** What the signals do past the last row. */
    public enum After {
        HOLD,
        REPEAT,
        ERROR
    }

    /**
     * The settings of one signal.
     *
     * @param column its name in the file, if that is another
     */
    public record Column(
            Text name,
            @Nullable Text column,
            @Nullable Text unit,
            @Nullable Interpolation interpolation,
            String description) {}
}
