package org.petrifmu.export.source;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.petrifmu.engine.compile.EnablingFilters;
import org.petrifmu.engine.compile.FiringRule;
import org.petrifmu.engine.compile.FiringScripts;
import org.petrifmu.engine.distribution.Family;
import org.petrifmu.engine.distribution.Sampler;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.engine.net.Variable;

/**
 * Writes the engine's enums and flags as C. The two languages then cannot number them differently, and a C switch that
 * lacks a new constant draws a warning, which the tests make an error.
 */
final class CEnums {
    private CEnums() {}

    static String write() {
        Map<String, Integer> numbers = Map.ofEntries(
                Map.entry("COMPONENT_SIZE", Sampler.COMPONENT_SIZE),
                Map.entry("FILTER_STEADY", EnablingFilters.STEADY),
                Map.entry("FILTER_DECIDES", EnablingFilters.DECIDES),
                Map.entry("FILTER_RATE_IN_SLOT", EnablingFilters.RATE_IN_SLOT),
                Map.entry("FILTER_PLAIN_RATE", EnablingFilters.PLAIN_RATE),
                Map.entry("FILTER_KEEPS_CLOCKS", EnablingFilters.KEEPS_CLOCKS),
                Map.entry("FILTER_IMMEDIATE", EnablingFilters.IMMEDIATE),
                Map.entry("FILTER_DELAY", EnablingFilters.DELAY),
                Map.entry("SCRIPT_END", FiringScripts.END),
                Map.entry("SCRIPT_BY_RULE", FiringScripts.BY_RULE),
                Map.entry("SCRIPT_GROUP", FiringScripts.GROUP));
        return typedef("NetFamily", Family.values())
                + typedef("NetKind", FiringRule.Kind.values())
                + typedef("NetRole", Variable.Role.values())
                + typedef("NetType", ValueType.values())
                + CText.defines("NET_", new TreeMap<>(numbers));
    }

    static String name(Enum<?> constant) {
        return "NET_" + constant.name();
    }

    private static String typedef(String type, Enum<?>[] constants) {
        return Arrays.stream(constants)
                .map(CEnums::name)
                .collect(Collectors.joining(",\n    ", "typedef enum {\n    ", "\n} " + type + ";\n\n"));
    }
}
