package org.petrifmu.engine.net;

import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.expression.Arithmetic;

/** The values that a number in a net may take, checked on reading where they are known and else in the run. */
public enum Range {
    FINITE("a finite number"),
    NOT_NEGATIVE("finite and not negative"),
    COUNT("a whole number from 0 to " + Integer.MAX_VALUE),
    CONDITION("true or false");

    private final String words;

    Range(String words) {
        this.words = words;
    }

    public boolean contains(double value) {
        return switch (this) {
            case FINITE -> Double.isFinite(value);
            case NOT_NEGATIVE -> value >= 0 && value < Double.POSITIVE_INFINITY;
            case COUNT -> Arithmetic.count(value) >= 0;
            case CONDITION -> !Double.isNaN(value);
        };
    }

    /** Follows the name of the number: "is -1, but must be ...". */
    public String refusal(double value) {
        return "is " + Numbers.format(value) + ", but must be " + words;
    }

    /** The same for a value outside its declared bounds. */
    public static String refusal(double value, double min, double max) {
        return "is " + Numbers.format(value) + ", but must be "
                + (value < min ? "at least " + Numbers.format(min) : "at most " + Numbers.format(max));
    }
}
