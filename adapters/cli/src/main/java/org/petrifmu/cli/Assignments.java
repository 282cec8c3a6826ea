package org.petrifmu.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.io.text.Letters;

/** Reads the values of an option that takes {@code NAME=VALUE}, and keeps their order. */
final class Assignments {
    private Assignments() {}

    static Map<String, Text> pairs(String option, List<String> assignments) {
        return read(option, assignments, false);
    }

    /** A name alone has itself as its value. */
    static Map<String, Text> namesOrPairs(String option, List<String> assignments) {
        return read(option, assignments, true);
    }

    private static Map<String, Text> read(String option, List<String> assignments, boolean bare) {
        Location source = Location.of(option);
        Diagnostics diagnostics = new Diagnostics();
        Map<String, Text> values = new LinkedHashMap<>();
        for (String assignment : assignments) {
            int equals = assignment.indexOf('=');
            String value = assignment.substring(equals + 1).strip();
            String name = bare && equals < 0
                    ? value
                    : assignment.substring(0, Math.max(0, equals)).strip();
            // In 'steady(Q == 2)' the first equals sign is the formula's own.
            boolean nameless = bare && equals >= 0 && (value.startsWith("=") || name.matches(".*[<>!]"));
            if (name.isEmpty() || value.isEmpty() || nameless) {
                diagnostics.error(
                        Code.INVALID_OPTION,
                        source,
                        "",
                        "expected NAME=" + (bare ? "FORMULA" : "VALUE") + ", but found '" + assignment + "'");
            } else if (values.put(Letters.composed(name), new Text(spelling(name, value), source)) != null) {
                diagnostics.error(Code.INVALID_OPTION, source, "", "'" + name + "' is set twice; remove one");
            }
        }
        diagnostics.throwIfErrors();
        return values;
    }

    /** As in the files that the value refers to. The name of a file stays as the disk has it. */
    private static String spelling(String name, String value) {
        return name.matches("(?s).*\\.(table|fmu|net)") ? value : Letters.composed(value);
    }
}
