package org.petrifmu.formats.ssp;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.formats.port.Port;
import org.petrifmu.formats.ssp.SystemHierarchy.Connector;
import org.petrifmu.formats.ssp.SystemHierarchy.FlatComponent;
import org.petrifmu.formats.ssp.SystemHierarchy.Incoming;
import org.petrifmu.io.document.Node;
import org.petrifmu.io.file.TemporaryFolder;
import org.petrifmu.io.file.Unpacker;
import org.petrifmu.io.unit.DeclaredUnit;
import org.petrifmu.io.unit.UnitDefinitions;
import org.petrifmu.io.xml.XmlElement;
import org.petrifmu.io.xml.XmlWriter;

/**
 * An SSP archive or an SSD file (System Structure and Parameterization 1 and 2), translated into the tree of a system
 * file, so that both kinds meet the same checks.
 */
public final class SspFile implements AutoCloseable {
    static final String DEFAULT_SSD = "SystemStructure.ssd";
    static final String ANNOTATION = "org.petrifmu";
    static final String OSP_ANNOTATION = "com.opensimulationplatform";

    private final Path file;
    private final Map<String, Path> fmuFiles = new HashMap<>();
    private final Attributes attributes;
    private final List<Node> connections = new ArrayList<>();
    private final @Nullable TemporaryFolder unpacked;

    private SspFile(Path file, Diagnostics diagnostics) {
        this.file = file;
        unpacked = hasExtension(file, ".ssp") ? TemporaryFolder.create() : null;
        attributes = unpacked == null
                ? new Attributes(file, "", diagnostics)
                : new Attributes(unpacked.path().resolve(DEFAULT_SSD), file.toString(), diagnostics);
    }

    public static boolean isOne(Path file) {
        return hasExtension(file, ".ssp") || hasExtension(file, ".ssd");
    }

