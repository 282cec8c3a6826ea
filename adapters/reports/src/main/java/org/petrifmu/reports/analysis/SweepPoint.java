package org.petrifmu.reports.analysis;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.expression.TimeQuantity;
import org.petrifmu.engine.net.TimeUnit;
import org.petrifmu.io.text.ValueList;

/**
 * One model at one point of a sweep. It has either a result or errors.
 *
 * @param model its position among the requests
 * @param parameters the swept values
 * @param outline null if the model is invalid at this point, or was not reached
 * @param errors why there is no result
 * @param failed whether the input is invalid, as opposed to the time limit too short
 * @param seconds of the analysis alone
 */
public record SweepPoint(
        int model,
        Map<String, String> parameters,
        @Nullable ModelOutline outline,
        @Nullable Result result,
        List<String> errors,
        boolean failed,
        double seconds) {

    public boolean converged() {
        return result != null && result.converged();
    }

    /** Without a value if there is no such result. */
    public Estimate estimate(String name) {
        return result == null ? Estimate.NONE : result.measures().getOrDefault(name, Estimate.NONE);
    }

    /** The method that gave a measure, a point of a curve or a figure; empty without a result. */
    public String methodOf(String name) {
        return result == null ? "" : result.methodOf(name);
    }

    /** Each once, in the order of the measures. */
    public List<String> methods() {
        return result == null
                ? List.of()
                : result.measures().keySet().stream()
                        .map(result::methodOf)
                        .distinct()
                        .toList();
    }

    public List<Formula> measures() {
        return outline == null ? List.of() : outline.measures();
    }

    /** A swept value as a number in the model's unit, even if it was given as a quantity; NaN if it is none. */
    public double number(String parameter) {
        String given = parameters.getOrDefault(parameter, "");
        Optional<TimeQuantity> quantity = TimeQuantity.withUnit(given);
        if (quantity.isEmpty() || outline == null) {
            return ValueList.number(given);
        }
        if (outline.kind().equals("net")) {
            return quantity.get().in(outline.timeUnit().seconds());
        }
        return outline.parameters().stream()
                .filter(setting -> setting.name().equals(parameter))
                .mapToDouble(setting -> ValueList.number(setting.value()))
                .findFirst()
                .orElse(Double.NaN);
    }

    public List<Curve> curves() {
        return outline == null ? List.of() : outline.curves();
    }

    public Optional<Curve> curve(String name) {
        return curves().stream()
                .filter(curve -> curve.formula().name().equals(name))
                .findFirst();
    }

    public TimeUnit timeUnit() {
        return outline == null ? TimeUnit.SECOND : outline.timeUnit();
    }

    public StandardFigures figures() {
        return outline == null ? StandardFigures.NONE : outline.figures();
    }

    /** Why this method, how it went, and how the model was driven. */
    public List<String> notes() {
        return result == null || outline == null
                ? List.of()
                : Stream.concat(result.notes().stream(), outline.notes().stream())
                        .toList();
    }

    public List<String> warnings() {
        return result == null ? List.of() : result.warnings();
    }

    /** Empty for a point that has converged. */
    public String status() {
        return failed ? "failed" : result == null ? "not run" : converged() ? "" : "not converged";
    }
}
