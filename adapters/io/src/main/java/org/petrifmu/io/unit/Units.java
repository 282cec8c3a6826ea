package org.petrifmu.io.unit;

import java.util.List;
import java.util.Optional;

/** The conversions among units that are given by name. */
public final class Units {
    /** {@code to = gain * from + offset}. */
    public record Conversion(double gain, double offset) {
        public static final Conversion NONE = new Conversion(1, 0);
    }

    /** Units that no other unit differs from by letter case alone, as mW does from MW. */
    private static final List<String> ANY_CASE = List.of(
            "s", "sec", "ms", "min", "h", "km", "km/h", "kph", "m/s", "mph", "m/s2", "W", "kW", "Wh", "kWh", "degC",
            "degF", "°C", "°F", "K", "kg", "rpm", "bar");

    private Units() {}

    /** Whether two names stand for one unit, so that a value needs no conversion. */
    public static boolean areSame(String unit, String other) {
        return conversion(unit, other).filter(Conversion.NONE::equals).isPresent();
    }

    public static boolean isKnown(String unit) {
        return Unit.named(unit).isPresent();
    }

    /** Mends the letter case of a unit where that cannot change its meaning, as in {@code KM/H}. */
    public static String respell(String unit) {
        return ANY_CASE.stream().filter(unit::equalsIgnoreCase).findFirst().orElse(unit);
    }

    /** Empty if the units measure different things, or differ and one is unknown. */
    public static Optional<Conversion> conversion(String from, String to) {
        if (from.equals(to)) {
            return Optional.of(Conversion.NONE);
        }
        Unit source = Unit.named(from).orElse(null);
        Unit target = Unit.named(to).orElse(null);
        if (source == null || target == null || !source.quantity().equals(target.quantity())) {
            return Optional.empty();
        }
        double gain = (source.numerator() * target.denominator()) / (source.denominator() * target.numerator());
        return Optional.of(new Conversion(gain, gain * source.shift() - target.shift()));
    }

    /** For messages: {@code km/h (a speed)}. */
    public static String describe(String unit) {
        Unit known = Unit.named(unit).orElse(null);
        return unit + " (" + (known == null ? "not a unit that petrifmu knows" : known.quantity()) + ")";
    }
}
