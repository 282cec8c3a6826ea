package org.petrifmu.application.validate;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.petrifmu.application.JobResult;
import org.petrifmu.engine.Version;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.io.text.JsonOutput;
import org.petrifmu.reports.page.ResultTable;

/** The outcomes of a validation. {@code skipped} counts the slow cases left out. */
public record ValidateResult(List<Outcome> outcomes, int skipped, int runs, double seconds) implements JobResult {
    private static final List<String> HEADINGS =
            List.of("measure", "method", "reference", "ours", "allowed", "verdict", "notes");

    @Override
    public Status status() {
        return count(Verdict.MISS) > 0
                ? Status.VALIDATION_FAILED
                : count(Verdict.INCONCLUSIVE) > 0 ? Status.NOT_CONVERGED : Status.DONE;
    }

    /** How many cases have each verdict, by its key in JSON. */
    public Map<String, Long> verdicts() {
        Map<String, Long> counts = new LinkedHashMap<>();
        for (Verdict verdict : Verdict.values()) {
            counts.put(verdict.key(), count(verdict));
        }
        return counts;
    }

    private long count(Verdict verdict) {
        return outcomes.stream().filter(each -> each.verdict() == verdict).count();
    }

    @Override
    public List<String> lines() {
        List<String> notes = new ArrayList<>();
        List<List<String>> rows = new ArrayList<>(List.of(HEADINGS));
        outcomes.forEach(outcome -> rows.add(row(outcome, notes)));
        List<String> aligned = ResultTable.aligned(rows);
        Map<String, List<String>> models = new LinkedHashMap<>();
        for (int i = 0; i < outcomes.size(); i++) {
            models.computeIfAbsent(outcomes.get(i).of().model().label(), label -> new ArrayList<>(List.of(label)))
                    .add(aligned.get(i + 1));
        }
        List<String> lines = new ArrayList<>(aligned.subList(0, 1));
        models.values().forEach(lines::addAll);
        lines.add("");
        for (int i = 0; i < notes.size(); i++) {
            lines.add("[" + (i + 1) + "] " + notes.get(i));
        }
        lines.addAll(notes.isEmpty() ? List.of(totals()) : List.of("", totals()));
        return lines;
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

    @Override
    public String json() {
        ObjectNode document = JsonNodeFactory.instance.objectNode();
        document.put("version", Version.NUMBER)
                .put("passed", status() == Status.DONE)
                .put("confidence", Outcome.CONFIDENCE)
                .put("runs", runs)
                .put("seconds", seconds)
                .put("skipped", skipped);
        ObjectNode counts = document.putObject("verdicts");
        verdicts().forEach(counts::put);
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
