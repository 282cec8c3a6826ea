package org.petrifmu.engine.diagnostic;

import java.util.List;
import java.util.stream.Collectors;

/** The user's input is wrong, whether that shows on reading it or in a run. The message has a line per error. */
public final class BadInputException extends RuntimeException {
    private final List<Diagnostic> errors;

    public BadInputException(List<Diagnostic> errors) {
        super(errors.stream().map(Diagnostic::toString).collect(Collectors.joining("\n")));
        this.errors = List.copyOf(errors);
    }

    public BadInputException(Diagnostic error) {
        this(List.of(error));
    }

    public BadInputException(Code code, Location location, String element, String message) {
        this(new Diagnostic(code, location, element, message));
    }

    /** Adds a remedy to the errors of one kind. Only the caller knows whether that is an option or a key of a file. */
    public BadInputException withAdvice(Code code, String advice) {
        return new BadInputException(errors.stream()
                .map(error -> error.code() == code ? error.between("", advice) : error)
                .toList());
    }

    public List<Diagnostic> errors() {
        return errors;
    }
}
