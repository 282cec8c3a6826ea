package org.petrifmu.engine.diagnostic;

import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Collects errors and warnings, so that a user sees all of a file's mistakes at once. */
public final class Diagnostics {
    private final Set<Diagnostic> errors = new LinkedHashSet<>();
    private final Set<Diagnostic> warnings = new LinkedHashSet<>();

    public void error(Code code, Location location, String element, String message) {
        errors.add(new Diagnostic(code, location, element, message));
    }

    public void error(Diagnostic error) {
        errors.add(error);
    }

    public void errors(Collection<Diagnostic> diagnostics) {
        errors.addAll(diagnostics);
    }

    public void warning(Code code, Location location, String element, String message) {
        warnings.add(new Diagnostic(code, location, element, message));
    }

    public void warning(Diagnostic warning) {
        warnings.add(warning);
    }

    /** Takes over the warnings of another collection. */
    public void warningsOf(Diagnostics other) {
        warnings.addAll(other.warnings());
    }

    public boolean hasErrors() {
        return !errors.isEmpty();
    }

    public List<Diagnostic> errors() {
        return inFileOrder(errors);
    }

    public List<Diagnostic> warnings() {
        return inFileOrder(warnings);
    }

    public void throwIfErrors() {
        if (hasErrors()) {
            throw new BadInputException(errors());
        }
    }

    private static List<Diagnostic> inFileOrder(Set<Diagnostic> diagnostics) {
        return diagnostics.stream()
                .sorted(Comparator.comparing(
                                (Diagnostic each) -> each.location().source())
                        .thenComparingInt(each -> each.location().line()))
                .toList();
    }
}
