package org.petrifmu.adapters.unit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The common units of vehicle and reliability work, under their usual spellings, and the conversions among them. */
public final class Units {
    /** {@code to = gain * from + offset}. */
    public record Conversion(double gain, double offset) {
        public static final Conversion NONE = new Conversion(1, 0);
    }

    /** A value v is {@code (v + shift) * numerator / denominator} in the coherent unit of its quantity. */
    private record Unit(String quantity, double numerator, double denominator, double shift) {}

    private static final Map<String, Unit> UNITS = new HashMap<>();

    /** Units that no other unit differs from by letter case alone, as mW does from MW. */
    private static final List<String> ANY_CASE = List.of(
            "s", "sec", "ms", "min", "h", "km", "km/h", "kph", "m/s", "mph", "m/s2", "W", "kW", "Wh", "kWh", "degC",
            "degF", "°C", "°F", "K", "kg", "rpm", "bar");

    static {
        define("a ratio", 1, 1, "1", "-");
        define("a ratio", 1, 100, "%", "percent");
        define("a time", 1, 1, "s", "sec", "seconds");
        define("a time", 1, 1000, "ms");
        define("a time", 60, 1, "min", "minutes");
        define("a time", 3600, 1, "h", "hr", "hours");
        define("a time", 86_400, 1, "d", "days");
        define("a rate", 1, 1, "1/s", "s-1", "Hz");
        define("a rate", 1, 3600, "1/h", "h-1");
        define("a rate", 1, 86_400, "1/d", "d-1");
        define("a rate", 1, 3600e9, "FIT");
        prefixed("a length", "m", 1);
        define("a length", 1, 100, "cm");
        define("a length", 1609.344, 1, "mi");
        define("a speed", 1, 1, "m/s", "m.s-1", "mps");
        define("a speed", 1000, 3600, "km/h", "km.h-1", "kph", "kmh");
        define("a speed", 1609.344, 3600, "mph", "mi/h");
        define("an acceleration", 1, 1, "m/s2", "m/s^2", "m/s²", "m.s-2");
        define("a mass", 1, 1, "kg");
        define("a mass", 1, 1000, "g");
        prefixed("a force", "N", 1);
        define("a torque", 1, 1, "N.m", "Nm", "N*m", "N·m", "N m");
        define("a torque", 1000, 1, "kN.m", "kNm");
        prefixed("a power", "W", 1);
        prefixed("an energy", "J", 1);
        prefixed("an energy", "Wh", 3600);
        prefixed("a voltage", "V", 1);
        prefixed("a current", "A", 1);
        prefixed("a resistance", "Ohm", 1);
        prefixed("a charge", "Ah", 3600);
        define("a charge", 1, 1, "A.s", "As");
        prefixed("a pressure", "Pa", 1);
        define("a pressure", 1e5, 1, "bar");
        define("an angle", 1, 1, "rad");
        define("an angle", Math.PI, 180, "deg", "°");
        define("an angular speed", 1, 1, "rad/s", "rad.s-1");
        define("an angular speed", Math.PI, 180, "deg/s");
        define("an angular speed", Math.PI, 30, "rpm", "rev/min");
        define("a temperature", 1, 1, "K");
        List.of("degC", "°C").forEach(name -> UNITS.put(name, new Unit("a temperature", 1, 1, 273.15)));
        List.of("degF", "°F").forEach(name -> UNITS.put(name, new Unit("a temperature", 5, 9, 459.67)));
    }

    private Units() {}

    public static boolean isKnown(String unit) {
        return UNITS.containsKey(unit);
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
        Unit source = UNITS.get(from);
        Unit target = UNITS.get(to);
        if (source == null || target == null || !source.quantity().equals(target.quantity())) {
            return Optional.empty();
        }
        double gain = (source.numerator() * target.denominator()) / (source.denominator() * target.numerator());
        return Optional.of(new Conversion(gain, gain * source.shift() - target.shift()));
    }

    /** For messages: {@code km/h (a speed)}. */
    public static String describe(String unit) {
        Unit known = UNITS.get(unit);
        return unit + " (" + (known == null ? "not a unit that petrifmu knows" : known.quantity()) + ")";
    }

    private static void prefixed(String quantity, String name, double size) {
        define(quantity, size, 1, name);
        define(quantity, size, 1000, "m" + name);
        define(quantity, size * 1e3, 1, "k" + name);
        define(quantity, size * 1e6, 1, "M" + name);
    }

    private static void define(String quantity, double numerator, double denominator, String... names) {
        for (String name : names) {
            UNITS.put(name, new Unit(quantity, numerator, denominator, 0));
        }
    }
}
