package org.petrifmu.io.unit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A common unit of vehicle and reliability work. A value v is {@code (v + shift) * numerator / denominator} in the
 * coherent SI unit of its quantity.
 */
public record Unit(Quantity quantity, double numerator, double denominator, double shift) {
    private static final Map<String, Unit> UNITS = new HashMap<>();

    static {
        define(Quantity.RATIO, 1, 1, "1", "-");
        define(Quantity.RATIO, 1, 100, "%", "percent");
        define(Quantity.TIME, 1, 1, "s", "sec", "seconds");
        define(Quantity.TIME, 1, 1000, "ms");
        define(Quantity.TIME, 60, 1, "min", "minutes");
        define(Quantity.TIME, 3600, 1, "h", "hr", "hours");
        define(Quantity.TIME, 86_400, 1, "d", "days");
        define(Quantity.RATE, 1, 1, "1/s", "s-1", "Hz");
        define(Quantity.RATE, 1, 60, "1/min", "min-1");
        define(Quantity.RATE, 1, 3600, "1/h", "h-1");
        define(Quantity.RATE, 1, 86_400, "1/d", "d-1");
        define(Quantity.RATE, 1, 3600e9, "FIT");
        prefixed(Quantity.LENGTH, "m", 1);
        define(Quantity.LENGTH, 1, 100, "cm");
        define(Quantity.LENGTH, 1609.344, 1, "mi");
        define(Quantity.SPEED, 1, 1, "m/s", "m.s-1", "mps");
        define(Quantity.SPEED, 1000, 3600, "km/h", "km.h-1", "kph", "kmh");
        define(Quantity.SPEED, 1609.344, 3600, "mph", "mi/h");
        define(Quantity.ACCELERATION, 1, 1, "m/s2", "m/s^2", "m/s²", "m.s-2");
        define(Quantity.MASS, 1, 1, "kg");
        define(Quantity.MASS, 1, 1000, "g");
        prefixed(Quantity.FORCE, "N", 1);
        define(Quantity.TORQUE, 1, 1, "N.m", "Nm", "N*m", "N·m", "N m");
        define(Quantity.TORQUE, 1000, 1, "kN.m", "kNm");
        prefixed(Quantity.POWER, "W", 1);
        prefixed(Quantity.ENERGY, "J", 1);
        prefixed(Quantity.ENERGY, "Wh", 3600);
        prefixed(Quantity.VOLTAGE, "V", 1);
        prefixed(Quantity.CURRENT, "A", 1);
        prefixed(Quantity.RESISTANCE, "Ohm", 1);
        prefixed(Quantity.CHARGE, "Ah", 3600);
        define(Quantity.CHARGE, 1, 1, "A.s", "As");
        prefixed(Quantity.PRESSURE, "Pa", 1);
        define(Quantity.PRESSURE, 1e5, 1, "bar");
        define(Quantity.ANGLE, 1, 1, "rad");
        define(Quantity.ANGLE, Math.PI, 180, "deg", "°");
        define(Quantity.ANGULAR_SPEED, 1, 1, "rad/s", "rad.s-1");
        define(Quantity.ANGULAR_SPEED, Math.PI, 180, "deg/s");
        define(Quantity.ANGULAR_SPEED, Math.PI, 30, "rpm", "rev/min");
        define(Quantity.TEMPERATURE, 1, 1, "K");
        List.of("degC", "°C").forEach(name -> UNITS.put(name, new Unit(Quantity.TEMPERATURE, 1, 1, 273.15)));
        List.of("degF", "°F").forEach(name -> UNITS.put(name, new Unit(Quantity.TEMPERATURE, 5, 9, 459.67)));
    }

    /** The unit that has this among its usual spellings. */
    public static Optional<Unit> named(String name) {
        return Optional.ofNullable(UNITS.get(name));
    }

    BaseUnit baseUnit() {
        double factor = numerator / denominator;
        return new BaseUnit(quantity.baseUnits(), factor, factor * shift);
    }

    private static void prefixed(Quantity quantity, String name, double size) {
        define(quantity, size, 1, name);
        define(quantity, size, 1000, "m" + name);
        define(quantity, size * 1e3, 1, "k" + name);
        define(quantity, size * 1e6, 1, "M" + name);
    }

    private static void define(Quantity quantity, double numerator, double denominator, String... names) {
        for (String name : names) {
            UNITS.put(name, new Unit(quantity, numerator, denominator, 0));
        }
    }
}
