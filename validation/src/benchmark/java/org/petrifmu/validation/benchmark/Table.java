package org.petrifmu.validation.benchmark;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;

/** The results, as Markdown. Each row also goes to standard error as it comes. */
final class Table {
    private final List<String> rows = new ArrayList<>();
    private final List<String> appendices = new ArrayList<>();
    private boolean failures;

    /** Adds its rows when it has checked its answer. */
    interface Measurement {
        void run() throws IOException;
    }

    /** A bound on a ratio, or none. */
    record Goal(double least, double most) {
        static final Goal NONE = new Goal(0, Double.POSITIVE_INFINITY);

        static Goal atLeast(double least) {
            return new Goal(least, Double.POSITIVE_INFINITY);
        }

        static Goal atMost(double most) {
            return new Goal(0, most);
        }

        String verdict(double ratio) {
            return equals(NONE)
                    ? ""
                    : (least > 0 ? "at least " + digits(least) : "at most " + digits(most))
                            + (ratio >= least && ratio <= most ? ": met" : ": **missed**");
        }
    }

    /** A measurement that fails or is wrong gives a row that says so, and no figure. */
    void attempt(String what, Measurement measurement) {
        try {
            measurement.run();
        } catch (IOException | RuntimeException e) {
            failures = true;
            e.printStackTrace();
            add(
                    what,
                    "**failed**: "
                            + String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
        }
    }

    void add(String what, String result) {
        row(what, result, "", "");
    }

    void add(String what, String result, double ratio, String base, Goal goal) {
        row(what, result, digits(ratio) + " × " + base, goal.verdict(ratio));
    }

    /** Markdown that does not fit the table's columns. */
    void append(String markdown) {
        appendices.add(markdown);
    }

    private void row(String... cells) {
        String row = "| " + String.join(" | ", cells) + " |";
        System.err.println("  " + row);
        rows.add(row);
    }

    boolean hasFailures() {
        return failures;
    }

    static String digits(double value) {
        return new BigDecimal(value)
                .round(new MathContext(3))
                .stripTrailingZeros()
                .toPlainString();
    }

    @Override
    public String toString() {
        List<String> blocks = new ArrayList<>(appendices);
        if (!rows.isEmpty()) {
            blocks.add(0, "| Measurement | Result | Ratio | Goal |\n|---|---|---|---|\n" + String.join("\n", rows));
        }
        return String.join("\n\n", blocks);
    }
}
