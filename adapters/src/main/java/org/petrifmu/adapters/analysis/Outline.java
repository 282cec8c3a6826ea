package org.petrifmu.adapters.analysis;

import java.nio.file.Path;
import java.util.List;
import org.petrifmu.adapters.netfile.FittedDelay;
import org.petrifmu.engine.net.TimeUnit;

/**
 * What one analysis is about: all that a reader needs beside its numbers.
 *
 * @param kind {@code net} or {@code system}
 * @param measures those that were asked for; the result also holds the curves' points and the figures
 * @param notes how the model was driven, a sentence each
 * @param files those that the model reads besides its own
 */
public record Outline(
        String kind,
        String name,
        String description,
        TimeUnit timeUnit,
        List<Formula> measures,
        List<Curve> curves,
        Figures figures,
        List<Setting> parameters,
        List<String> notes,
        List<Path> files) {

    /** The parameters that came from a data file, with the values that they had. */
    public List<Setting> fitted() {
        return parameters.stream()
                .filter(setting -> FittedDelay.isFitted(setting.description()))
                .toList();
    }

    /** A parameter or an input, with the value that it had. */
    public record Setting(String name, String value, String unit, String description) {}
}
