package org.petrifmu.application.study;

import java.math.BigDecimal;
import java.math.MathContext;

/** Seconds on the wall clock. */
public final class WallTime {
    private WallTime() {}

    /** From a reading of {@link System#nanoTime}. */
    public static double since(long began) {
        return (System.nanoTime() - began) / 1e9;
    }

    /** A share of the time is rounded, since a method's warning quotes it. */
    public static double rounded(double seconds) {
        return Double.isFinite(seconds) ? new BigDecimal(seconds, new MathContext(3)).doubleValue() : seconds;
    }
}
