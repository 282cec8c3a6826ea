package org.petrifmu.formats.ssp;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Suggestion;
import org.petrifmu.formats.ssp.Connector.Flow;
import org.petrifmu.formats.ssp.Connector.Incoming;
import org.petrifmu.io.unit.DeclaredUnit;
import org.petrifmu.io.unit.UnitDefinitions;
import org.petrifmu.io.unit.Units;
import org.petrifmu.io.xml.XmlElement;

/** The components of an SSD and of its nested systems, with the connections and the values at their connectors. */
final class SystemHierarchy {
    private static final String FMU = "application/x-fmu-sharedlibrary";

    /** A component under its flat name, in which {@code _} joins the names of nested systems. */
    record FlatComponent(
            String name, XmlElement element, Path file, List<Connector> connectors, FmuLoader.Proposal proposal) {
        /** Empty if it leaves the choice to us. */
        String implementation() {
            return implementationOf(element);
        }
    }

    /**
     * What an element shows to the system around it.
     *
     * @param variables by hierarchical name, which the standard lets several share
     */
    private record Scope(Map<String, Connector> connectors, Map<String, List<Connector>> variables) {
        Scope() {
            this(new LinkedHashMap<>(), new HashMap<>());
        }

        void add(Connector connector) {
            connectors.put(connector.name, connector);
            name(connector.name, List.of(connector));
        }

        void name(String name, List<Connector> named) {
            variables.computeIfAbsent(name, unseen -> new ArrayList<>()).addAll(named);
        }
    }

    private final Attributes attributes;
    private final UnitDefinitions units;
    private final FmuLoader loader;
    private final Map<String, FlatComponent> flatComponents = new LinkedHashMap<>();
    private boolean incomplete;

    SystemHierarchy(XmlElement system, Attributes attributes, UnitDefinitions units, FmuLoader loader) {
        this.attributes = attributes;
        this.units = units;
        this.loader = loader;
        system(system, "", 0);
    }

    List<FlatComponent> flatComponents() {
        return List.copyOf(flatComponents.values());
    }

    private Scope system(XmlElement system, String prefix, int depth) {
        Scope scope = new Scope();
        for (XmlElement connector : system.all("Connectors", "Connector")) {

            scope.add(
                    new Connector("", connector.get("name"), null, Flow.of(connector.get("kind")), unitOf(connector)));
        }
        Map<String, @Nullable Scope> elements = new HashMap<>();
        for (XmlElement element :
                system.first("Elements").map(XmlElement::children).orElse(List.of())) {
            String name = element.get("name");
            if (elements.containsKey(name)) {
                attributes.error(
                        Code.DUPLICATE, element, "is the second element of this name in its system; rename one");
                continue;
            }
            Scope inner = element(element, prefix + name, depth + 1);
            elements.put(name, inner);
            if (inner == null) {
                incomplete = true;
            } else {
                inner.variables().forEach((variable, connectors) -> scope.name(name + "." + variable, connectors));
            }
        }
        system.all("Connections", "Connection").forEach(connection -> connect(connection, scope, elements));
        // After those of the elements, which they override.
        bind(system, scope, depth);
        return scope;
    }

    /** Null after an error. */
    private @Nullable Scope element(XmlElement element, String path, int depth) {
        String type = element.get("type");
        if (element.tag().equals("System")) {
            return system(element, path + "_", depth);
        } else if (!element.tag().equals("Component")) {
            attributes.unsupported(element, "an element other than Component and System");
        } else if (!type.isEmpty() && !type.equals(FMU)) {
            attributes.unsupported(element, "the type '" + type + "', which is no FMU,");
        } else if (!List.of("", "CoSimulation", "ModelExchange").contains(implementationOf(element))) {
            attributes.unsupported(element, "the implementation " + element.get("implementation"));
        } else if (element.get("source").isBlank()) {
            attributes.error(Code.MISSING, element, "has no source, so there is nothing to simulate");
        } else {
            return component(element, flatName(path), depth);
        }
        return null;
    }

    private static String implementationOf(XmlElement component) {
        String name = component.get("implementation").strip();
        return name.equals("any") ? "" : name;
    }

    private static String flatName(String path) {
        String name = path.replaceAll("[^\\p{L}\\p{N}_-]", "_");
        return name.matches("[\\p{L}_].*") ? name : "_" + name;
    }

