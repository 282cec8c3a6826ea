package org.petrifmu.formats.system;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.Diagnostics;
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
        ComponentOptions options,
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

    /** Moves the overrides that name a key, such as {@code tolerance}, into the options. A variable of that name goes first. */
    public ComponentSpec withOverriddenOptions(Predicate<String> isVariable, Diagnostics diagnostics) {
        Map<String, Text> rest = new LinkedHashMap<>(overrides);
        ComponentOptions changed = options;
        for (String key : kind == ComponentKind.FMU ? ComponentOptions.KEYS : List.of("inputs")) {
            if (rest.containsKey(key) && !isVariable.test(key)) {
                changed = changed.with(key, rest.remove(key), element() + ", " + key, diagnostics);
            }
        }
        return new ComponentSpec(name, kind, source, file, swapped, earlyReturn, set, rest, changed, table);
    }
}
