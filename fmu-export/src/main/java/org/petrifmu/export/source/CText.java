package org.petrifmu.export.source;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Literals for generated C. A user's text enters the code through {@link #string} alone, and never in a comment. */
public final class CText {
    /** C99 promises string literals of 4,095 characters. */
    private static final int MAX_BYTES = 4000;

    private CText() {}

    /** UTF-8, with all but plain ASCII in octal; that also defuses trigraphs. */
    public static String string(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        StringBuilder literal = new StringBuilder("\"");
        for (int i = 0; i < Math.min(bytes.length, MAX_BYTES); i++) {
            int c = bytes[i] & 0xFF;
            if (c < ' ' || c > '~' || c == '"' || c == '\\' || c == '?') {
                literal.append(String.format(Locale.ROOT, "\\%03o", c));
            } else {
                literal.append((char) c);
            }
        }
        return literal.append('"').toString();
    }

    /** A macro for each number. */
    public static String defines(String prefix, Map<String, ?> numbers) {
        return numbers.entrySet().stream()
                .map(number -> "#define " + prefix + number.getKey() + " " + number.getValue() + "\n")
                .collect(Collectors.joining());
    }

    /** The shortest decimal that reads back as this double; {@code Double.toString} differs between Java releases. */
    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "NAN" : value > 0 ? "HUGE_VAL" : "-HUGE_VAL";
        }
        if (value == Math.rint(value) && Math.abs(value) < 1e15) {
            return (Math.copySign(1, value) < 0 ? "-" : "") + (long) Math.abs(value) + ".0";
        }
        BigDecimal exact = new BigDecimal(value);
        String text = "";
        for (int digits = 15; text.isEmpty() || Double.parseDouble(text) != value; digits++) {
            text = exact.round(new MathContext(digits)).stripTrailingZeros().toString();
        }
        return text.contains(".") || text.contains("E") ? text.replace('E', 'e') : text + ".0";
    }
}
