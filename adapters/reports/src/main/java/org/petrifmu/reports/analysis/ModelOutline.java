package org.petrifmu.reports.analysis;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.petrifmu.engine.net.TimeUnit;
import org.petrifmu.engine.resolve.LoadedNet;

/**
 * What one analysis is about: all that a reader needs beside its numbers.
 *
 * @param kind {@code net} or {@code system}
 * @param measures those that were asked for; the result also holds the curves' points and the figures
 * @param notes how the model was driven, a sentence each
 * @param files those that the model reads besides its own
 * @param nets those to draw, by component, or under an empty name; on demand, so that a sweep keeps none
 */
public record ModelOutline(
        String kind,
        String name,
        String description,
        TimeUnit timeUnit,
        List<Formula> measures,
        List<Curve> curves,
        StandardFigures figures,
        List<Setting> parameters,
        List<String> notes,
        List<Path> files,
        Supplier<Map<String, LoadedNet>> nets) {

    /** The parameters that came from a data file, with the values that they had. */
    public List<Setting> fitted() {
        return parameters.stream().filter(Setting::fitted).toList();
    }

    /** States the fitted values. The copies of a subnet share a fit, so each value is stated once. */
    public static Stream<String> fittedNotes(List<Setting> parameters) {
        Set<String> seen = new HashSet<>();
        List<String> values = parameters.stream()
                .filter(Setting::fitted)
                .filter(each -> seen.add(each.name().replaceAll("\\[\\d+]", "") + "=" + each.value()))
                .map(each ->
                        (each.name() + " = " + each.value() + " " + each.unit()).strip() + ". " + each.description())
                .toList();
        return values.isEmpty()
                ? Stream.empty()
                : Stream.concat(
                        values.stream(), Stream.of("The results' intervals leave out the uncertainty of the fit."));
    }

    /** A parameter or an input, with the value that it had. */
    public record Setting(String name, String value, String unit, String description, boolean fitted) {}
}
