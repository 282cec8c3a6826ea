package org.petrifmu.reports.drawing;

/** How wide text is, judged without a font: the reader's may be any sans-serif, and a server may have none. */
final class TextMetrics {
    // Font sizes in pixels, as in net.css.
    static final double NAME = 13;
    static final double HINT = 11;

    private TextMetrics() {}

    static double width(String text, double size) {
        return size * text.codePoints().mapToDouble(TextMetrics::ems).sum();
    }

    private static double ems(int c) {
        if ("iljI.,:;'|! ".indexOf(c) >= 0) {
            return 0.31;
        }
        if ("ftr()[]-/".indexOf(c) >= 0) {
            return 0.4;
        }
        if ("mwMW…".indexOf(c) >= 0 || c >= 0x2E80) {
            return 0.98;
        }
        return Character.isUpperCase(c) || "<>=+#".indexOf(c) >= 0 ? 0.74 : 0.61;
    }

    /** On one line, and cut to a number of characters. */
    static String shortened(String text, int most) {
        String line = text.strip().replaceAll("\\s+", " ");
        return line.codePointCount(0, line.length()) <= most
                ? line
                : line.substring(0, line.offsetByCodePoints(0, most - 1)).stripTrailing() + "…";
    }
}
