package org.petrifmu.cosim.fmu;

import java.util.List;
import java.util.Map;
import org.petrifmu.formats.port.Port;

/**
 * What the master needs of a {@code modelDescription.xml}.
 *
 * @param version 2 or 3
 * @param guid in FMI 3, the instantiation token
 * @param variables for each port, the variable that it is, or that it is an element of
 * @param texts the value references of the string variables that can be set
 * @param leftOut the inputs and outputs that are no ports: strings, binaries, clocks and clocked variables
 */
record ModelDescription(
        int version,
        String guid,
        String identifier,
        Abilities abilities,
        List<String> logCategories,
        List<Port> ports,
        List<Stored> variables,
        Map<String, Integer> texts,
        List<String> leftOut) {

    /** The capability flags of the co-simulation interface. */
    record Abilities(
            boolean varyStep,
            boolean saveState,
            boolean oncePerProcess,
            boolean eventMode,
            boolean returnEarly,
            boolean hasClocks) {}

    /** A variable as the FMU stores it. Its {@code size} values are the ports from {@code firstPort} on. */
    record Stored(int reference, NumberType type, int firstPort, int size, boolean array, boolean continuous) {}

    /** Each message costs a call back into Java, so only these categories are turned on where there are any. */
    String[] complaintCategories() {
        return logCategories.stream()
                .filter(category -> category.matches("(?i).*(warning|discard|error|fatal).*"))
                .toArray(String[]::new);
    }
}
