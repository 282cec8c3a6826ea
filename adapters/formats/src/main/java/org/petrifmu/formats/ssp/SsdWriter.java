package org.petrifmu.formats.ssp;

import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.petrifmu.engine.Version;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.formats.port.Port;
import org.petrifmu.formats.ssp.SsdSpec.Component;
import org.petrifmu.formats.ssp.SsdSpec.Connection;
import org.petrifmu.formats.ssp.SsdSpec.Variable;
import org.petrifmu.io.unit.BaseUnit;
import org.petrifmu.io.unit.DeclaredUnit;
import org.petrifmu.io.xml.XmlWriter;

/** The {@code SystemStructure.ssd} of a system without events: SSP 1.0, or 2.0 if it has an FMI 3 FMU or connects a local variable. */
final class SsdWriter {
    private static final String NAMESPACE = "http://ssp-standard.org/SSP1/SystemStructure";

    private final SsdSpec system;
    private final Diagnostics diagnostics;
    private final String version;
    private final XmlWriter xml = new XmlWriter();
    private final Set<Variable> sources = new HashSet<>();

    private final Map<String, DeclaredUnit> units = new TreeMap<>();
    private final Map<Map<Integer, String>, String> enumerations = new LinkedHashMap<>();

    SsdWriter(SsdSpec system, Diagnostics diagnostics) {
        this.system = system;
        this.diagnostics = diagnostics;
        system.connections().forEach(connection -> sources.add(connection.from()));
        version = system.components().stream().anyMatch(one -> one.fmiVersion() == 3)
                        || sources.stream().anyMatch(end -> end.port().kind() == Port.Kind.LOCAL)
                ? "2.0"
                : "1.0";
    }

    /** With the address of each component's FMU. */
    String write(List<String> addresses) {
        xml.start("ssd:SystemStructureDescription")
                .attribute("xmlns:ssd", NAMESPACE + "Description")
                .attribute("xmlns:ssc", NAMESPACE + "Common")
                .attribute("xmlns:ssv", NAMESPACE + "ParameterValues")
                // Here and not where it is used, since libcosim takes any attribute there for an algorithm.
                .attribute("xmlns:osp", "http://opensimulationplatform.com/SSP/OSPAnnotations")
                .attribute("version", version)
                .attribute("name", system.name())
                .attribute("generationTool", "petrifmu " + Version.NUMBER);
        xml.start("ssd:System").attribute("name", system.name()).optional("description", system.description());
        xml.start("ssd:Elements");
        for (int i = 0; i < addresses.size(); i++) {
            component(system.components().get(i), addresses.get(i));
        }
        xml.end();
        list("ssd:Connections", system.connections(), this::connection);
        xml.end();
        list("ssd:Enumerations", enumerations.keySet(), this::enumeration);
        list("ssd:Units", units.entrySet(), this::unit);
        experiment();
        settings()
                .attribute("step", system.step())
                .attribute("seed", system.seed())
                .optional("stopWhen", system.stopWhen())
                .optional("period", system.period().orElse(Double.NaN));
        system.measures()
                .forEach(measure -> xml.start("Measure")
                        .attribute("name", measure.name().value())
                        .attribute("value", measure.value().value())
                        .optional("as", measure.as() == null ? "" : measure.as().value())
                        .optional("unit", measure.unit())
                        .optional("description", measure.description())
                        .end());
        return xml.end().end().end().end().toString();
    }

    /** The schemas forbid empty lists. */
    private <T> void list(String tag, Collection<T> items, Consumer<T> writer) {
        if (!items.isEmpty()) {
            xml.start(tag);
            items.forEach(writer);
            xml.end();
        }
    }

    private void component(Component component, String source) {
        xml.start("ssd:Component")
                .attribute("name", component.name())
                .attribute("type", "application/x-fmu-sharedlibrary")
                .attribute("source", source)
                .optional("implementation", component.implementation());
        List<Variable> connectors = component.connectors().stream()
                .filter(end -> !end.isArrayElement() && (!end.isRecorded() || sources.contains(end)))
                .toList();
        list("ssd:Connectors", connectors, this::connector);
        if (!component.values().isEmpty() || !component.texts().isEmpty()) {
            xml.start("ssd:ParameterBindings").start("ssd:ParameterBinding").start("ssd:ParameterValues");
            xml.start("ssv:ParameterSet").attribute("version", version).attribute("name", component.name());
            xml.start("ssv:Parameters");
            component.values().forEach(this::parameter);
            component.texts().forEach((name, text) -> parameter(name, "String", text));
            xml.end().end().end().end().end();
        }
        annotate(component);
        xml.end();
    }

    private void annotate(Component component) {
        boolean wholeSteps = component.fmiVersion() == 3 && !component.earlyReturn();
        List<Variable> recorded =
                component.connectors().stream().filter(Variable::isRecorded).toList();

        if (wholeSteps
                || component.isolated()
                || component.allowsNan()
                || !Double.isNaN(component.tolerance())
                || !recorded.isEmpty()) {
            settings()
                    .optional("earlyReturn", wholeSteps ? "false" : "")
                    .optional("tolerance", component.tolerance())
                    .optional("isolate", component.isolated() ? "true" : "")
                    .optional("allowNan", component.allowsNan() ? "true" : "");
            recorded.forEach(end ->
                    xml.start("Record").attribute("name", end.port().name()).end());
            xml.end().end().end();
        }
    }

