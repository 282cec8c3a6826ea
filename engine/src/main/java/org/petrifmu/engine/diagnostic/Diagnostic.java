package org.petrifmu.engine.diagnostic;

import java.io.Serializable;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One mistake in, or doubt about, the user's input.
 *
 * @param element such as {@code transition 'wear', rate}; may be empty
 * @param message the cause, then the likely fix
 */
public record Diagnostic(Location location, String element, String message) implements Serializable {
    @Override
    public String toString() {
        return Stream.of(location.toString(), element, message)
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(": "));
    }
}
