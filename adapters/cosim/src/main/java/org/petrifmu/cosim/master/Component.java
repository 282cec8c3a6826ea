package org.petrifmu.cosim.master;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.formats.system.ComponentKind;

/**
 * A component as its system declares it.
 *
 * @param source its file, as the user wrote it
 * @param values what is set before the start, seed and stream included, by position in the model's ports
 * @param texts the same for string variables
 */
public record Component(
        String name,
        ComponentKind kind,
        String source,
        Path file,
        Location location,
        Model model,
        Map<Integer, Double> values,
        Map<String, String> texts) {
    /** The same component with other start values. */
    public Component withValues(Map<Integer, Double> others) {
        return new Component(name, kind, source, file, location, model, others, texts);
    }

    /** The same with another model that has the same ports. */
    public Component withModel(Model other) {
        return new Component(name, kind, source, file, location, other, values, texts);
    }

    /** Its model, if that is a net whose instances run in the engine, where a caller can look into them. */
    public Optional<NetModel> netModel() {
        return switch (kind) {
            case NET -> Optional.of((NetModel) model);
            case FMU, EXPECTATION, TABLE -> Optional.empty();
        };
    }

    /** Its own file, and those that its model was read from. */
    public Stream<Path> files() {
        return Stream.concat(Stream.of(file), model.files().stream());
    }
}
