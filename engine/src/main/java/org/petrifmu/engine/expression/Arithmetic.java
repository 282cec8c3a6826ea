package org.petrifmu.engine.expression;

/**
 * What each operator means. Compiled expressions call these methods, and {@code net_arithmetic.h} mirrors them.
 *
 * <p>NaN passes through comparisons and logic instead of counting as false, so that a guard on an undefined value stops
 * the run. An operand that does not matter, such as the branch not taken, may be NaN.
 */
public final class Arithmetic {
    private Arithmetic() {}

    public static double negate(double a) {
        return -a;
    }

    public static double not(double a) {
        return equal(a, 0);
    }

    public static double abs(double a) {
        return Math.abs(a);
    }

    public static double exp(double a) {
        return Math.exp(a);
    }

    public static double log(double a) {
        return Math.log(a);
    }

    public static double sqrt(double a) {
        return Math.sqrt(a);
    }

    public static double floor(double a) {
        return Math.floor(a);
    }

    public static double ceil(double a) {
        return Math.ceil(a);
    }

    public static double add(double a, double b) {
        return a + b;
    }

    public static double subtract(double a, double b) {
        return a - b;
    }

    public static double multiply(double a, double b) {
        return a * b;
    }

    public static double divide(double a, double b) {
        return a / b;
    }

    public static double power(double a, double b) {
        return b == 2 ? a * a : Math.pow(a, b);
    }

    public static double min(double a, double b) {
        return a < b ? a : a >= b ? b : Double.NaN;
    }

    public static double max(double a, double b) {
        return a > b ? a : a <= b ? b : Double.NaN;
    }

    public static double less(double a, double b) {
        return a < b ? 1 : a >= b ? 0 : Double.NaN;
    }

    public static double atMost(double a, double b) {
        return a <= b ? 1 : a > b ? 0 : Double.NaN;
    }

    public static double greater(double a, double b) {
        return less(b, a);
    }

    public static double atLeast(double a, double b) {
        return atMost(b, a);
    }

    public static double equal(double a, double b) {
        return a == b ? 1 : a < b || a > b ? 0 : Double.NaN;
    }

    public static double unequal(double a, double b) {
        return a == b ? 0 : a < b || a > b ? 1 : Double.NaN;
    }

    public static double and(double a, double b) {
        return a == 0 || b == 0 ? 0 : Double.isNaN(a) || Double.isNaN(b) ? Double.NaN : 1;
    }

    public static double or(double a, double b) {
        return Math.abs(a) > 0 || Math.abs(b) > 0 ? 1 : a == 0 && b == 0 ? 0 : Double.NaN;
    }

    public static double choose(double condition, double a, double b) {
        return condition == 0 ? b : Double.isNaN(condition) ? Double.NaN : a;
    }

    /** Reads the table that {@link LookupTable#packed()} laid out at {@code start}. */
    public static double lookUp(double x, double[] tables, int start) {
        int points = (int) tables[start];
        int low = start + 2;
        int high = low + points - 1;
        if (Double.isNaN(x)) {
            return x;
        }
        if (x <= tables[low] || x >= tables[high]) {
            return tables[(x <= tables[low] ? low : high) + points];
        }
        while (high - low > 1) {
            int middle = low + (high - low) / 2;
            if (tables[middle] <= x) {
                low = middle;
            } else {
                high = middle;
            }
        }
        double share = tables[start + 1] != 0 ? 0 : (x - tables[low]) / (tables[high] - tables[low]);
        return tables[low + points] + share * (tables[high + points] - tables[low + points]);
    }

    /** The count that a value stands for, or -1 if it is none. Rounding is forgiven, as in 0.1 * 30. */
    public static int count(double value) {
        double whole = Math.floor(value + 0.5);
        return whole >= 0 && whole <= Integer.MAX_VALUE && Math.abs(value - whole) <= 1e-9 + 1e-14 * whole
                ? (int) whole
                : -1;
    }
}
