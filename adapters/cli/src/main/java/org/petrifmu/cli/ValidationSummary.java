package org.petrifmu.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.petrifmu.application.validate.Case;
import org.petrifmu.application.validate.Outcome;
import org.petrifmu.application.validate.Verdict;
import org.petrifmu.engine.Version;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.io.text.JsonOutput;

/** The outcomes of {@code petrifmu validate}, as a table or as JSON. {@code skipped} counts the slow cases left out. */
record ValidationSummary(List<Outcome> outcomes, int skipped, int runs, double seconds) {
    private static final List<String> HEADINGS =
            List.of("measure", "method", "reference", "ours", "allowed", "verdict", "notes");

    long count(Verdict verdict) {
        return outcomes.stream().filter(each -> each.verdict() == verdict).count();
    }

    void print(PrintWriter out) {
        List<String> notes = new ArrayList<>();
        Map<String, List<List<String>>> models = new LinkedHashMap<>();
        int[] widths = HEADINGS.stream().mapToInt(String::length).toArray();
        for (Outcome outcome : outcomes) {
            List<String> row = row(outcome, notes);
            Arrays.setAll(widths, i -> Math.max(widths[i], row.get(i).length()));
            models.computeIfAbsent(outcome.of().model().label(), label -> new ArrayList<>())
                    .add(row);
        }
        out.println(line(HEADINGS, widths));
        models.forEach((label, rows) -> {
            out.println(Messages.printable(label));
            rows.forEach(row -> out.println(line(row, widths)));
        });
        out.println();
        for (int i = 0; i < notes.size(); i++) {
            out.println(Messages.printable("[" + (i + 1) + "] " + notes.get(i)));
        }
        out.println((notes.isEmpty() ? "" : System.lineSeparator()) + totals());
    }

    private String totals() {
        String counts = Arrays.stream(Verdict.values())
                .filter(verdict -> verdict == Verdict.PASS || verdict == Verdict.MISS || count(verdict) > 0)
                .map(verdict -> count(verdict) + " " + verdict.words())
                .collect(Collectors.joining(", "));
        return counts + " (" + Numbers.count(runs, "run") + ", " + Numbers.format(seconds, 3) + " s)."
                + (skipped == 0 ? "" : " --all adds " + skipped + " more.");
    }

    private static List<String> row(Outcome outcome, List<String> notes) {
        Estimate ours = outcome.ours();
        boolean failed = outcome.verdict() == Verdict.MISS || outcome.verdict() == Verdict.INCONCLUSIVE;
        return List.of(
                outcome.of().quantity().replaceAll("\\s+", " "),
                outcome.method(),
                Numbers.format(outcome.of().reference().value()),
                ours == null ? "-" : Numbers.format(ours.value(), digits(ours)),
                Double.isNaN(outcome.allowed()) ? "-" : Numbers.format(outcome.allowed(), 2),
                failed
                        ? outcome.verdict().words().toUpperCase(Locale.ROOT)
                        : outcome.verdict().words(),
                mark(outcome.of().reference().source(), notes) + mark(outcome.note(), notes));
    }

    /** Those that the interval leaves standing, and two more. */
    private static int digits(Estimate estimate) {
        double known = Math.log10(Math.abs(estimate.value()) / (estimate.high() - estimate.low()));
        return Double.isNaN(known) ? 10 : (int) Math.max(3, Math.min(10, Math.ceil(known) + 2));
    }

    private static String mark(String note, List<String> notes) {
        if (note.isEmpty()) {
            return "";
        }
        if (!notes.contains(note)) {
            notes.add(note);
        }
        return "[" + (notes.indexOf(note) + 1) + "]";
    }

    private static String line(List<String> cells, int[] widths) {
        StringBuilder line = new StringBuilder();
        for (int i = 0; i < widths.length; i++) {
            line.append("  ")
                    .append(cells.get(i))
                    .append(" ".repeat(widths[i] - cells.get(i).length()));
        }
        return Messages.printable(line.toString().stripTrailing());
    }

    String json() {
        ObjectNode document = JsonNodeFactory.instance.objectNode();
        document.put("version", Version.NUMBER)
                .put("passed", count(Verdict.MISS) + count(Verdict.INCONCLUSIVE) == 0)
                .put("confidence", Outcome.CONFIDENCE)
                .put("runs", runs)
                .put("seconds", seconds)
                .put("skipped", skipped);
        ObjectNode counts = document.putObject("verdicts");
        for (Verdict verdict : Verdict.values()) {
            counts.put(verdict.key(), count(verdict));
        }
        ArrayNode cases = document.putArray("cases");
        outcomes.forEach(outcome -> describe(outcome, cases.addObject()));
        return JsonOutput.of(document);
    }

    private static void describe(Outcome outcome, ObjectNode item) {
        Case of = outcome.of();
        Estimate ours = outcome.ours();
        ObjectNode set = item.put("model", of.model().name()).putObject("set");
        of.model().set().forEach((name, value) -> set.put(name, value.value()));
        item.put("measure", of.quantity())
                .put("method", outcome.method())
                .put("seed", of.effort().seed())
                .put("expected", of.reference().value())
                .put("standard_error", of.reference().standardError());
        put(item, "value", ours == null ? Double.NaN : ours.value());
        put(item, "low", ours == null ? Double.NaN : ours.low());
        put(item, "high", ours == null ? Double.NaN : ours.high());
        put(item, "allowed", outcome.allowed());
        item.put("verdict", outcome.verdict().key())
                .put("source", of.reference().source())
                .put("note", outcome.note());
    }

    private static void put(ObjectNode item, String key, double value) {
        if (Double.isFinite(value)) {
            item.put(key, value);
        } else {
            item.putNull(key);
        }
    }
}
