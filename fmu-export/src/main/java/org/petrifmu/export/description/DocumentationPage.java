package org.petrifmu.export.description;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.text.StringSubstitutor;
import org.petrifmu.engine.Version;
import org.petrifmu.engine.net.Arc;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Timing;
import org.petrifmu.engine.net.Transition;
import org.petrifmu.engine.net.Variable;
import org.petrifmu.engine.net.Variable.Role;
import org.petrifmu.export.source.BundledC;
import org.petrifmu.io.xml.XmlWriter;

/** The {@code documentation/index.html} of an FMU, for someone who has the FMU and neither the net nor this tool. */
public final class DocumentationPage {
    /** Importers show the page in a small embedded browser, which a table of a large net would stall. */
    private static final int MAX_ROWS = 500;

    private DocumentationPage() {}

    /** The drawing is markup, and may be empty. The version of FMI is {@code 2.0} or {@code 3.0}. */
    public static String of(
            String fmi,
            Net net,
            ModelInterface modelInterface,
            String behaviour,
            String identifier,
            String guid,
            String drawing) {
        List<FmiVariable> variables = modelInterface.variables();
        String tables = variables(fmi, "Inputs", variables, Role::isInput)
                + variables(fmi, "Outputs", variables, role -> role == Role.OUTPUT || role == Role.REWARD)
                + variables(fmi, "Parameters", variables, role -> !role.isInput() && !role.isOutput())
                + variables(
                        fmi, "Token and firing counts", variables, role -> role == Role.MARKING || role == Role.FIRED)
                + table(
                        "Transitions",
                        List.of("Name", "Takes from", "Gives to", "Inhibited by", "Timing"),
                        net.transitions().stream().map(each -> row(net, each)).toList());
        Map<String, String> values = Map.of(
                "name",
                XmlWriter.escape(net.name()),
                "description",
                XmlWriter.escape(net.description()),
                "version",
                Version.NUMBER,
                "identifier",
                identifier,
                "guid",
                guid,
                "unit",
                net.timeUnit().symbol(),
                "fmi",
                fmi.substring(0, 1),
                "behaviour",
                behaviour,
                "drawing",
                drawing.isEmpty() ? "" : "<h2>The net</h2>\n" + drawing,
                "tables",
                tables);
        return new StringSubstitutor(values)
                .setDisableSubstitutionInValues(true)
                .replace(BundledC.resource("documentation.html"));
    }

    private static String variables(String fmi, String title, List<FmiVariable> variables, Predicate<Role> wanted) {
        return table(
                title,
                List.of("Name", "Type", "Unit", "Start", "Range", "Description"),
                variables.stream()
                        .filter(each -> wanted.test(each.variable().role()))
                        .map(each -> row(fmi, each))
                        .toList());
    }

    private static List<String> row(String version, FmiVariable fmi) {
        Variable variable = fmi.variable();
        String type = version.equals("2.0")
                ? Fmi2Description.typeName(variable.type())
                : Fmi3Description.typeName(variable.type());
        String start =
                switch (variable.role()) {
                    case CALCULATED_PARAMETER -> "calculated";
                    case CONSTANT -> fmi.start() + ", constant";
                    default -> fmi.start();
                };
        return List.of(variable.name(), type, variable.unit(), start, range(variable), fmi.description());
    }

    private static String range(Variable variable) {
        boolean low = Double.isFinite(variable.min());
        boolean high = Double.isFinite(variable.max());
        if (low && high) {
            return XmlWriter.number(variable.min()) + " to " + XmlWriter.number(variable.max());
        }
        if (low) {
            return "from " + XmlWriter.number(variable.min());
        }
        return high ? "up to " + XmlWriter.number(variable.max()) : "";
    }

    private static List<String> row(Net net, Transition transition) {
        String timing = transition.isImmediate() ? "immediate" : "exponential";
        if (transition.timing() instanceof Timing.Delay delay) {
            timing = delay.distribution().components().stream()
                    .map(part -> part.family().keyword())
                    .collect(Collectors.joining(" or "));
        }
        return List.of(
                transition.name(),
                arcs(net, transition.in()),
                arcs(net, transition.out()),
                arcs(net, transition.inhibit()),
                timing + (transition.guard().isConstant(1) ? "" : ", guarded"));
    }

    private static String arcs(Net net, List<Arc> arcs) {
        return arcs.stream()
                .map(arc -> FmiVariable.withNote(net.places().get(arc.place()).name(), multiplicity(arc)))
                .collect(Collectors.joining(", "));
    }

    private static String multiplicity(Arc arc) {
        if (!arc.multiplicity().isConstant()) {
            return "calculated";
        }
        return arc.multiplicity().isConstant(1)
                ? ""
                : XmlWriter.number(arc.multiplicity().value());
    }

    private static String table(String title, List<String> heads, List<List<String>> rows) {
        if (rows.isEmpty()) {
            return "";
        }
        String rest = rows.size() > MAX_ROWS ? "<p>And " + (rows.size() - MAX_ROWS) + " more.</p>\n" : "";
        return Stream.concat(
                        Stream.of(cells("th", heads)),
                        rows.stream().limit(MAX_ROWS).map(row -> cells("td", row)))
                .collect(Collectors.joining("\n", "<h2>" + title + "</h2>\n<table>\n", "\n</table>\n" + rest));
    }

    private static String cells(String tag, List<String> texts) {
        return texts.stream()
                .map(text -> "<" + tag + ">" + XmlWriter.escape(text) + "</" + tag + ">")
                .collect(Collectors.joining("", "<tr>", "</tr>"));
    }
}
