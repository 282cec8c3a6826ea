package org.petrifmu.engine.diagnostic;

import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Collects faults, so that a user sees all of a file's mistakes at once. */
public final class Faults {
    private final Set<Fault> errors = new LinkedHashSet<>();
    private final Set<Fault> warnings = new LinkedHashSet<>();

    public void error(Location location, String element, String message) {
        errors.add(new Fault(location, element, message));
    }

    public void errors(Collection<Fault> faults) {
        errors.addAll(faults);
    }

    public void warning(Location location, String element, String message) {
        warnings.add(new Fault(location, element, message));
    }

    public boolean hasErrors() {
        return !errors.isEmpty();
    }

    public List<Fault> errors() {
        return inFileOrder(errors);
    }

    public List<Fault> warnings() {
        return inFileOrder(warnings);
    }

    public void throwIfErrors() {
        if (hasErrors()) {
            throw new BadInputException(errors());
        }
    }

    private static List<Fault> inFileOrder(Set<Fault> faults) {
        return faults.stream()
                .sorted(Comparator.comparing((Fault fault) -> fault.location().source())
                        .thenComparingInt(fault -> fault.location().line()))
                .toList();
    }
}
