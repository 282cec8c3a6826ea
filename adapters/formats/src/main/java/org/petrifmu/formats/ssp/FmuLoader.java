package org.petrifmu.formats.ssp;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.formats.port.Port;

/** Opens an FMU for the reader of SSP, which needs its variables to direct connections and to convert values. */
public interface FmuLoader {
    /**
     * An FMU's numeric variables, and the names of the strings that can be set.
     *
     * @param basePort for each position in the ports, that of the one through which it is set
     */
    record Variables(List<Port> ports, IntUnaryOperator basePort, Set<String> texts, Proposal proposal) {}

    /** The times of an FMU's default experiment, with NaN for those that it leaves open. */
    record Proposal(double start, double stop, double step) {}

    /**
     * Throws a {@code BadInputException} if the FMU cannot be used.
     *
     * @param source what messages call the file
     * @param implementation {@code CoSimulation}, {@code ModelExchange}, or empty for either
     */
    Variables load(String component, Path file, Location source, String implementation);
}
