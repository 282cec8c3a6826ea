package org.petrifmu.validation.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import org.petrifmu.engine.analysis.Estimate;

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

    /** Within the whole width of a 95 % interval, which a sound one misses once in 10,000 times. */
    static void requireNear(String what, Estimate estimate, double exact) {
        require(
                Math.abs(estimate.value() - exact) <= estimate.high() - estimate.low(),
                what + " is " + estimate + ", not " + exact);
    }

    /** The value of a measure in a result of {@code analyze --json}; NaN if it has none. */
    static double value(JsonNode result, String measure) {
        return result.path("measures").path(measure).path("value").asDouble(Double.NaN);
    }
}
