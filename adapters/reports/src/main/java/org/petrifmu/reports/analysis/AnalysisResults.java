package org.petrifmu.reports.analysis;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.diagnostic.Diagnostic;

/**
 * The results of all models at all points of a sweep.
 *
 * @param models as the user named them
 * @param method as it was asked for
 * @param errorGoal whether a simulation was held to the error of the settings
 * @param points by model, then in the order of the grid
 * @param warnings about the files
 */
public record AnalysisResults(
        List<String> models,
        String method,
        Settings settings,
        boolean errorGoal,
        List<Sweep> sweeps,
        List<SweepPoint> points,
        List<Diagnostic> warnings) {
    public static final String NOT_CONVERGED =
            "The accuracy that was asked for was not reached; what is marked as not converged is a best estimate.";

    /** The same for one model alone, without the warnings. */
    AnalysisResults only(int model) {
        return new AnalysisResults(models, method, settings, errorGoal, sweeps, pointsOf(model), List.of());
    }

    public boolean converged() {
        return points.stream().allMatch(SweepPoint::converged);
    }

    /** Says how far a sweep has come, if a stop kept it from some of its points. */
    public Optional<String> shortfall() {
        long missed = points.stream()
                .filter(point -> point.result() == null && !point.failed())
                .count();
        return missed == 0 || points.size() == 1
                ? Optional.empty()
                : Optional.of("Of " + points.size() + " points, "
                        + points.stream().filter(SweepPoint::converged).count() + " converged and " + missed
                        + " were not reached; those are marked as not run.");
    }

    public boolean failed() {
        return points.stream().anyMatch(SweepPoint::failed);
    }

    public double seconds() {
        return points.stream().mapToDouble(SweepPoint::seconds).sum();
    }

    public List<SweepPoint> pointsOf(int model) {
        return points.stream().filter(point -> point.model() == model).toList();
    }

    public Optional<ModelOutline> outline(int model) {
        return points.stream()
                .filter(point -> point.model() == model)
                .map(SweepPoint::outline)
                .filter(Objects::nonNull)
                .findFirst();
    }

    /** The model's name, or its file where that does not tell it from the others. */
    public String modelName(int model) {
        Optional<String> name = outline(model).map(ModelOutline::name);
        boolean shared = IntStream.range(0, models.size())
                .anyMatch(other ->
                        other != model && outline(other).map(ModelOutline::name).equals(name));
        String source = models.get(model);
        boolean twice = models.stream().filter(source::equals).count() > 1;
        return name.filter(own -> !shared).orElse(twice ? source + " (" + (model + 1) + ")" : source);
    }

    /** Whether a parameter of a model has another value at some point, as one that follows from a swept one does. */
    public boolean varies(int model, ModelOutline.Setting setting) {
        return pointsOf(model).stream()
                .map(SweepPoint::outline)
                .anyMatch(outline -> outline != null && !outline.parameters().contains(setting));
    }

    /** Each name once, as the first point that has it defines it. */
    public List<Formula> measures() {
        return distinct(points.stream().flatMap(point -> point.measures().stream()));
    }

    public List<Formula> curves() {
        return distinct(
                points.stream().flatMap(point -> point.curves().stream()).map(Curve::formula));
    }

    /** What tells a point from the others; empty if there are none. */
    public String label(SweepPoint point) {
        return label(point, "");
    }

    /** The same without one parameter: what tells apart the lines of a chart over that parameter. */
    public String label(SweepPoint point, String except) {
        Stream<String> values = point.parameters().entrySet().stream()
                .filter(entry -> !entry.getKey().equals(except))
                .map(entry -> entry.getKey() + " = " + entry.getValue());
        return Stream.concat(models.size() > 1 ? Stream.of(modelName(point.model())) : Stream.empty(), values)
                .collect(Collectors.joining(", "));
    }

    /** Each sentence once; it names the points that it holds for, unless that is all of them. */
    public List<String> gather(Function<SweepPoint, List<String>> sentences) {
        Map<String, List<SweepPoint>> holders = new LinkedHashMap<>();
        for (SweepPoint point : points) {
            sentences.apply(point).stream()
                    .distinct()
                    .forEach(text -> holders.computeIfAbsent(text, key -> new ArrayList<>())
                            .add(point));
        }
        List<String> gathered = new ArrayList<>();
        holders.forEach((text, some) -> {
            String where = some.stream().limit(3).map(this::label).collect(Collectors.joining("; "))
                    + (some.size() > 3 ? " and " + (some.size() - 3) + " more" : "");
            int model = some.get(0).model();
            boolean wholeModel = some.size() == points.size() / models.size()
                    && some.get(some.size() - 1).model() == model;
            gathered.add(
                    some.size() == points.size() ? text : "[" + (wholeModel ? modelName(model) : where) + "] " + text);
        });
        return gathered;
    }

    private static List<Formula> distinct(Stream<Formula> formulas) {
        Map<String, Formula> first = new LinkedHashMap<>();
        formulas.forEach(formula -> first.putIfAbsent(formula.name(), formula));
        return List.copyOf(first.values());
    }
}