    private void connector(Variable end) {

        xml.start("ssd:Connector").attribute("name", end.port().name()).attribute("kind", end.kind());
        xml.start("ssc:" + end.type()).optional("unit", unitName(end.unit()));
        if (end.type().equals("Enumeration")) {
            xml.attribute("name", enumerations.computeIfAbsent(end.port().labels(), labels -> end.name()));
        }
        xml.end().end();
    }

    /** Values are in the variable's own unit, which is what SSP assumes where none is named. */
    private void parameter(Variable end, double value) {
        if (end.isArrayElement()) {
            refuse(end, "the value of " + end.name() + " is that of an array element, which cannot be written");
        }
        Port port = end.port();
        boolean word = port.type() == ValueType.BOOLEAN || end.type().equals("Enumeration");
        String number = port.type() == ValueType.REAL ? XmlWriter.number(value) : Long.toString((long) value);
        parameter(port.name(), end.type(), word ? port.format(value) : number);
    }

    private void parameter(String name, String type, String value) {
        xml.start("ssv:Parameter").attribute("name", name);
        xml.start("ssv:" + type).attribute("value", value).end().end();
    }

    private void connection(Connection connection) {
        Variable from = connection.from();
        Variable to = connection.to();
        LinearTransformation map = new LinearTransformation(connection.gain(), connection.offset());
        String name = "the connection " + from.name() + " -> " + to.name();
        ValueType type = to.port().type();
        if (from.isArrayElement() || to.isArrayElement()) {
            refuse(to, name + " has an array element at one end, which cannot be written");
        } else if (to.port().kind() == Port.Kind.PARAMETER) {
            refuse(to, name + " ends at a parameter, which SSP does not allow");
        } else if (from.port().type() != type) {
            refuse(
                    to,
                    name + " joins " + from.type() + " to " + to.type()
                            + ", which SSP does not allow; give both ends one type");
        } else if (type == ValueType.INTEGER && !map.isIdentity()) {
            refuse(to, name + " scales an integer, which SSP does not allow; remove its gain and offset");
        } else if (!from.type().equals(to.type())) {
            diagnostics.warning(
                    Code.ASSUMPTION,
                    to.location(),
                    "",
                    name + " joins " + from.type() + " to " + to.type() + ", which other masters may refuse");
        }
        xml.start("ssd:Connection")
                .attribute("startElement", from.component())
                .attribute("startConnector", from.port().name())
                .attribute("endElement", to.component())
                .attribute("endConnector", to.port().name());
        // The factor holds the conversion, so masters that convert units and those that do not come to the same.
        if (!unitName(from.unit()).equals(unitName(to.unit()))) {
            xml.attribute("suppressUnitConversion", "true");
        }
        if (type == ValueType.BOOLEAN && !map.isIdentity()) {
            xml.start("ssc:BooleanMappingTransformation");
            xml.start("ssc:MapEntry")
                    .attribute("source", "false")
                    .attribute("target", "true")
                    .end();
            xml.start("ssc:MapEntry")
                    .attribute("source", "true")
                    .attribute("target", "false")
                    .end()
                    .end();
        } else if (!map.isIdentity()) {
            xml.start("ssc:LinearTransformation")
                    .attribute("factor", map.factor())
                    .attribute("offset", map.offset())
                    .end();
        }
        xml.end();
    }

    private void enumeration(Map<Integer, String> labels) {
        xml.start("ssc:Enumeration").attribute("name", Objects.requireNonNull(enumerations.get(labels)));
        labels.forEach((value, name) -> xml.start("ssc:Item")
                .attribute("name", name)
                .attribute("value", value)
                .end());
        xml.end();
    }

    /** An SSD has one definition for each name, so a second meaning gets a number. */
    private String unitName(DeclaredUnit unit) {
        if (unit.isNone()) {
            return "";
        }
        for (int number = 1; ; number++) {
            String name = number == 1 ? unit.name() : unit.name() + " (" + number + ")";
            Optional<BaseUnit> taken =
                    units.getOrDefault(name, DeclaredUnit.NONE).baseUnit();
            if (taken.isEmpty()) {
                units.put(name, unit);
            }
            if (taken.isEmpty() || unit.baseUnit().isEmpty() || taken.equals(unit.baseUnit())) {
                return name;
            }
        }
    }

    private void unit(Map.Entry<String, DeclaredUnit> unit) {
        xml.start("ssc:Unit").attribute("name", unit.getKey());
        // The schema demands a definition, even where none is known.
        unit.getValue().baseUnit().orElse(new BaseUnit(Map.of(), 1, 0)).write(xml, "ssc:BaseUnit");
        xml.end();
    }

    /** SSP has no place for the step. libcosim looks for it in an annotation of its own. */
    private void experiment() {
        xml.start("ssd:DefaultExperiment")
                .attribute("startTime", system.start())
                .attribute("stopTime", system.stop());
        xml.start("ssd:Annotations").start("ssc:Annotation").attribute("type", Annotations.LIBCOSIM);
        xml.start("osp:Algorithm");
        xml.start("osp:FixedStepAlgorithm").attribute("baseStepSize", system.step());
        xml.end().end().end().end().end();
    }

    /** Opens three elements. */
    private XmlWriter settings() {
        return xml.start("ssd:Annotations")
                .start("ssc:Annotation")
                .attribute("type", Annotations.OURS)
                .start("Settings");
    }

    private void refuse(Variable end, String message) {
        diagnostics.error(Code.UNSUPPORTED, end.location(), "component '" + end.component() + "'", message);
    }
}
