package org.petrifmu.engine.diagnostic;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers for people to read, the same in every locale. */
public final class Numbers {
    private Numbers() {}

    /** Such as {@code 1 place} or {@code 2 places}, for a noun whose plural adds an s. */
    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    /** Ten significant digits at most, without trailing zeros. */
    public static String format(double value) {
        return format(value, 10);
    }

    public static String format(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        return exponent >= -4 && exponent < 12
                ? rounded.toPlainString()
                : rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
    }
}
