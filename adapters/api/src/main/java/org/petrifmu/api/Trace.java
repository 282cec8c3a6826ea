package org.petrifmu.api;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.petrifmu.application.InputTable;

/** A table with a time column that drives a net's inputs. Each row holds until the next. Immutable. */
public final class Trace {
    private final InputTable table;

    private Trace(Path file, boolean repeat, Map<String, String> columns, @Nullable String decimal) {
        table = Refusals.translated(() -> new InputTable(file, repeat, columns, decimal));
    }

    /** Its last row holds for ever. */
    public static Trace of(Path file) {
        return new Trace(file, false, Map.of(), null);
    }

    /** This trace, starting again at its last time. */
    public Trace repeated() {
        return new Trace(table.file(), true, table.columns(), table.decimal());
    }

    /** This trace with the column for an input or for {@code time}, perhaps with a unit: {@code P [kW]}. */
    public Trace column(String input, String column) {
        Map<String, String> columns = new LinkedHashMap<>(table.columns());
        columns.put(input, column);
        return new Trace(table.file(), table.repeat(), columns, table.decimal());
    }

    /** This trace with the decimal mark {@code point} or {@code comma}. */
    public Trace decimal(String mark) {
        return new Trace(table.file(), table.repeat(), table.columns(), mark);
    }

    InputTable table() {
        return table;
    }
}
