package org.petrifmu.engine.diagnostic;

import java.util.List;
import java.util.stream.Collectors;

/** The user's input is at fault, whether that shows on reading it or in a run. The message has a line per fault. */
public final class BadInputException extends RuntimeException {
    private final List<Fault> faults;

    public BadInputException(List<Fault> faults) {
        super(faults.stream().map(Fault::toString).collect(Collectors.joining("\n")));
        this.faults = List.copyOf(faults);
    }

    public BadInputException(Location location, String element, String message) {
        this(List.of(new Fault(location, element, message)));
    }

    public List<Fault> faults() {
        return faults;
    }
}
