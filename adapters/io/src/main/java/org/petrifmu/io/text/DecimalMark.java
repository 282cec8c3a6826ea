package org.petrifmu.io.text;

import com.fasterxml.jackson.core.io.NumberInput;
import java.util.regex.Pattern;

/** A way of writing numbers: one of point and comma marks the decimals, and the other may group thousands. */
public enum DecimalMark {
    POINT('.', ','),
    COMMA(',', '.');

    private final char mark;
    private final Pattern grouped;

    DecimalMark(char mark, char group) {
        this.mark = mark;
        grouped = Pattern.compile("[-+]?[1-9]\\d{0,2}([" + group + "'’ \u202f]\\d{3}){1,6}([" + mark + "]\\d*)?");
    }

    /** NaN unless the text is a finite number written this way. */
    public double parse(String text) {
        String signed = text.replace('\u2212', '-');
        double value = parsePlain(signed);
        if (!Double.isNaN(value)
                || !mayBeGrouped(signed)
                || !grouped.matcher(signed).matches()) {
            return value;
        }
        StringBuilder digits = new StringBuilder();
        signed.chars()
                .filter(c -> c == mark || c == '-' || (c >= '0' && c <= '9'))
                .forEach(digits::appendCodePoint);
        return parsePlain(digits.toString());
    }

    /** As {@link #parse}, without groups of thousands. It scans by hand, since a pattern takes several times as long. */
    public double parsePlain(String text) {
        int first = skipSign(text, 0);
        int end = skipDigits(text, first);
        boolean hasMark = end < text.length() && text.charAt(end) == mark;
        end = hasMark ? skipDigits(text, end + 1) : end;
        boolean sound = end - first > (hasMark ? 1 : 0);
        if (end < text.length() && Character.toLowerCase(text.charAt(end)) == 'e') {
            int exponent = skipSign(text, end + 1);
            end = skipDigits(text, exponent);
            sound &= end > exponent;
        }
        double value =
                sound && end == text.length() ? NumberInput.parseDouble(text.replace(mark, '.'), true) : Double.NaN;
        return Double.isFinite(value) ? value : Double.NaN;
    }

    public static boolean isNumber(String text) {
        return !Double.isNaN(POINT.parse(text)) || !Double.isNaN(COMMA.parse(text));
    }

    private static boolean mayBeGrouped(String text) {
        int gap = skipDigits(text, skipSign(text, 0));
        return gap <= 4 && skipDigits(text, gap + 1) == gap + 4;
    }

    private static int skipSign(String text, int at) {
        return at < text.length() && (text.charAt(at) == '-' || text.charAt(at) == '+') ? at + 1 : at;
    }

    private static int skipDigits(String text, int from) {
        int at = from;
        while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
            at++;
        }
        return at;
    }
}
