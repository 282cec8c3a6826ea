package org.petrifmu.formats.system;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.Text;

/**
 * What the command line changes in a system file. Null leaves the file's value.
 *
 * @param values by {@code component.name}; a file among them is relative to the working directory
 * @param expressions those that will be asked besides the file's, so that the local variables in them become signals
 */
public record Overrides(
        Map<String, Text> values,
        @Nullable Integer seed,
        @Nullable Double step,
        @Nullable Double stop,
        List<Text> expressions) {
    public static final Overrides NONE = new Overrides(Map.of(), null, null, null);

    public Overrides(Map<String, Text> values, @Nullable Integer seed, @Nullable Double step, @Nullable Double stop) {
        this(values, seed, step, stop, List.of());
    }

    public Overrides withValues(Map<String, Text> others) {
        return new Overrides(others, seed, step, stop, expressions);
    }
}
