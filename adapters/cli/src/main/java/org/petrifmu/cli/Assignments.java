package org.petrifmu.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.petrifmu.application.Message;
import org.petrifmu.application.Program;
import org.petrifmu.application.RefusedException;

/** Reads the values of an option that takes {@code NAME=VALUE}, and keeps their order. */
final class Assignments {
    private Assignments() {}

    static Map<String, String> pairs(String option, List<String> assignments) {
        return read(option, assignments, false);
    }

    /** A name alone has itself as its value. */
    static Map<String, String> namesOrPairs(String option, List<String> assignments) {
        return read(option, assignments, true);
    }

    private static Map<String, String> read(String option, List<String> assignments, boolean bare) {
        List<Message> refusals = new ArrayList<>();
        Map<String, String> values = new LinkedHashMap<>();
        for (String assignment : assignments) {
            int equals = assignment.indexOf('=');
            String value = assignment.substring(equals + 1).strip();
            String name = bare && equals < 0
                    ? value
                    : assignment.substring(0, Math.max(0, equals)).strip();
            // In 'steady(Q == 2)' the first equals sign is the formula's own.
            boolean nameless = bare && equals >= 0 && (value.startsWith("=") || name.matches(".*[<>!]"));
            if (name.isEmpty() || value.isEmpty() || nameless) {
                refusals.add(Message.option(
                        option, "expected NAME=" + (bare ? "FORMULA" : "VALUE") + ", but found '" + assignment + "'"));
            } else if (values.put(Program.composed(name), spelling(name, value)) != null) {
                refusals.add(Message.option(option, "'" + name + "' is set twice; remove one"));
            }
        }
        if (!refusals.isEmpty()) {
            throw new RefusedException(refusals);
        }
        return values;
    }

    /** As in the files that the value refers to. The name of a file stays as the disk has it. */
    private static String spelling(String name, String value) {
        return name.matches("(?s).*\\.(table|fmu|net)") ? value : Program.composed(value);
    }
}
