package org.petrifmu.export.description;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Variable;
import org.petrifmu.engine.net.Variable.Role;

/**
 * All that a model description says of a model, in any version of FMI.
 *
 * @param step the default step, in seconds
 * @param variables in the order of their value references, which count from 0
 * @param hasEvents as {@code NET_HAS_EVENTS} in the model's C code
 */
public record ModelInterface(
        String name, String description, double step, List<FmiVariable> variables, boolean hasEvents) {
    public ModelInterface {
        variables = List.copyOf(variables);
    }

    /** Of the model that plays one random path. */
    public static ModelInterface of(Net net) {
        return of(net, net.variables(), true);
    }

    /** The variables stand in the order of {@link Net#variables()}. Without events, every output is continuous. */
    public static ModelInterface of(Net net, List<Variable> all, boolean hasEvents) {
        StartDependencies dependencies = new StartDependencies(net, all);
        List<FmiVariable> variables = new ArrayList<>();
        for (Variable variable : all) {
            Role role = variable.role();
            variables.add(new FmiVariable(
                    variables.size(),
                    variable,
                    variable.type() == ValueType.REAL
                            && (role == Role.INPUT
                                    || role == Role.REWARD
                                    || (role.isOutput() && !hasEvents)
                                    || (role == Role.OUTPUT
                                            && net.outputs()
                                                    .get(variable.index())
                                                    .isContinuous())),
                    FmiVariable.isCalculated(role) ? dependencies.of(variable) : new BitSet()));
        }
        return new ModelInterface(net.name(), net.description(), net.timeUnit().seconds(), variables, hasEvents);
    }
}
