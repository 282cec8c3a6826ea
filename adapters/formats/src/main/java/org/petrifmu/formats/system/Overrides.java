package org.petrifmu.formats.system;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.Text;

/**
 * What the command line changes in a system file. Null leaves the file's value.
 *
 * @param values by {@code component.name}; a file among them is relative to the working directory
 */
public record Overrides(
        Map<String, Text> values,
        @Nullable Integer seed,
        @Nullable Double step,
        @Nullable Double stop) {
    public static final Overrides NONE = new Overrides(Map.of(), null, null, null);
}
