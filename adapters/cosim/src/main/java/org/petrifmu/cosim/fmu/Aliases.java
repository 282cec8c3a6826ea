package org.petrifmu.cosim.fmu;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.petrifmu.cosim.fmu.ModelDescription.ModelVariable;
import org.petrifmu.formats.port.Port;

/**
 * Finds the variables that are second names of others. In FMI 2 these are all that share a type and a value reference;
 * FMI 3 lists them as {@code Alias} elements, which the reader makes into ports of the same kind.
 */
final class Aliases {
    private record Storage(NumberType type, int reference, int element) {}

    private Aliases() {}

    /** Marks the aliases among the ports, and returns for each the port through which it is set. */
    static Map<Integer, Integer> resolve(List<Port> ports, List<ModelVariable> variables, int version) {
        Map<Storage, List<Integer>> sets = new HashMap<>();
        for (int port = 0; port < ports.size(); port++) {
            ModelVariable variable = variables.get(port);
            Storage storage =
                    new Storage(variable.type().passedAs(version), variable.reference(), port - variable.firstPort());
            sets.computeIfAbsent(storage, key -> new ArrayList<>()).add(port);
        }
        Map<Integer, Integer> bases = new HashMap<>();
        for (List<Integer> set : sets.values()) {
            int base = Collections.min(set, Comparator.comparingInt(port -> rank(ports.get(port))));
            Port original = ports.get(base);
            for (int port : set) {
                Port alias = ports.get(port);
                // An output that shows an input stays an output, so that a connection cannot end at it.
                boolean passesThrough = alias.kind() == Port.Kind.OUTPUT && original.settable() == Port.Settable.ALWAYS;
                // Some tools give every constant the value reference 0.
                boolean constant = alias.settable() == Port.Settable.NEVER && !Double.isNaN(alias.start());
                if (port != base && original.settable() != Port.Settable.NEVER && !passesThrough && !constant) {
                    // Of two inputs with one value reference, the second would overwrite the first at every step.
                    ports.set(
                            port,
                            (alias.kind() == Port.Kind.INPUT ? alias.as(Port.Kind.LOCAL) : alias).aliasOf(original));
                    bases.put(port, base);
                }
            }
        }
        return Map.copyOf(bases);
    }

    /** The lowest of a set is the one to set. */
    private static int rank(Port port) {
        return switch (port.settable()) {
            case ALWAYS -> port.kind() == Port.Kind.INPUT ? 0 : 1;
            case BEFORE_START -> port.kind() == Port.Kind.PARAMETER ? 2 : 3;
            case NEVER -> 4;
        };
    }
}
