package org.petrifmu.formats.port;

import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.io.text.Letters;

/** Which values a port takes, and the words for them. */
public final class PortValues {
    private PortValues() {}

    /** The number of a named value or a truth value; NaN for any other word. */
    public static double named(Port port, String word) {
        if (port.type() == ValueType.BOOLEAN) {
            return switch (word.toLowerCase(Locale.ROOT)) {
                case "true", "yes", "on" -> 1;
                case "false", "no", "off" -> 0;
                default -> Double.NaN;
            };
        }
        double value = Double.NaN;
        int alike = 0;
        for (Map.Entry<Integer, String> label : port.labels().entrySet()) {
            if (label.getValue().equals(word)) {
                return label.getKey();
            }
            if (Letters.areAlike(label.getValue(), word)) {
                value = label.getKey();
                alike++;
            }
        }
        return alike == 1 ? value : Double.NaN;
    }

    /** Reads an infinity as XML, YAML, C or Java writes it. */
    public static OptionalDouble infinity(String word) {
        return word.matches("(?i)[-+]?\\.?inf(inity)?")
                ? OptionalDouble.of(word.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY)
                : OptionalDouble.empty();
    }

    public static boolean fits(Port port, double value) {
        boolean inRange = Double.isFinite(value) && value >= port.min() && value <= port.max();
        return switch (port.type()) {
            case REAL -> inRange;
            case BOOLEAN -> value == 0 || value == 1;
            case INTEGER ->
                inRange
                        && (value == (int) value || (isBounded(port) && value == Math.rint(value)))
                        && (port.labels().isEmpty() || port.labels().containsKey((int) value));
        };
    }

    private static boolean isBounded(Port port) {
        return Double.isFinite(port.min()) && Double.isFinite(port.max());
    }

    /** Completes "expected ...". */
    public static String expected(Port port) {
        if (port.type() == ValueType.BOOLEAN) {
            return "true or false";
        }
        if (!port.labels().isEmpty()) {
            return "one of " + String.join(", ", port.labels().values());
        }
        return (port.type() == ValueType.INTEGER
                        ? "a whole number" + (isBounded(port) ? "" : " of 32 bits")
                        : "a number")
                + (Double.isFinite(port.min()) ? ", at least " + Numbers.format(port.min()) : "")
                + (Double.isFinite(port.max()) ? ", at most " + Numbers.format(port.max()) : "");
    }
}