    private @Nullable Scope component(XmlElement element, String name, int depth) {
        Path file = attributes.source(element);
        if (file == null) {
            return null;
        }
        if (flatComponents.containsKey(name) || !Files.exists(file)) {
            String missing = "there is no file " + attributes.nameOf(file);
            attributes.error(
                    flatComponents.containsKey(name) ? Code.DUPLICATE : Code.FILE_ACCESS,
                    element,
                    flatComponents.containsKey(name)
                            ? "is the second to be called '" + name + "'; rename one"
                            : missing);
            return null;
        }
        FmuLoader.Variables fmu;
        try {
            fmu = loader.load(name, file, Location.of(attributes.nameOf(file)), implementationOf(element));
        } catch (BadInputException e) {
            attributes.diagnostics().errors(e.errors());
            return null;
        }
        Scope scope = new Scope();
        List<Connector> numbers = fmu.ports().stream()
                .map(port -> new Connector(
                        name,
                        port.name(),
                        port,
                        Flow.of(port),
                        port.declaredUnit().orAsIn(units)))
                .toList();
        for (int i = 0; i < numbers.size(); i++) {
            numbers.get(i).base = numbers.get(fmu.basePort().applyAsInt(i));
            scope.add(numbers.get(i));
        }
        fmu.texts().forEach(text -> scope.add(new Connector(name, text, null, Flow.IN, DeclaredUnit.NONE)));
        element.all("Connectors", "Connector").forEach(connector -> declare(connector, scope));
        bind(element, scope, depth);
        flatComponents.put(
                name,
                new FlatComponent(
                        name, element, file, List.copyOf(scope.connectors().values()), fmu.proposal()));
        return scope;
    }

    /** A connector may give a unit to a variable that has none. It cannot rescale one that has. */
    private void declare(XmlElement connector, Scope scope) {
        Connector variable = scope.connectors().get(connector.get("name"));
        DeclaredUnit unit = unitOf(connector);
        if (variable != null && variable.flow == Flow.EITHER) {
            variable.flow = Flow.of(connector.get("kind"));
        }
        if (variable == null || unit.isNone()) {
            return;
        }
        if (variable.unit.to(unit).filter(Units.Conversion.NONE::equals).isEmpty()) {
            attributes.error(
                    Code.UNIT,
                    connector,
                    "has the unit " + unit.describe() + ", but the FMU's variable has " + variable.unit.describe()
                            + "; give both the same, and the connection converts");
        }
        for (Connector each : List.of(variable, variable.base)) {
            // The FMU knows best what it means by a name.
            each.unit = each.unit.baseUnit().isPresent() ? each.unit : unit;
        }
    }

    private DeclaredUnit unitOf(XmlElement connector) {
        return connector.children().stream()
                .filter(type -> type.has("unit"))
                .map(type -> units.unit(type.get("unit")))
                .findFirst()
                .orElse(DeclaredUnit.NONE);
    }

    private void bind(XmlElement owner, Scope scope, int depth) {
        for (ParameterBindings.Value value : new ParameterBindings(attributes, units, depth).of(owner)) {
            List<Connector> connectors = scope.variables().getOrDefault(value.name(), List.of());
            connectors.forEach(found -> found.base.value = value);
            if (connectors.isEmpty() && !incomplete) {
                attributes.warning(
                        Code.IGNORED,
                        value.parameter(),
                        "is ignored, since '" + owner.get("name") + "' has no variable '" + value.name() + "'");
            }
        }
    }

    /** Start and end say nothing of the direction, which follows from the kinds of the connectors. */
    private void connect(XmlElement connection, Scope own, Map<String, @Nullable Scope> elements) {
        if (connection.has("startIndices") || connection.has("endIndices")) {
            attributes.unsupported(connection, "a connection of array elements");
            return;
        }
        Connector start = end(connection, "start", own, elements);
        Connector end = end(connection, "end", own, elements);
        LinearTransformation transformation = attributes.transformation(connection);
        if (start == null || end == null) {
            return;
        }
        Flow first = flow(start, connection, "startElement");
        Flow second = flow(end, connection, "endElement");
        boolean intoEnd = second == Flow.EITHER ? first != Flow.IN : second == Flow.IN;
        Connector sink = (intoEnd ? end : start).base;
        if (first == second && first != Flow.EITHER) {
            attributes.error(
                    Code.CONFLICT,
                    connection,
                    start.fullName() + " and " + end.fullName() + " both " + (intoEnd ? "take" : "give")
                            + " a value; connect an output to an input");
        } else if (sink.incoming != null) {
            attributes.error(Code.CONFLICT, connection, sink.fullName() + " is connected twice; remove one connection");
        } else {
            sink.incoming = new Incoming(intoEnd ? start : end, connection, transformation);
        }
    }

    /** A system's own inputs are sources to what is inside it. */
    private static Flow flow(Connector end, XmlElement connection, String elementAttribute) {
        return connection.get(elementAttribute).isEmpty() ? end.flow.reversed() : end.flow;
    }

    private @Nullable Connector end(
            XmlElement connection, String side, Scope own, Map<String, @Nullable Scope> elements) {
        String element = connection.get(side + "Element");
        String connector = connection.get(side + "Connector");
        Scope scope = element.isEmpty() ? own : elements.get(element);
        if (scope == null) {
            if (!elements.containsKey(element)) {
                attributes.error(
                        Code.UNKNOWN_NAME,
                        connection,
                        "unknown element '" + element + "'" + Suggestion.hint(element, elements.keySet()));
            }
            return null;
        }
        Connector found = scope.connectors().get(connector);
        if (found == null) {
            String owner = element.isEmpty() ? "the system" : "'" + element + "'";
            attributes.error(
                    Code.UNKNOWN_NAME,
                    connection,
                    owner + " has no connector '" + connector + "' that carries one number"
                            + Suggestion.hint(connector, scope.connectors().keySet()));
        }
        return found;
    }
}
