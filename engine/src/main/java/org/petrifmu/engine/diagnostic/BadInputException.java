package org.petrifmu.engine.diagnostic;

import java.util.List;
import java.util.stream.Collectors;

/** The user's input is at fault, whether that shows on reading it or in a run. The message has a line per fault. */
public final class BadInputException extends RuntimeException {
    private final List<Diagnostic> faults;

    public BadInputException(List<Diagnostic> faults) {
        super(faults.stream().map(Diagnostic::toString).collect(Collectors.joining("\n")));
        this.faults = List.copyOf(faults);
    }

    public BadInputException(Location location, String element, String message) {
        this(List.of(new Diagnostic(location, element, message)));
    }

    public List<Diagnostic> faults() {
        return faults;
    }
}
