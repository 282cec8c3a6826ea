package org.petrifmu.engine.statistics;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.special.Erf;

/**
 * Quantiles of the standard normal and of Student's t distribution at (1 + c) / 2: the factors of two-sided intervals with a confidence c
 * strictly between 0 and 1. The normal one is sqrt(2) erfinv(c). Student's takes from 1 to 4096 degrees of freedom, rounded down, so from
 * 1 on it is never too small.
 */
public final class Quantiles {
    private record Key(double confidence, long freedom) {}

    private static final Map<Key, Double> STUDENT = new ConcurrentHashMap<>();

    private Quantiles() {}

    public static double normal(double confidence) {
        return Math.sqrt(2) * Erf.erfInv(confidence);
    }

    /** The degrees of freedom are rounded down, coarsely where that is of little account, so few roots are sought. */
    public static double student(double confidence, double freedom) {
        long whole = (long) Math.max(1, Math.min(freedom, 4096));
        Key key = new Key(confidence, whole < 64 ? whole : Long.highestOneBit(whole));
        return STUDENT.computeIfAbsent(
                key,
                absent -> new TDistribution(null, (double) key.freedom())
                        .inverseCumulativeProbability((1 + confidence) / 2));
    }
}
