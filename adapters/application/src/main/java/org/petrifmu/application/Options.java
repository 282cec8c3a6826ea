package org.petrifmu.application;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.expression.TimeQuantity;
import org.petrifmu.formats.scenario.Scenarios;

/** The checks and conversions that the options of all jobs share. */
public final class Options {
    private Options() {}

    /** Returns the value if it is sound. The rule completes "must be". */
    public static double require(String flag, double value, boolean sound, String rule) {
        if (!sound) {
            throw RefusedException.option(flag, "is " + Numbers.format(value) + ", but must be " + rule);
        }
        return value;
    }

    /** Counts are taken as real numbers, so that 1e6 will do. */
    public static long whole(String flag, double value, double most) {
        return (long) require(
                flag,
                value,
                value >= 1 && value <= most && value == Math.rint(value),
                "a whole number from 1 to " + Numbers.format(most));
    }

    /** A plain number, or a time with a unit such as {@code 10 ms}. */
    public static TimeQuantity time(String flag, String text) {
        // Whether these will do is for the option's own range to say.
        if (text.matches("[-+]?(NaN|Infinity)")) {
            return TimeQuantity.plain(Double.parseDouble(text));
        }
        return TimeQuantity.time(text).orElseThrow(() -> RefusedException.option(flag, TimeQuantity.whyNoTime(text)));
    }

    /** The same where a plain number is in seconds. */
    public static double seconds(String flag, String text) {
        return time(flag, text).in(1);
    }

    public static Text text(String flag, String value) {
        return new Text(value, Location.of(flag));
    }

    /** Keeps their order. */
    public static Map<String, Text> texts(String flag, Map<String, String> values) {
        Map<String, Text> texts = new LinkedHashMap<>();
        values.forEach((name, value) -> texts.put(name, text(flag, value)));
        return texts;
    }

    /** A file of data, which may be one of a scenario's, as in {@code hybrid/nedc.csv}. */
    public static Path dataFile(Path given) {
        return given.getNameCount() > 1 ? Scenarios.netOrSystem(given) : given;
    }
}
