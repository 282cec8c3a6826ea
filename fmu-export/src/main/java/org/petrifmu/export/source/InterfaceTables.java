package org.petrifmu.export.source;

import static org.petrifmu.export.source.CTable.struct;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.petrifmu.engine.compile.Terms;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Variable;

/** Writes what the C code of every model of a net has: its variables, and its expressions with their values. */
public final class InterfaceTables {
    private InterfaceTables() {}

    /** The variables stand in the order of {@link Net#variables()}. */
    public static String of(Net net, List<Variable> variables, Terms terms) {
        CTable derived = new CTable("NetDerived", "net_derived", "{0, 0}");
        terms.derived().forEach(each -> derived.add(struct(each.slot(), ~each.function())));
        return String.join(
                "\n",
                sizes(net, variables.size(), terms),
                CFunctions.of(terms),
                derived.toString(),
                variables(variables).toString(),
                CTable.of("net_initial_values", terms.initialValues()).toString());
    }

    private static String sizes(Net net, int variables, Terms terms) {
        int firstMarking = variables - net.transitions().size() - net.places().size();
        int firstReward = firstMarking - net.rewards().size();
        Map<String, Object> sizes = new LinkedHashMap<>();
        sizes.put("SECONDS_PER_UNIT", CText.number(net.timeUnit().seconds()));
        sizes.put("PARAMETER_COUNT", net.parameters().size());
        sizes.put("INPUT_COUNT", net.inputs().size());
        sizes.put("OUTPUT_COUNT", net.outputs().size());
        sizes.put("REWARD_COUNT", net.rewards().size());
        sizes.put("PLACE_COUNT", net.places().size());
        sizes.put("TRANSITION_COUNT", net.transitions().size());
        sizes.put("VALUE_COUNT", terms.initialValues().length);
        sizes.put("DERIVED_COUNT", terms.derived().size());
        sizes.put("VARIABLE_COUNT", variables);
        sizes.put("FIRST_PARAMETER", 2);
        sizes.put("FIRST_INPUT", 2 + net.parameters().size());
        sizes.put("FIRST_OUTPUT", firstReward - net.outputs().size());
        sizes.put("FIRST_REWARD", firstReward);
        sizes.put("FIRST_MARKING", firstMarking);
        sizes.put("FIRST_FIRED", firstMarking + net.places().size());
        return CText.defines("NET_", sizes);
    }

    private static CTable variables(List<Variable> variables) {
        CTable table = new CTable("NetVariable", "net_variables", "{.name = \".\"}");
        for (Variable variable : variables) {
            table.add(struct(
                    CText.string(variable.name()),
                    CEnums.name(variable.role()),
                    CEnums.name(variable.type()),
                    variable.index(),
                    CText.number(Double.isNaN(variable.start()) ? 0 : variable.start()),
                    CText.number(variable.min()),
                    CText.number(variable.max())));
        }
        return table;
    }
}
