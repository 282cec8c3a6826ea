package org.petrifmu.io.text;

/** The one way for text into a CSV file. */
public final class CsvCell {
    private CsvCell() {}

    /** An apostrophe keeps a spreadsheet from running text as a formula, even if it splits the row at semicolons. */
    public static String of(String text) {
        String safe = Letters.replace(text, Letters::isUnsafe, ' ').replaceAll("(^|;)(?=[\\s\"]*[-=+@])", "$1'");
        return safe.matches("[^,;\"]*") ? safe : '"' + safe.replace("\"", "\"\"") + '"';
    }

    /** Takes those apostrophes out again. */
    public static String unguarded(String cell) {
        return cell.replaceAll("(^|;)'(?=[\\s\"]*[-=+@])", "$1");
    }
}
