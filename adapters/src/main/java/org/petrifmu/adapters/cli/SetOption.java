package org.petrifmu.adapters.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.petrifmu.engine.diagnostic.Faults;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Text;
import picocli.CommandLine.Option;

/** The mixin for {@code --set}. */
final class SetOption {
    private static final Location SOURCE = Location.of("--set");

    @Option(names = "--set", paramLabel = "NAME=VALUE", description = "Give a parameter another value. Repeatable.")
    private List<String> assignments = new ArrayList<>();

    /** The values by name, in the order given. */
    Map<String, Text> overrides() {
        Faults faults = new Faults();
        Map<String, Text> overrides = new LinkedHashMap<>();
        for (String assignment : assignments) {
            int equals = assignment.indexOf('=');
            String name = assignment.substring(0, Math.max(0, equals)).strip();
            String value = assignment.substring(equals + 1).strip();
            if (name.isEmpty() || value.isEmpty()) {
                faults.error(SOURCE, "", "expected NAME=VALUE, but found '" + assignment + "'");
            } else if (overrides.put(name, new Text(value, SOURCE)) != null) {
                faults.error(SOURCE, "", "'" + name + "' is set twice; remove one");
            }
        }
        faults.throwIfErrors();
        return overrides;
    }
}
