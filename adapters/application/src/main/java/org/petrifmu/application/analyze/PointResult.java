package org.petrifmu.application.analyze;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.petrifmu.application.RefusedException;
import org.petrifmu.application.Value;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.StepErrors;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.reports.analysis.Curve;
import org.petrifmu.reports.analysis.Formula;
import org.petrifmu.reports.analysis.StandardFigures;
import org.petrifmu.reports.analysis.SweepPoint;

/** One model at one point of a sweep, as a front sees it. */
public final class PointResult {
    private final String model;
    private final SweepPoint point;

    PointResult(String model, SweepPoint point) {
        this.model = model;
        this.point = point;
    }

    public String model() {
        return model;
    }

    public Map<String, String> parameters() {
        return Collections.unmodifiableMap(point.parameters());
    }

    /** Empty without a result. */
    public String method() {
        return point.result() == null ? "" : point.result().method();
    }

    public boolean converged() {
        return point.converged();
    }

    public List<String> measures() {
        return point.measures().stream().map(Formula::name).toList();
    }

    public Value measure(String name) {
        return known("measure", name, measures(), name);
    }

    public String unit(String measure) {
        return point.measures().stream()
                .filter(each -> each.name().equals(measure))
                .findFirst()
                .orElseThrow(() -> refusal("measure", measure, measures()))
                .unit();
    }

    /** By time. */
    public Map<Double, Value> curve(String name) {
        Curve curve = point.curve(name)
                .orElseThrow(() -> refusal(
                        "curve",
                        name,
                        point.curves().stream()
                                .map(each -> each.formula().name())
                                .toList()));
        Map<Double, Value> values = new LinkedHashMap<>();
        curve.times().forEach(time -> values.put(time, value(curve.nameAt(time))));
        return values;
    }

    public Value tokens(String place) {
        return known("figure of a place", place, point.figures().places(), StandardFigures.tokens(place));
    }

    public Value marked(String place) {
        return known("figure of a place", place, point.figures().places(), StandardFigures.marked(place));
    }

    public Value throughput(String transition) {
        return known(
                "figure of a transition",
                transition,
                point.figures().transitions(),
                StandardFigures.throughput(transition));
    }

    /** Empty unless a system's step was checked for this measure. */
    public Optional<Value> stepError(String measure) {
        String method = measure(measure).method();
        return stepErrors().map(found -> found.errors().get(measure)).map(error -> Value.of(error, method));
    }

    /** In seconds; empty unless a system's step is too coarse. */
    public OptionalDouble suggestedStep() {
        return stepErrors().stream()
                .mapToDouble(StepErrors::suggestedStep)
                .filter(Double::isFinite)
                .findFirst();
    }

    private Optional<StepErrors> stepErrors() {
        return Optional.ofNullable(point.result()).map(Result::stepErrors);
    }

    public List<String> notes() {
        return point.notes();
    }

    public List<String> warnings() {
        return point.warnings();
    }

    /** Why there is no result. */
    public List<String> errors() {
        return point.errors();
    }

    private Value known(String kind, String name, List<String> names, String key) {
        if (!names.contains(name)) {
            throw refusal(kind, name, names);
        }
        return value(key);
    }

    private Value value(String key) {
        return Value.of(point.estimate(key), point.methodOf(key));
    }

    private RefusedException refusal(String kind, String name, List<String> names) {
        return point.errors().isEmpty()
                ? RefusedException.unknown(kind, name, names)
                : RefusedException.of(
                        Code.MISSING, "", "this point has no result: " + String.join("; ", point.errors()));
    }
}
