package org.petrifmu.adapters.table;

import java.util.regex.Pattern;

/** A way of writing numbers: one of point and comma marks the decimals, and the other may group thousands. */
public enum DecimalMark {
    POINT('.', ','),
    COMMA(',', '.');

    private static final Pattern GROUPING = Pattern.compile("[^-+0-9eE.]");

    private final char mark;
    private final char group;
    private final Pattern plain;
    private final Pattern grouped;

    DecimalMark(char mark, char group) {
        this.mark = mark;
        this.group = group;
        String decimals = "[" + mark + "]\\d*";
        plain = Pattern.compile("[-+]?(\\d+(" + decimals + ")?|[" + mark + "]\\d+)([eE][-+]?\\d+)?");
        grouped = Pattern.compile("[-+]?[1-9]\\d{0,2}([" + group + "'’ \u00a0\u202f]\\d{3}){1,6}(" + decimals + ")?");
    }

    /** NaN unless the text is a finite number written this way. */
    public double parse(String text) {
        String digits = text.replace('\u2212', '-');
        if (plain.matcher(digits).matches()) {
            digits = digits.replace(mark, '.');
        } else if (grouped.matcher(digits).matches()) {
            digits = digits.replace(String.valueOf(group), "").replace(mark, '.');
            digits = GROUPING.matcher(digits).replaceAll("");
        } else {
            return Double.NaN;
        }
        double value = Double.parseDouble(digits);
        return Double.isFinite(value) ? value : Double.NaN;
    }

    /** As {@link #parse}, without groups of thousands. */
    public double parsePlain(String text) {
        return plain.matcher(text).matches() ? parse(text) : Double.NaN;
    }

    static boolean isNumber(String text) {
        return !Double.isNaN(POINT.parse(text)) || !Double.isNaN(COMMA.parse(text));
    }
}
