package org.petrifmu.io.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.diagnostic.Numbers;

/** An estimate in words, with no more digits than its interval supports. Bounds are rounded outwards. */
public final class Digits {
    private static final int MOST = 10;
    private static final int MOST_NEAR_ONE = 15;

    private Digits() {}

    public static String value(Estimate estimate) {
        double value = estimate.value();
        if (Double.isNaN(value)) {
            return "none";
        }
        if (Double.isInfinite(value) || estimate.low() == estimate.high()) {
            return bound(value, estimate, RoundingMode.HALF_EVEN);
        }
        // However wide the interval, the estimate keeps two digits.
        return write(value, Math.min(place(estimate), decade(value) - 1), RoundingMode.HALF_EVEN);
    }

    /** Such as {@code 0.7641 to 0.7691}. */
    public static String interval(Estimate estimate) {
        if (estimate.low() == estimate.high()) {
            return "exact";
        }
        if (Double.isNaN(estimate.low() - estimate.high())
                || (Double.isInfinite(estimate.low()) && Double.isInfinite(estimate.high()))) {
            return "unknown";
        }
        return bound(estimate.low(), estimate, RoundingMode.FLOOR) + " to "
                + bound(estimate.high(), estimate, RoundingMode.CEILING);
    }

    /** The interval's half-width against the value, rounded up; empty where that has no meaning. */
    public static String relativeError(Estimate estimate) {
        double error = (estimate.high() - estimate.low()) / 2 / Math.abs(estimate.value());
        if (!Double.isFinite(error) || error == 0) {
            return "";
        }
        return error < 1e-5 ? roundedUp(error, 1) : roundedUp(100 * error, 2) + " %";
    }

    /** For a cell that has to hold both value and interval. */
    public static String compact(Estimate estimate) {
        double reach = Math.max(estimate.high() - estimate.value(), estimate.value() - estimate.low());
        if (!Double.isFinite(estimate.value()) || reach <= 1e-6 * Math.abs(estimate.value())) {
            return value(estimate);
        }
        return reach < Math.abs(estimate.value()) / 4
                ? value(estimate) + " +- " + write(reach, place(estimate), RoundingMode.UP)
                : value(estimate) + " (" + interval(estimate) + ")";
    }

    public static String count(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }

    public static String percent(double fraction) {
        return Numbers.format(100 * fraction) + " %";
    }

    private static String roundedUp(double value, int digits) {
        return Numbers.format(BigDecimal.valueOf(value)
                .round(new MathContext(12))
                .round(new MathContext(digits, RoundingMode.UP))
                .doubleValue());
    }

    private static String bound(double bound, Estimate estimate, RoundingMode mode) {
        if (Double.isInfinite(bound)) {
            return bound > 0 ? "infinity" : "-infinity";
        }
        return estimate.low() == estimate.high()
                ? Numbers.format(bound, digitsAtMost(bound))
                : write(bound, Math.min(place(estimate), decade(bound) - 1), mode);
    }

    /** The power of ten of the last digit: that of the half-width's second one. */
    private static int place(Estimate estimate) {
        double half = (estimate.high() - estimate.low()) / 2;
        double value = DoubleStream.of(estimate.value(), estimate.low(), estimate.high())
                .filter(Double::isFinite)
                .findFirst()
                .orElse(0);
        if (!Double.isFinite(half)) {
            return decade(value) - 2;
        }
        return value == 0 ? decade(half) - 1 : Math.max(decade(half) - 1, decade(value) - digitsAtMost(value) + 1);
    }

    /** An availability of eleven nines must not print as 1. */
    private static int digitsAtMost(double value) {
        return Math.abs(1 - value) < 1e-4 ? MOST_NEAR_ONE : MOST;
    }

    private static int decade(double value) {
        return value == 0 ? 0 : (int) Math.floor(Math.log10(Math.abs(value)));
    }

    private static String write(double value, int place, RoundingMode mode) {
        BigDecimal rounded = BigDecimal.valueOf(value).setScale(-place, mode);
        if (rounded.signum() == 0) {
            return "0";
        }
        int exponent = rounded.precision() - rounded.scale() - 1;
        return exponent >= -4 && exponent < 9 && place <= 2
                ? rounded.toPlainString()
                : rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }
}
