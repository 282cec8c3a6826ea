package org.petrifmu.io.unit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a unit measures, with its exponents of kg, m, s, A, K and rad. */
public enum Quantity {
    RATIO("a ratio", 0, 0, 0, 0, 0, 0),
    TIME("a time", 0, 0, 1, 0, 0, 0),
    RATE("a rate", 0, 0, -1, 0, 0, 0),
    LENGTH("a length", 0, 1, 0, 0, 0, 0),
    SPEED("a speed", 0, 1, -1, 0, 0, 0),
    ACCELERATION("an acceleration", 0, 1, -2, 0, 0, 0),
    MASS("a mass", 1, 0, 0, 0, 0, 0),
    FORCE("a force", 1, 1, -2, 0, 0, 0),
    TORQUE("a torque", 1, 2, -2, 0, 0, 0),
    POWER("a power", 1, 2, -3, 0, 0, 0),
    ENERGY("an energy", 1, 2, -2, 0, 0, 0),
    VOLTAGE("a voltage", 1, 2, -3, -1, 0, 0),
    CURRENT("a current", 0, 0, 0, 1, 0, 0),
    RESISTANCE("a resistance", 1, 2, -3, -2, 0, 0),
    CHARGE("a charge", 0, 0, 1, 1, 0, 0),
    PRESSURE("a pressure", 1, -1, -2, 0, 0, 0),
    ANGLE("an angle", 0, 0, 0, 0, 0, 1),
    ANGULAR_SPEED("an angular speed", 0, 0, -1, 0, 0, 1),
    TEMPERATURE("a temperature", 0, 0, 0, 0, 1, 0);

    private static final List<String> BASE_UNITS = List.of("kg", "m", "s", "A", "K", "rad");

    private final String phrase;

    @SuppressWarnings("ImmutableEnumChecker") // Never written to, nor handed out.
    private final int[] exponents;

    Quantity(String phrase, int... exponents) {
        this.phrase = phrase;
        this.exponents = exponents;
    }

    /** The exponents that are not zero, by base unit. */
    public Map<String, Integer> baseUnits() {
        Map<String, Integer> result = new LinkedHashMap<>();
        for (int i = 0; i < exponents.length; i++) {
            if (exponents[i] != 0) {
                result.put(BASE_UNITS.get(i), exponents[i]);
            }
        }
        return result;
    }

    /** For messages: {@code a speed}. */
    @Override
    public String toString() {
        return phrase;
    }
}
