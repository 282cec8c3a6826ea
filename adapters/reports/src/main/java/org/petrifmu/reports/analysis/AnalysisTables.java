package org.petrifmu.reports.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.numerical.NumericalMethod;
import org.petrifmu.io.text.Digits;
import org.petrifmu.reports.page.ResultTable;

/** Lays results out in tables and sentences, which the terminal and the report share. */
public final class AnalysisTables {
    public static final String STATUS = "status";

    private static final int MAX_SWEEP_NOTES = 12;

    private final AnalysisResults analysis;
    private final List<String> methods;

    public AnalysisTables(AnalysisResults analysis) {
        this.analysis = analysis;
        methods = analysis.points().stream()
                .flatMap(point -> point.methods().stream())
                .distinct()
                .toList();
    }

    /** A table for each measure of a sweep; else one for all. */
    public List<ResultTable> measures() {
        if (!analysis.sweeps().isEmpty()) {
            return analysis.measures().stream()
                    .map(measure -> measureTable(nameWithUnit(measure), List.of(measure)))
                    .toList();
        }
        if (analysis.points().size() > 1) {
            return List.of(measureTable("", analysis.measures()));
        }
        SweepPoint point = analysis.points().get(0);
        ResultTable sheet = new ResultTable(
                "", List.of("measure", "value", "unit", intervalHeading(), "relative error", "method", STATUS));
        for (Formula measure : point.measures()) {
            Estimate estimate = point.estimate(measure.name());
            sheet.add(List.of(
                    measure.name(),
                    Digits.value(estimate),
                    measure.unit(),
                    Digits.interval(estimate),
                    Digits.relativeError(estimate),
                    method(point, measure.name()),
                    status(point, estimate)));
        }
        return List.of(sheet);
    }

    /** A table without a title names the measures in its rows. */
    private ResultTable measureTable(String title, List<Formula> measures) {
        List<String> headings = keys();
        headings.add(0, "measure");
        headings.addAll(List.of("value", intervalHeading(), "relative error", "against the first", "method", STATUS));
        ResultTable sheet = new ResultTable(title, headings);
        List<SweepPoint> first = analysis.pointsOf(0);
        for (Formula measure : measures) {
            for (int i = 0; i < analysis.points().size(); i++) {
                SweepPoint point = analysis.points().get(i);
                Result result = point.result();
                if (result == null || result.measures().containsKey(measure.name())) {
                    List<String> row = keysOf(point);
                    row.add(0, title.isEmpty() ? nameWithUnit(measure) : "");
                    row.addAll(cells(point, measure.name(), first.get(i % first.size())));
                    sheet.add(row);
                }
            }
        }
        return sheet;
    }

    private List<String> cells(SweepPoint point, String measure, SweepPoint first) {
        Result result = point.result();
        if (result == null) {
            return List.of("", "", "", "", "", point.status());
        }
        Estimate estimate = point.estimate(measure);
        return List.of(
                Digits.value(estimate),
                Digits.interval(estimate),
                Digits.relativeError(estimate),
                point.model() == 0 ? "" : difference(first.estimate(measure), estimate),
                method(point, measure),
                status(point, estimate));
    }

    /** Empty where all measures have the same. */
    private String method(SweepPoint point, String measure) {
        return methods.size() > 1 ? point.methodOf(measure) : "";
    }

    public ResultTable curve(Formula formula) {
        List<String> headings = keys();
        headings.addAll(List.of("time", "value", intervalHeading()));
        ResultTable sheet = new ResultTable(nameWithUnit(formula) + " over time", headings);
        for (SweepPoint point : analysis.points()) {
            point.curve(formula.name())
                    .ifPresent(curve -> curve.times().forEach(time -> {
                        Estimate estimate = point.estimate(curve.nameAt(time));
                        List<String> row = keysOf(point);
                        String when =
                                Numbers.format(time) + " " + point.timeUnit().symbol();
                        row.addAll(List.of(when, Digits.value(estimate), Digits.interval(estimate)));
                        sheet.add(row);
                    }));
        }
        return sheet;
    }

    /** Of places and of transitions; none if they were not asked for. */
    public List<ResultTable> figures(SweepPoint point) {
        StandardFigures figures = point.figures();
        if (figures.isEmpty()) {
            return List.of();
        }
        String label = analysis.label(point);
        String span = " " + figures.span(point.timeUnit()) + (label.isEmpty() ? "" : ", " + label);
        ResultTable places = new ResultTable(
                "Places" + span, List.of("place", "mean tokens", "probability of being marked", "remark"));
        for (String place : figures.places()) {
            Estimate tokens = point.estimate(StandardFigures.tokens(place));
            Estimate marked = point.estimate(StandardFigures.marked(place));
            String remark = tokens.remark().isEmpty() && !marked.remark().isEmpty()
                    ? "the probability: " + marked.remark()
                    : tokens.remark();
            places.add(List.of(place, Digits.compact(tokens), Digits.compact(marked), remark));
        }
        ResultTable transitions = new ResultTable(
                "Transitions" + span,
                List.of("transition", "firings per " + point.timeUnit().symbol(), "remark"));
        for (String transition : figures.transitions()) {
            Estimate throughput = point.estimate(StandardFigures.throughput(transition));
            transitions.add(List.of(transition, Digits.compact(throughput), throughput.remark()));
        }
        return List.of(places, transitions);
    }

