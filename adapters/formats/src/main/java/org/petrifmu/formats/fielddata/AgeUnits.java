package org.petrifmu.formats.fielddata;

import java.util.Locale;
import java.util.OptionalDouble;
import org.petrifmu.io.unit.Units;

/** The units that field data come in: those of time, the calendar's among them, and those of use, such as miles. */
public final class AgeUnits {
    private static final double DAY = 86_400;

    private AgeUnits() {}

    /** Empty unless this is a unit of time. */
    public static OptionalDouble seconds(String unit) {
        return switch (unit.toLowerCase(Locale.ROOT)) {
            case "hour", "hours", "hrs" -> OptionalDouble.of(3600);
            case "d", "day", "days" -> OptionalDouble.of(DAY);
            case "wk", "week", "weeks" -> OptionalDouble.of(7 * DAY);
            case "mo", "month", "months" -> OptionalDouble.of(365.25 / 12 * DAY);
            case "a", "y", "yr", "yrs", "year", "years" -> OptionalDouble.of(365.25 * DAY);
            default ->
                Units.conversion(unit, "s").stream()
                        .mapToDouble(Units.Conversion::gain)
                        .findFirst();
        };
    }

    static boolean areSame(String one, String other) {
        return seconds(one).isPresent()
                ? seconds(one).equals(seconds(other))
                : symbol(one).equals(symbol(other));
    }

    private static String symbol(String unit) {
        return unit.toLowerCase(Locale.ROOT).replaceFirst("^miles?$", "mi").replaceFirst("^kilomet(er|re)s?$", "km");
    }
}
