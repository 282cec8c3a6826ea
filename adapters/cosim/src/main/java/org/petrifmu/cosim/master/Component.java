package org.petrifmu.cosim.master;

import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.petrifmu.engine.diagnostic.Location;

/**
 * A component as its system declares it.
 *
 * @param kind {@code fmu}, {@code net} or {@code table}
 * @param source its file, as the user wrote it
 * @param values what is set before the start, seed and stream included, by position in the model's ports
 * @param texts the same for string variables
 */
public record Component(
        String name,
        String kind,
        String source,
        Path file,
        Location location,
        Model model,
        Map<Integer, Double> values,
        Map<String, String> texts) {
    /** Its own file, and those that its model was read from. */
    public Stream<Path> files() {
        return Stream.concat(Stream.of(file), model.files().stream());
    }
}
