package org.petrifmu.adapters.fmu;

import java.util.List;
import java.util.Map;
import org.petrifmu.adapters.cosim.Port;

/**
 * What the master needs of an FMI 2 {@code modelDescription.xml}.
 *
 * @param references the value reference of each port
 * @param texts the value references of the string variables that can be set
 */
record ModelDescription(
        String guid,
        String identifier,
        boolean canVaryStep,
        boolean canSaveState,
        boolean oncePerProcess,
        List<String> logCategories,
        List<Port> ports,
        int[] references,
        Map<String, Integer> texts) {}
