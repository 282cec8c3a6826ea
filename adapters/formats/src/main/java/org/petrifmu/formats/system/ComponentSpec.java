package org.petrifmu.formats.system;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.formats.table.TableSpec;

/**
 * An entry of {@code components}, before its file is loaded.
 *
 * @param source its file, as the user wrote it
 * @param swapped whether an override has replaced its file
 * @param earlyReturn whether an FMU may end a step at an event
 * @param set the values under {@code set}
 * @param overrides the values that replace or add to those
 * @param table how a table is to be read; null for the other kinds
 */
public record ComponentSpec(
        Text name,
        ComponentKind kind,
        Text source,
        Path file,
        boolean swapped,
        boolean earlyReturn,
        Map<String, Text> set,
        Map<String, Text> overrides,
        @Nullable TableSpec table) {

    /** How messages name it. */
    public String element() {
        return "component '" + name.value() + "'";
    }

    /** All values that it is given, by variable. */
    public Map<String, Text> values() {
        Map<String, Text> values = new LinkedHashMap<>(set);
        values.putAll(overrides);
        return values;
    }
}
