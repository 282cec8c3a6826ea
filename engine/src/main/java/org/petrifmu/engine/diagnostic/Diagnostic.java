package org.petrifmu.engine.diagnostic;

import java.io.Serializable;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One mistake in, or doubt about, the user's input.
 *
 * @param element such as {@code transition 'wear', rate}; may be empty
 * @param message the cause, then the likely fix
 * @param name of the parameter, input or place that it is about, where a caller acts on that; else empty
 */
public record Diagnostic(Code code, Location location, String element, String message, String name)
        implements Serializable {
    public Diagnostic(Code code, Location location, String element, String message) {
        this(code, location, element, message, "");
    }

    /** The same, with what a caller knows of the circumstances or the remedy around its message. */
    public Diagnostic between(String before, String after) {
        return new Diagnostic(code, location, element, before + message + after, name);
    }

    /** The same, found in another place. */
    public Diagnostic at(Location otherLocation, String otherElement) {
        return new Diagnostic(code, otherLocation, otherElement, message, name);
    }

    @Override
    public String toString() {
        return sentence(location, element, message);
    }

    public static String sentence(Location location, String element, String message) {
        return Stream.of(location.toString(), element, message)
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(": "));
    }
}
