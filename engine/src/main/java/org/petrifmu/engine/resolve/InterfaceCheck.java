package org.petrifmu.engine.resolve;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostic;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Variable;

/** Makes sure that no two variables of the co-simulation interface share a name. */
final class InterfaceCheck {
    private InterfaceCheck() {}

    static void run(Net net, Diagnostics diagnostics) {
        Map<String, String> owners = new HashMap<>(Map.of("time", "the simulation time"));
        Set<Location> invalid =
                diagnostics.errors().stream().map(Diagnostic::location).collect(Collectors.toCollection(HashSet::new));
        for (Variable variable : net.variables()) {
            String earlier = owners.putIfAbsent(variable.name(), "the " + kind(variable));
            // Names within one namespace were checked when they were declared.
            if (earlier != null && invalid.add(location(net, variable))) {
                diagnostics.error(
                        Code.DUPLICATE,
                        location(net, variable),
                        kind(variable) + " '" + variable.name() + "'",
                        "duplicate name: in the FMU it is already used by " + earlier + "; rename it");
            }
        }
    }

    private static String kind(Variable variable) {
        return switch (variable.role()) {
            case SEED -> "random seed";
            case STREAM -> "random stream";
            case PARAMETER, CALCULATED_PARAMETER, CONSTANT -> "parameter";
            case INPUT -> "input";
            case OUTPUT -> "output";
            case REWARD -> "reward";
            case MARKING -> "place";
            case INJECT, FIRED -> "transition";
        };
    }

    private static Location location(Net net, Variable variable) {
        int index = variable.index();
        return switch (variable.role()) {
            case SEED, STREAM -> net.location();
            case PARAMETER, CALCULATED_PARAMETER, CONSTANT ->
                net.parameters().get(index).location();
            case INPUT -> net.inputs().get(index).location();
            case OUTPUT -> net.outputs().get(index).location();
            case REWARD -> net.rewards().get(index).location();
            case MARKING -> net.places().get(index).location();
            case INJECT, FIRED -> net.transitions().get(index).location();
        };
    }
}
