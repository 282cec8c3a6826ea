package org.petrifmu.application.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.distribution.Distribution;
import org.petrifmu.engine.distribution.Family;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.engine.net.Measure;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Timing;
import org.petrifmu.engine.net.Transition;
import org.petrifmu.engine.net.Variable;
import org.petrifmu.reports.page.ResultTable;

/** A net's size and interface, for people to read. */
record NetSummary(Net net, long arcs, int immediate, int exponential, int general) {
    private static final int MOST_ROWS = 60;

    static NetSummary of(Net net) {
        List<Transition> all = net.transitions();
        int immediate = (int) all.stream().filter(Transition::isImmediate).count();
        int exponential = (int) all.stream().filter(NetSummary::isExponential).count();
        long arcs = all.stream().flatMap(Transition::arcs).count();
        return new NetSummary(net, arcs, immediate, exponential, all.size() - immediate - exponential);
    }

    private static boolean isExponential(Transition transition) {
        if (transition.timing() instanceof Timing.Delay delay) {
            List<Distribution.Component> parts = delay.distribution().components();
            return parts.size() == 1 && parts.get(0).family() == Family.EXPONENTIAL;
        }
        return transition.timing() instanceof Timing.Rate;
    }

    static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    static String heading(String name, int warnings) {
        return name + ": no errors, " + (warnings == 0 ? "no warnings" : Numbers.count(warnings, "warning"));
    }

    static String listed(List<String> names) {
        return names.isEmpty() ? "none" : String.join(", ", names);
    }

    List<String> lines(int warnings) {
        List<String> out = new ArrayList<>(List.of(heading(net.name(), warnings)));
        List<String> measures = net.measures().stream().map(Measure::name).toList();
        String kinds = " (" + exponential + " exponential, " + general + " general, " + immediate + " immediate)";
        out.addAll(ResultTable.aligned(List.of(
                List.of("time unit", net.timeUnit().symbol()),
                List.of("places", "" + net.places().size()),
                List.of("transitions", net.transitions().size() + kinds),
                List.of("arcs", "" + arcs),
                List.of("measures", listed(measures)))));
        out.add("");
        out.add("FMU interface");
        out.addAll(ResultTable.aligned(interfaceRows()));
        return out;
    }

    private List<List<String>> interfaceRows() {
        List<Variable> named = net.variables().stream()
                .filter(each -> each.role() != Variable.Role.MARKING && each.role() != Variable.Role.FIRED)
                .toList();
        List<List<String>> rows = new ArrayList<>();
        for (Variable variable : named.subList(0, Math.min(MOST_ROWS, named.size()))) {
            rows.add(List.of(causality(variable.role()), variable.name(), word(variable.type()), details(variable)));
        }
        if (named.size() > MOST_ROWS) {
            rows.add(List.of("...", named.size() - MOST_ROWS + " more", "", "--json lists them all"));
        }
        rows.add(List.of("output", "marking.*", "integer", "one for each place"));
        rows.add(List.of("output", "fired.*", "integer", "one for each transition"));
        return rows;
    }

    private static String causality(Variable.Role role) {
        if (role.isInput() || role.isOutput()) {
            return role.isInput() ? "input" : "output";
        }
        return role.isSettable() ? "parameter" : role == Variable.Role.CONSTANT ? "constant" : "calculated";
    }

    private static String details(Variable variable) {
        StringJoiner details = new StringJoiner(" ");
        double start = variable.start();
        if (!Double.isNaN(start)) {
            String number = variable.type() == ValueType.BOOLEAN ? Boolean.toString(start != 0) : Numbers.format(start);
            details.add("= "
                    + (variable.labels().isEmpty() ? number : variable.labels().get((int) start)));
        }
        if (!variable.unit().isEmpty()) {
            details.add("[" + variable.unit() + "]");
        }
        if (!variable.labels().isEmpty()) {
            details.add("(" + String.join(", ", variable.labels()) + ")");
        }
        return details.toString();
    }
}
