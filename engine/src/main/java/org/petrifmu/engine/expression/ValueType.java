package org.petrifmu.engine.expression;

import org.petrifmu.engine.diagnostic.Numbers;

/** The type of a signal. Named values travel as integers, since some importers drop enumerations. */
public enum ValueType {
    REAL("a finite number"),
    INTEGER("a whole number of 32 bits"),
    BOOLEAN("true or false");

    private final String words;

    ValueType(String words) {
        this.words = words;
    }

    public boolean holds(double value) {
        return switch (this) {
            case REAL -> Double.isFinite(value);
            case INTEGER -> value == (int) value;
            case BOOLEAN -> value == 0 || value == 1;
        };
    }

    /** Follows the name of the signal: "is 0.5, but must be ...". */
    public String refusal(double value) {
        return "is " + Numbers.format(value) + ", but must be " + words;
    }
}