    private static boolean hasExtension(Path file, String extension) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(extension);
    }

    public static SspFile open(Path file, Diagnostics diagnostics) {
        if (!Files.isRegularFile(file)) {
            throw new BadInputException(Code.FILE_ACCESS, Location.of(file.toString()), "", "no such file");
        }
        return new SspFile(file, diagnostics);
    }

    /** Throws all errors at once. SSP has no place for a step, and need not give a stop time. */
    public Node translate(FmuLoader fmus, boolean needsStep, boolean needsStop) {
        XmlElement root = readRoot();
        XmlElement system = root.first("System")
                .orElseThrow(() -> new BadInputException(Code.MISSING, root.location(), root.tag(), "has no System"));
        SystemHierarchy hierarchy =
                new SystemHierarchy(system, attributes, UnitDefinitions.read(root.all("Units", "Unit")), fmus);
        MappingBuilder components = new MappingBuilder(system.location());
        for (FlatComponent flat : hierarchy.flatComponents()) {
            components.put(flat.name(), component(flat));
            fmuFiles.put(flat.name(), flat.file());
        }
        MappingBuilder tree = new MappingBuilder(root.location())
                .put("name", root.get("name").isBlank() ? system.get("name") : root.get("name"))
                .put("description", system.has("description") ? system.get("description") : root.get("description"))
                .put("components", components.node())
                .put("connections", new Node.Sequence(connections, system.location()));
        experiment(root, tree, needsStep, needsStop);
        MappingBuilder measures = new MappingBuilder(root.location());
        for (XmlElement own : annotations(root, ANNOTATION, "Settings")) {
            tree.put("seed", own.get("seed"));
            for (XmlElement measure : own.all("Measure")) {
                MappingBuilder keys = new MappingBuilder(measure.location());
                List.of("value", "as", "unit", "description").forEach(key -> keys.put(key, measure.get(key)));
                measures.put(measure.get("name"), keys.node());
            }
        }
        attributes.diagnostics().throwIfErrors();
        return tree.put("measures", measures.node()).node();
    }

    public Path file() {
        return file;
    }

    /** Where the FMU of a translated component lies. */
    public Path fileOf(String component) {
        return Objects.requireNonNull(fmuFiles.get(component));
    }

    /** Removes the unpacked archive. */
    @Override
    public void close() {
        if (unpacked != null) {
            unpacked.close();
        }
    }

    private XmlElement readRoot() {
        if (unpacked != null) {
            Location source = Location.of(attributes.archive());
            Unpacker.unpack(Path.of(attributes.archive()), source, unpacked.path());
            if (!Files.isRegularFile(attributes.file())) {
                throw new BadInputException(
                        Code.SYNTAX, source, "", "is no SSP: it has no " + DEFAULT_SSD + " at its top");
            }
        }
        XmlElement root = attributes.read(attributes.file());
        if (!root.tag().equals("SystemStructureDescription")) {
            throw new BadInputException(
                    Code.SYNTAX, root.location(), root.tag(), "expected a SystemStructureDescription");
        }
        if (!root.get("version").strip().matches("[12]\\.\\d.*")) {
            attributes.unsupported(root, "the version '" + root.get("version") + "', which is neither 1.0 nor 2.0,");
        }
        return root;
    }

    private void experiment(XmlElement root, MappingBuilder tree, boolean needsStep, boolean needsStop) {
        XmlElement experiment = root.first("DefaultExperiment").orElse(root);
        List<String> steps = new ArrayList<>();
        annotations(root, ANNOTATION, "Settings").forEach(own -> steps.add(own.get("step")));
        annotations(experiment, OSP_ANNOTATION, "Algorithm", "FixedStepAlgorithm")
                .forEach(algorithm -> steps.add(algorithm.get("baseStepSize")));
        steps.removeIf(String::isBlank);
        if (needsStep && steps.isEmpty()) {
            attributes.error(Code.MISSING, experiment, "states no communication step; give one with --step SECONDS");
        }
        if (needsStop && experiment.get("stopTime").isBlank()) {
            attributes.error(Code.MISSING, experiment, "states no stopTime; give one with --stop SECONDS");
        }
        tree.at(experiment.location())
                .put("start", experiment.get("startTime"))
                .put("stop", experiment.get("stopTime"))
                .put("step", steps.isEmpty() ? "" : steps.get(0));
    }

    private static List<XmlElement> annotations(XmlElement owner, String type, String... path) {
        return owner.all("Annotations", "Annotation").stream()
                .filter(annotation -> annotation.get("type").equals(type))
                .flatMap(annotation -> annotation.all(path).stream())
                .toList();
    }

    private Node component(FlatComponent flat) {
        MappingBuilder set = new MappingBuilder(flat.element().location());
        List<String> open = new ArrayList<>();
        for (Connector end : flat.connectors()) {
            Port port = end.port;
            boolean given = resolve(end, set);
            if (!given
                    && port != null
                    && port.kind() == Port.Kind.INPUT
                    && !port.name().startsWith("inject.")) {
                open.add(port.name());
                set.put(port.name(), Double.isNaN(port.start()) ? 0 : port.start());
            }
        }
        if (!open.isEmpty()) {
            attributes.warning(
                    Code.ASSUMPTION,
                    flat.element(),
                    "nothing feeds " + String.join(", ", open) + ", so the start value stays");
        }
        MappingBuilder component = new MappingBuilder(flat.element().location())
                .put("fmu", flat.element().get("source"))
                .put("set", set.node());
        annotations(flat.element(), ANNOTATION, "Settings")
                .forEach(own -> component.put("early_return", own.get("earlyReturn")));
        return component.node();
    }

    /** Follows a variable's connections back, through the connectors of systems, to an output or a value. False if neither. */
    private boolean resolve(Connector sink, MappingBuilder set) {
        List<Connector> chain = new ArrayList<>(List.of(sink));
        Set<Connector> seen = new HashSet<>(chain);
        for (Incoming incoming = sink.incoming; incoming != null; incoming = incoming.from().incoming) {
            if (!seen.add(incoming.from())) {
                attributes.error(
                        Code.CONFLICT, incoming.connection(), "is part of a loop of connectors that no output feeds");
                return true;
            }
            chain.add(incoming.from());
        }
        Connector source = chain.get(chain.size() - 1);
        Incoming last = sink.incoming;
        if (last != null && !source.component.isEmpty()) {
            LinearTransformation map = composeTransformations(chain, source.unit, LinearTransformation.IDENTITY);
            MappingBuilder connection = new MappingBuilder(last.connection().location())
                    .put("from", source.fullName())
                    .put("to", sink.fullName())
                    .put("convert", "false");
            connections.add((map.isIdentity()
                            ? connection
                            : connection.put("gain", map.factor()).put("offset", map.offset()))
                    .node());
            return true;
        }
        // The outermost value wins, as a connection overrides what is bound to its end.
        for (int i = chain.size() - 1; i >= 0; i--) {
            ParameterBindings.Value value = chain.get(i).value;
            if (value != null) {
                assign(value, chain.subList(0, i + 1), set.at(value.parameter().location()));
                return true;
            }
        }
        return false;
    }

    private void assign(ParameterBindings.Value value, List<Connector> chain, MappingBuilder set) {
        Connector sink = chain.get(0);
        Connector bound = chain.get(chain.size() - 1);
        LinearTransformation first =
                convert(value.unit(), bound.unit, chain, value.parameter()).then(value.after());
        LinearTransformation map =
                composeTransformations(chain, bound.unit.isNone() ? value.unit() : bound.unit, first);
        Port port = sink.port;
        if (value.isNumber()) {
            set.put(sink.name, map.apply(attributes.number(value.typed(), "value", 0)));
        } else if (map.isIdentity()) {
            set.put(sink.name, value.text());
        } else if (port != null && port.type() == ValueType.BOOLEAN) {
            set.put(sink.name, map.apply(value.typed().flag("value") ? 1 : 0));
        } else {
            attributes.error(Code.INVALID_VALUE, value.parameter(), "is no number, so it cannot be transformed");
        }
    }

    /** Each connection converts the unit first, unless it suppresses that, and then applies its transformation. */
    private LinearTransformation composeTransformations(
            List<Connector> chain, DeclaredUnit sourceUnit, LinearTransformation before) {
        LinearTransformation map = before;
        DeclaredUnit unit = sourceUnit;
        for (int i = chain.size() - 2; i >= 0; i--) {
            Connector end = chain.get(i);
            Incoming incoming = Objects.requireNonNull(end.incoming);
            if (incoming.connection().flag("suppressUnitConversion")) {
                unit = end.unit;
            } else {
                if (i == 0
                        && unit.isNone() != end.unit.isNone()
                        && incoming.transformation().isIdentity()) {
                    attributes.warning(
                            Code.ASSUMPTION,
                            incoming.connection(),
                            "only one end of the connection to " + end.fullName()
                                    + " has a unit, so both are taken to be in " + unit.name() + end.unit.name());
                }
                map = map.then(convert(unit, end.unit, chain, incoming.connection()));
                unit = end.unit.isNone() ? unit : end.unit;
            }
            map = map.then(incoming.transformation());
        }
        return map;
    }

    private LinearTransformation convert(DeclaredUnit from, DeclaredUnit to, List<Connector> chain, XmlElement where) {
        boolean relative = chain.stream().anyMatch(end -> end.port != null && end.port.relative());
        return from.to(to)
                .map(map -> new LinearTransformation(map.gain(), relative ? 0 : map.offset()))
                .orElseGet(() -> {
                    attributes.error(
                            Code.UNIT,
                            where,
                            "cannot convert " + from.describe() + " to " + to.describe()
                                    + "; define both under Units, or set suppressUnitConversion");
                    return LinearTransformation.IDENTITY;
                });
    }

    /** Builds a mapping of a system file. */
    private static final class MappingBuilder {
        private final Map<String, Node.Entry> entries = new LinkedHashMap<>();
        private final Location start;
        private Location location;

        MappingBuilder(Location location) {
            start = location;
            this.location = location;
        }

        /** Says where the next entries come from. */
        MappingBuilder at(Location next) {
            location = next;
            return this;
        }

        MappingBuilder put(String key, Node value) {
            entries.put(key, new Node.Entry(new Text(key, value.location()), value));
            return this;
        }

        /** Leaves out a blank. */
        MappingBuilder put(String key, String value) {
            return value.isBlank() ? this : put(key, new Node.Scalar(value, location, false, ""));
        }

        MappingBuilder put(String key, double value) {
            return put(key, XmlWriter.number(value));
        }

        Node node() {
            return new Node.Mapping(List.copyOf(entries.values()), start);
        }
    }
}
