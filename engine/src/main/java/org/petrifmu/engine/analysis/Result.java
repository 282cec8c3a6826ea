package org.petrifmu.engine.analysis;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Method} found.
 *
 * @param measures every measure by name, in the net's order
 * @param converged whether every decisive measure has
 * @param firings 0 for a method that does not sample
 * @param replications 0 for a method that does not sample
 * @param states the tangible states, for a method that builds them
 * @param notes how the result came about, such as the solver or the warm-up, a sentence each
 * @param warnings what a reader must not miss, such as a dead marking or an early stop
 * @param levels of each measure that was estimated by splitting
 * @param methods by measure, where that may be another than the result's own
 * @param stepErrors null unless a co-simulation's step was checked
 * @param averaging null unless cycles were jumped
 */
public record Result(
        String method,
        Map<String, Estimate> measures,
        boolean converged,
        long firings,
        long replications,
        OptionalLong states,
        List<String> notes,
        List<String> warnings,
        List<Levels> levels,
        Map<String, String> methods,
        @Nullable StepErrors stepErrors,
        @Nullable Averaging averaging) {
    /** With no check of a step. */
    public Result(
            String method,
            Map<String, Estimate> measures,
            boolean converged,
            long firings,
            long replications,
            OptionalLong states,
            List<String> notes,
            List<String> warnings,
            List<Levels> levels,
            Map<String, String> methods) {
        this(method, measures, converged, firings, replications, states, notes, warnings, levels, methods, null, null);
    }

    public Result withStepErrors(StepErrors found) {
        return new Result(
                method,
                measures,
                converged,
                firings,
                replications,
                states,
                notes,
                warnings,
                levels,
                methods,
                found,
                averaging);
    }

    public Result withAveraging(Averaging found) {
        return new Result(
                method,
                measures,
                converged,
                firings,
                replications,
                states,
                notes,
                warnings,
                levels,
                methods,
                stepErrors,
                found);
    }

    /** With these estimates in place of its own, of which so many from the first are decisive. */
    public Result withMeasures(Map<String, Estimate> judged, int decisive) {
        boolean met = converged && judged.values().stream().limit(decisive).allMatch(Estimate::converged);
        return new Result(
                method,
                judged,
                met,
                firings,
                replications,
                states,
                notes,
                warnings,
                levels,
                methods,
                stepErrors,
                averaging);
    }

    /** The method that gave a measure. */
    public String methodOf(String measure) {
        return methods.getOrDefault(measure, method);
    }

    public Result withMethods(Map<String, String> others) {
        return new Result(
                method,
                measures,
                converged,
                firings,
                replications,
                states,
                notes,
                warnings,
                levels,
                others,
                stepErrors,
                averaging);
    }

    /** Takes back the convergence of what is less accurate than this relative half-width. */
    public Result heldTo(double error, int decisive) {
        Map<String, Estimate> judged = new LinkedHashMap<>();
        measures.forEach((name, each) -> {
            boolean wide = (each.high() - each.low()) / 2 > error * Math.abs(each.value());
            judged.put(name, wide ? new Estimate(each.value(), each.low(), each.high(), false, each.remark()) : each);
        });
        return withMeasures(judged, decisive);
    }

    public Result withFirstNote(String note) {
        return withNotes(Stream.concat(Stream.of(note), notes.stream()).toList());
    }

    public Result withLastNote(String note) {
        return withNotes(Stream.concat(notes.stream(), Stream.of(note)).toList());
    }

    public Result withWarnings(List<String> others) {
        return new Result(
                method,
                measures,
                converged,
                firings,
                replications,
                states,
                notes,
                others,
                levels,
                methods,
                stepErrors,
                averaging);
    }

    private Result withNotes(List<String> all) {
        return new Result(
                method,
                measures,
                converged,
                firings,
                replications,
                states,
                all,
                warnings,
                levels,
                methods,
                stepErrors,
                averaging);
    }

    /** Of one method for all measures. */
    public Result(
            String method,
            Map<String, Estimate> measures,
            boolean converged,
            long firings,
            long replications,
            OptionalLong states,
            List<String> notes,
            List<String> warnings,
            List<Levels> levels) {
        this(method, measures, converged, firings, replications, states, notes, warnings, levels, Map.of());
    }

    /** Of a method that does not split. */
    public Result(
            String method,
            Map<String, Estimate> measures,
            boolean converged,
            long firings,
            long replications,
            OptionalLong states,
            List<String> notes,
            List<String> warnings) {
        this(method, measures, converged, firings, replications, states, notes, warnings, List.of());
    }
}
