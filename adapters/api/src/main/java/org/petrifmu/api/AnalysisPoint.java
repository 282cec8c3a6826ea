package org.petrifmu.api;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.petrifmu.application.Value;
import org.petrifmu.application.analyze.PointResult;

/** What an {@link Analysis} found for one model at one point of a sweep. An unknown name is a {@link NetException}. */
public final class AnalysisPoint {
    private final PointResult point;

    AnalysisPoint(PointResult point) {
        this.point = point;
    }

    public String model() {
        return point.model();
    }

    /** The values of the swept parameters. */
    public Map<String, String> parameters() {
        return point.parameters();
    }

    public Estimate estimate(String measure) {
        return new Estimate(Refusals.translated(() -> point.measure(measure)));
    }

    /** What a measure is converted to or labelled with; empty if it has neither {@code as} nor {@code unit}. */
    public String unit(String measure) {
        return Refusals.translated(() -> point.unit(measure));
    }

    /** Every measure by name, in the order of their declaration. */
    public Map<String, Estimate> estimates() {
        Map<String, Value> values = new LinkedHashMap<>();
        point.measures().forEach(name -> values.put(name, point.measure(name)));
        return Estimate.ofAll(values);
    }

    /** By time, rising. */
    public Map<Double, Estimate> curve(String name) {
        return Estimate.ofAll(Refusals.translated(() -> point.curve(name)));
    }

    /** A place's mean tokens. Like the next two, it needs {@link Analysis#figures}. */
    public Estimate tokens(String place) {
        return new Estimate(Refusals.translated(() -> point.tokens(place)));
    }

    /** The probability that a place is marked. */
    public Estimate marked(String place) {
        return new Estimate(Refusals.translated(() -> point.marked(place)));
    }

    /** A transition's firings per time unit. */
    public Estimate throughput(String transition) {
        return new Estimate(Refusals.translated(() -> point.throughput(transition)));
    }

    /** By how much a system's communication step makes a measure too high; converged if that is acceptable. Empty if it was not checked. */
    public Optional<Estimate> stepError(String measure) {
        return Refusals.translated(() -> point.stepError(measure)).map(Estimate::new);
    }

    /** A step that should do, in seconds, if a system's own is too coarse. */
    public OptionalDouble suggestedStep() {
        return point.suggestedStep();
    }

    public boolean converged() {
        return point.converged();
    }

    /** The method that answered; of several, the least exact. Empty if there is no result. See {@link Estimate#method}. */
    public String method() {
        return point.method();
    }

    public List<String> notes() {
        return point.notes();
    }

    public List<String> warnings() {
        return point.warnings();
    }

    /** Why there is no result; mostly empty. */
    public List<String> errors() {
        return point.errors();
    }

    @Override
    public String toString() {
        return (parameters().isEmpty() ? "" : parameters() + " ") + method() + " " + estimates();
    }
}
