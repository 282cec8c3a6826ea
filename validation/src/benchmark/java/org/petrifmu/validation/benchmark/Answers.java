package org.petrifmu.validation.benchmark;

import com.fasterxml.jackson.databind.JsonNode;

/** The checks that keep a fast wrong run from counting. */
final class Answers {
    private Answers() {}

    static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalStateException(otherwise);
        }
    }

    static boolean isClose(double value, double exact, double relative) {
        return Math.abs(value - exact) <= relative * Math.abs(exact);
    }

    static void requireClose(String what, double value, double exact, double relative) {
        require(isClose(value, exact, relative), what + " is " + value + ", not " + exact + " to within " + relative);
    }

    /** The value of a measure in a result of {@code analyze --json}; NaN if it has none. */
    static double value(JsonNode result, String measure) {
        return result.path("measures").path(measure).path("value").asDouble(Double.NaN);
    }
}