    /** What the methods say of single measures. */
    public List<String> remarks() {
        return analysis.gather(point -> point.measures().stream()
                .filter(measure -> !point.estimate(measure.name()).remark().isEmpty())
                .map(measure ->
                        measure.name() + ": " + point.estimate(measure.name()).remark())
                .toList());
    }

    /** All notes; but of a sweep, only why each point has its method and what holds for a whole model. */
    public List<String> mainNotes() {
        if (analysis.sweeps().isEmpty()) {
            return analysis.gather(SweepPoint::notes);
        }
        Map<String, Long> counts = analysis.points().stream()
                .flatMap(point -> point.notes().stream())
                .collect(Collectors.groupingBy(note -> note, Collectors.counting()));
        long common = results().count() / analysis.models().size();
        List<String> notes = analysis.gather(point -> point.notes().stream()
                .filter(note -> note.equals(point.notes().get(0)) || counts.getOrDefault(note, 0L) >= common)
                .toList());
        return notes.subList(0, Math.min(MAX_SWEEP_NOTES, notes.size()));
    }

    /** Such as {@code numerical and simulation}. */
    public String methods() {
        return String.join(" and ", methods);
    }

    /** The work that some points took, as in {@code seed 1, 4,096 replications, 10,211 firings, 0.12 s}. */
    public static String workDone(List<SweepPoint> points) {
        List<Result> results =
                points.stream().map(SweepPoint::result).filter(Objects::nonNull).toList();
        List<String> parts = new ArrayList<>();
        results.stream()
                .flatMapToLong(result -> result.states().stream())
                .max()
                .ifPresent(most -> parts.add((results.size() > 1 ? "up to " : "") + Digits.count(most) + " states"));
        long replications = results.stream().mapToLong(Result::replications).sum();
        long firings = results.stream().mapToLong(Result::firings).sum();
        if (replications > 0) {
            parts.add(Digits.count(replications) + " replications");
        }
        if (firings > 0) {
            parts.add(Digits.count(firings) + " firings");
        }
        parts.add(
                Numbers.format(points.stream().mapToDouble(SweepPoint::seconds).sum(), 2) + " s");
        return String.join(", ", parts);
    }

    public boolean sampled() {
        return methods.stream().anyMatch(method -> !method.equals(NumericalMethod.NAME));
    }

    /** What the intervals are. */
    public String intervalHeading() {
        return describeIntervals("interval");
    }

    public String intervalsInWords() {
        return describeIntervals("confidence intervals");
    }

    private String describeIntervals(String noun) {
        String confidence = Digits.percent(analysis.settings().confidence()) + " " + noun;
        boolean solved = methods.contains(NumericalMethod.NAME);
        return !sampled() ? "error bounds" : solved ? confidence + " or error bounds" : confidence;
    }

    private static String nameWithUnit(Formula formula) {
        return formula.name() + (formula.unit().isEmpty() ? "" : " [" + formula.unit() + "]");
    }

    private static String status(SweepPoint point, Estimate estimate) {
        return point.result() == null ? point.status() : estimate.converged() ? "" : "not converged";
    }

    /** Intervals that do not overlap show a difference whatever the correlation of the two estimates. */
    private static String difference(Estimate first, Estimate other) {
        double difference = other.value() - first.value();
        if (!Double.isFinite(difference)) {
            return "";
        }
        boolean apart = other.low() > first.high() || other.high() < first.low();
        return (difference > 0 ? "+" : "") + Numbers.format(difference, 2) + (apart ? "" : ", within the intervals");
    }

    private List<String> keys() {
        List<String> keys = new ArrayList<>(List.of("model"));
        analysis.sweeps().forEach(sweep -> keys.add(sweep.name()));
        return keys;
    }

    private List<String> keysOf(SweepPoint point) {
        List<String> keys = new ArrayList<>();
        keys.add(analysis.models().size() > 1 ? analysis.modelName(point.model()) : "");
        keys.addAll(point.parameters().values());
        return keys;
    }

    private Stream<Result> results() {
        return analysis.points().stream().map(SweepPoint::result).filter(Objects::nonNull);
    }
}
