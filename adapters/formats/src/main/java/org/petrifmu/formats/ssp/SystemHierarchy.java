package org.petrifmu.formats.ssp;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Suggestion;
import org.petrifmu.formats.port.Port;
import org.petrifmu.io.unit.DeclaredUnit;
import org.petrifmu.io.unit.UnitDefinitions;
import org.petrifmu.io.unit.Units;
import org.petrifmu.io.xml.XmlElement;

/** The components of an SSD and of its nested systems, with the connections and the values at their connectors. */
final class SystemHierarchy {
    private static final String FMU = "application/x-fmu-sharedlibrary";
    private static final Set<String> INWARD = Set.of("input", "parameter", "structuralParameter");

    /** A variable of a component, or a connector of a system. */
    static final class Connector {
        /** Empty for a system's connector. */
        final String component;

        final String name;

        /** Null for a system's connector and for a string. */
        final @Nullable Port port;

        /** Whether data enters its element here. */
        final boolean inward;

        final DeclaredUnit unit;

        @Nullable
        Incoming incoming;

        ParameterBindings.@Nullable Value value;

        Connector(String component, String name, @Nullable Port port, boolean inward, DeclaredUnit unit) {
            this.component = component;
            this.name = name;
            this.port = port;
            this.inward = inward;
            this.unit = unit;
        }

        String fullName() {
            return component.isEmpty() ? name : component + "." + name;
        }
    }

    /** The connection that leads into a connector. */
    record Incoming(Connector from, XmlElement connection, LinearTransformation transformation) {}

    /** A component under its flat name, in which {@code _} joins the names of nested systems. */
    record FlatComponent(String name, XmlElement element, Path file, List<Connector> connectors) {}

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
        system(system, "");
    }

    List<FlatComponent> flatComponents() {
        return List.copyOf(flatComponents.values());
    }

    private Scope system(XmlElement system, String prefix) {
        Scope scope = new Scope();
        for (XmlElement connector : system.all("Connectors", "Connector")) {
            boolean inward = INWARD.contains(connector.get("kind"));
            scope.add(new Connector("", connector.get("name"), null, inward, unitOf(connector)));
        }
        Map<String, @Nullable Scope> elements = new HashMap<>();
        for (XmlElement element :
                system.first("Elements").map(XmlElement::children).orElse(List.of())) {
            String name = element.get("name");
            Scope inner = element(element, prefix + name);
            elements.put(name, inner);
            if (inner == null) {
                incomplete = true;
            } else {
                inner.variables().forEach((variable, connectors) -> scope.name(name + "." + variable, connectors));
            }
        }
        system.all("Connections", "Connection").forEach(connection -> connect(connection, scope, elements));
        // After those of the elements, which they override.
        bind(system, scope);
        return scope;
    }

    /** Null after an error. */
    private @Nullable Scope element(XmlElement element, String path) {
        String type = element.get("type");
        if (element.tag().equals("System")) {
            return system(element, path + "_");
        } else if (!element.tag().equals("Component")) {
            attributes.unsupported(element, "an element other than Component and System");
        } else if (!type.isEmpty() && !type.equals(FMU)) {
            attributes.unsupported(element, "the type '" + type + "', which is no FMU,");
        } else if (!List.of("", "any", "CoSimulation").contains(element.get("implementation"))) {
            attributes.unsupported(element, "the implementation " + element.get("implementation"));
        } else if (element.get("source").isBlank()) {
            attributes.error(Code.MISSING, element, "has no source, so there is nothing to simulate");
        } else {
            return component(element, flatName(path));
        }
        return null;
    }

    private static String flatName(String path) {
        String name = path.replaceAll("[^\\p{L}\\p{N}_-]", "_");
        return name.matches("[\\p{L}_].*") ? name : "_" + name;
    }

    private @Nullable Scope component(XmlElement element, String name) {
        Path file = attributes.source(element);
        if (file == null) {
            return null;
        }
        if (flatComponents.containsKey(name) || !Files.exists(file)) {
            String missing = "there is no file " + attributes.nameOf(file);
            attributes.error(
                    Code.DUPLICATE,
                    element,
                    flatComponents.containsKey(name)
                            ? "is the second to be called '" + name + "'; rename one"
                            : missing);
            return null;
        }
        FmuLoader.Variables fmu;
        try {
            fmu = loader.load(name, file, Location.of(attributes.nameOf(file)));
        } catch (BadInputException e) {
            attributes.diagnostics().errors(e.errors());
            return null;
        }
        Scope scope = new Scope();
        for (Port port : fmu.ports()) {
            boolean inward = port.kind() != Port.Kind.OUTPUT && port.settable() != Port.Settable.NEVER;
            scope.add(new Connector(
                    name, port.name(), port, inward, port.declaredUnit().orAsIn(units)));
        }
        fmu.texts().forEach(text -> scope.add(new Connector(name, text, null, true, DeclaredUnit.NONE)));
        element.all("Connectors", "Connector").forEach(connector -> adoptUnit(connector, scope));
        bind(element, scope);
        flatComponents.put(
                name,
                new FlatComponent(
                        name, element, file, List.copyOf(scope.connectors().values())));
        return scope;
    }

    /** A connector may give a unit to a variable that has none. It cannot rescale one that has. */
    private void adoptUnit(XmlElement connector, Scope scope) {
        Connector variable = scope.connectors().get(connector.get("name"));
        DeclaredUnit unit = unitOf(connector);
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
        scope.variables().remove(variable.name);
        scope.add(new Connector(variable.component, variable.name, variable.port, variable.inward, unit));
    }

    private DeclaredUnit unitOf(XmlElement connector) {
        return connector.children().stream()
                .filter(type -> type.has("unit"))
                .map(type -> units.unit(type.get("unit")))
                .findFirst()
                .orElse(DeclaredUnit.NONE);
    }

    private void bind(XmlElement owner, Scope scope) {
        for (ParameterBindings.Value value : new ParameterBindings(attributes, units).of(owner)) {
            List<Connector> connectors = scope.variables().getOrDefault(value.name(), List.of());
            connectors.forEach(found -> found.value = value);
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
        // A system's own inputs are sources to what is inside it.
        boolean intoStart = start.inward != connection.get("startElement").isEmpty();
        boolean intoEnd = end.inward != connection.get("endElement").isEmpty();
        Connector sink = intoEnd ? end : start;
        if (intoStart == intoEnd) {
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
