package org.petrifmu.engine.diagnostic;

import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Collects faults, so that a user sees all of a file's mistakes at once. */
public final class Diagnostics {
    private final Set<Diagnostic> errors = new LinkedHashSet<>();
    private final Set<Diagnostic> warnings = new LinkedHashSet<>();

    public void error(Location location, String element, String message) {
        errors.add(new Diagnostic(location, element, message));
    }

    public void errors(Collection<Diagnostic> faults) {
        errors.addAll(faults);
    }

    public void warning(Location location, String element, String message) {
        warnings.add(new Diagnostic(location, element, message));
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

    private static List<Diagnostic> inFileOrder(Set<Diagnostic> faults) {
        return faults.stream()
                .sorted(Comparator.comparing(
                                (Diagnostic fault) -> fault.location().source())
                        .thenComparingInt(fault -> fault.location().line()))
                .toList();
    }
}
