package org.petrifmu.engine.statistics;

/** A value between two bounds, which may be infinite. The value is NaN where there is none. */
public record Interval(double value, double low, double high) {
    public static final Interval UNKNOWN = between(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    public static final Interval NOT_NEGATIVE = between(0, Double.POSITIVE_INFINITY);
    public static final Interval UNIT = between(0, 1);

    public static Interval exactly(double value) {
        return new Interval(value, value, value);
    }

    public static Interval between(double low, double high) {
        return new Interval(Double.NaN, low, high);
    }

    public Interval withValue(double other) {
        return new Interval(other, low, high);
    }

    public boolean isPoint() {
        return low == high;
    }

    public boolean isBounded() {
        return Double.isFinite(high - low);
    }

    public boolean contains(double x) {
        return low <= x && x <= high;
    }

    /** The half-width over the value's size; infinite where that is undefined. */
    public double relativeError() {
        double error = isPoint() ? 0 : (high - low) / 2 / Math.abs(value);
        return Double.isNaN(error) ? Double.POSITIVE_INFINITY : error;
    }

    /** Cut down to a range, but never so far that the value lies outside. */
    public Interval within(Interval range) {
        return new Interval(
                value, Math.min(value, Math.max(low, range.low)), Math.max(value, Math.min(high, range.high)));
    }
}
