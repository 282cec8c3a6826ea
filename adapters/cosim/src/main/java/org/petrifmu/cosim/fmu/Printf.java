package org.petrifmu.cosim.fmu;

import com.sun.jna.Pointer;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.petrifmu.engine.diagnostic.Numbers;

/** Fills a C format with its arguments, without regard to widths. It stops filling where it is unsure of their order. */
final class Printf {
    private static final Pattern CONVERSION =
            Pattern.compile("%%|%[-+#0]*\\d*(?:\\.(\\d{0,6}|\\*))?(hh?|ll?|[zjt])?([diuxXcspfFeEgG])|%");

    /** No string lies in the first page; a format with an argument missing may well point there. */
    private static final long LOWEST_ADDRESS = 4096;

    private Printf() {}

    static String expand(String format, long[] integers, double[] reals) {
        StringBuilder text = new StringBuilder();
        Matcher matcher = CONVERSION.matcher(format);
        int nextInteger = 0;
        int nextReal = 0;
        boolean lost = false;
        while (matcher.find()) {
            String filled = matcher.group().equals("%%") ? "%" : matcher.group();
            String kind = matcher.group(3);
            if (kind == null || lost) {
                lost |= matcher.group().equals("%");
            } else {
                String digits = matcher.group(1);
                boolean starred = "*".equals(digits);
                boolean real = "fFeEgG".contains(kind);
                lost = nextInteger + (starred ? 1 : 0) + (real ? 0 : 1) > integers.length
                        || (real && nextReal == reals.length);
                if (!lost) {
                    int precision = digits == null
                            ? -1
                            : starred ? (int) integers[nextInteger++] : Integer.parseInt("0" + digits);
                    boolean wide = matcher.group(2) != null && !matcher.group(2).startsWith("h");
                    filled = real
                            ? Numbers.format(reals[nextReal++])
                            : fill(kind, integers[nextInteger++], wide, precision);
                }
            }
            matcher.appendReplacement(text, Matcher.quoteReplacement(filled));
        }
        return matcher.appendTail(text).toString();
    }

    private static String fill(String kind, long bits, boolean wide, int precision) {
        long unsigned = wide ? bits : Integer.toUnsignedLong((int) bits);
        return switch (kind) {
            case "s" -> bits < LOWEST_ADDRESS ? "(null)" : string(new Pointer(bits), precision);
            case "c" -> Character.toString((int) bits & 0xff);
            case "u" -> Long.toUnsignedString(unsigned);
            case "x", "X" -> Long.toHexString(unsigned);
            case "p" -> "0x" + Long.toHexString(bits);
            default -> Long.toString(wide ? bits : (int) bits);
        };
    }

    /** With a precision, the string need not end in a zero. */
    private static String string(Pointer pointer, int precision) {
        int length = 0;
        while (length != precision && pointer.getByte(length) != 0) {
            length++;
        }
        return new String(pointer.getByteArray(0, length), StandardCharsets.UTF_8);
    }
}
