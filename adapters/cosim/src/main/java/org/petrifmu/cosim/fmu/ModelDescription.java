package org.petrifmu.cosim.fmu;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.petrifmu.formats.port.Port;
import org.petrifmu.formats.system.FmiInterface;

/**
 * What the master needs of a {@code modelDescription.xml}.
 *
 * @param version 2 or 3
 * @param guid in FMI 3, the instantiation token
 * @param variables for each port, the variable that it is, or that it is an element of
 * @param texts the value references of the string variables that can be set
 * @param leftOut the inputs and outputs that are no ports: strings, binaries, clocks and clocked variables
 * @param aliases for each port that is a second name of a variable that can be set, the port through which it is set
 * @param fmiInterface the one that was chosen, to which the identifier and the capabilities belong
 * @param executionTool the tool that must be installed for the FMU to run, or empty
 */
record ModelDescription(
        int version,
        String guid,
        String identifier,
        Capabilities capabilities,
        List<String> logCategories,
        List<Port> ports,
        List<ModelVariable> variables,
        Map<String, Integer> texts,
        List<String> leftOut,
        Map<Integer, Integer> aliases,
        FmiInterface fmiInterface,
        Equations equations,
        String executionTool,
        Startup startup,
        DefaultExperiment experiment) {

    /** The capability flags of the chosen interface. */
    record Capabilities(
            boolean varyStep,
            boolean saveState,
            boolean oncePerProcess,
            boolean eventMode,
            boolean returnEarly,
            boolean hasClocks) {}

    /**
     * What decides when and how start values and times are passed.
     *
     * @param timeUnit that of the independent variable, in seconds
     * @param guesses the variables whose start value only begins an iteration, and cannot be set in Initialization Mode
     */
    record Startup(double timeUnit, Set<String> guesses, Set<String> textInputs) {}

    /** What Model Exchange needs: the names of the continuous states in their order, and the number of event indicators. */
    record Equations(List<String> states, int indicators, boolean needsCompletedStep) {}

    /** A variable as the FMU stores it. Its {@code size} values are the ports from {@code firstPort} on. */
    record ModelVariable(int reference, NumberType type, int firstPort, int size, boolean array, boolean continuous) {}

    /** How this version of FMI spells the state in the names of its functions and flags. */
    String stateName() {
        return version == 2 ? "FMUstate" : "FMUState";
    }

    /** Each message costs a call back into Java, so only warnings and worse are turned on, where they have categories. */
    String[] warningCategories() {
        return logCategories.stream()
                .filter(category -> category.matches("(?i).*(warning|discard|error|fatal).*"))
                .toArray(String[]::new);
    }
}
