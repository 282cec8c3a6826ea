package org.petrifmu.formats.ssp;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.formats.port.Port;

/** Opens an FMU for the reader of SSP, which needs its variables to direct connections and to convert values. */
public interface FmuLoader {
    /** An FMU's numeric variables, and the names of the strings that can be set. */
    record Variables(List<Port> ports, Set<String> texts) {}

    /**
     * Throws a {@code BadInputException} if the FMU cannot be used.
     *
     * @param source what messages call the file
     */
    Variables load(String component, Path file, Location source);
}
