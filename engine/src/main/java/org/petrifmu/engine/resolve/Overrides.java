package org.petrifmu.engine.resolve;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Suggestion;
import org.petrifmu.engine.diagnostic.Text;

/** Values given from outside the file for parameters and for the start of inputs. */
final class Overrides {
    private final Map<String, Text> values;
    private final Set<String> used = new HashSet<>();
    private final List<String> settable = new ArrayList<>();

    Overrides(Map<String, Text> values) {
        this.values = values;
    }

    /** The value for this full name; one given without copy numbers serves every copy. */
    @Nullable
    Text take(String name) {
        settable.add(name);
        if (values.isEmpty()) {
            return null;
        }
        String everyCopy = name.replaceAll("\\[\\d+]\\.", ".");
        used.add(name);
        used.add(everyCopy);
        return values.containsKey(name) ? values.get(name) : values.get(everyCopy);
    }

    void reportUnused(Diagnostics diagnostics) {
        values.forEach((name, value) -> {
            if (!used.contains(name)) {
                diagnostics.error(
                        Code.UNKNOWN_NAME,
                        value.location(),
                        "",
                        "the net has no parameter or input '" + name + "'" + Suggestion.hint(name, settable));
            }
        });
    }
}
