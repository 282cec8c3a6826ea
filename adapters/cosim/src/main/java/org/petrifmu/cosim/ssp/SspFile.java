package org.petrifmu.cosim.ssp;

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
import org.petrifmu.cosim.fmu.FmuModel;
import org.petrifmu.cosim.ssp.Structure.Part;
import org.petrifmu.cosim.ssp.Structure.Terminal;
import org.petrifmu.cosim.ssp.Structure.Wire;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.formats.port.Port;
import org.petrifmu.io.document.Node;
import org.petrifmu.io.file.TemporaryFolder;
import org.petrifmu.io.file.Unpacker;
import org.petrifmu.io.xml.XmlElement;
import org.petrifmu.io.xml.XmlWriter;

/**
 * An SSP archive or an SSD file (System Structure and Parameterization 1 and 2), translated into the tree of a system
 * file, so that both kinds meet the same checks. Its FMUs are loaded on the way, since values convert to their units.
 */
public final class SspFile implements AutoCloseable {
    static final String DEFAULT_SSD = "SystemStructure.ssd";
    static final String ANNOTATION = "org.petrifmu";
    static final String OSP_ANNOTATION = "com.opensimulationplatform";

    private final Map<String, FmuModel> models = new HashMap<>();
    private final Attributes attributes;
    private final List<Node> connections = new ArrayList<>();
    private final @Nullable TemporaryFolder unpacked;
    private int users = 1;

    private SspFile(Path file, Diagnostics diagnostics) {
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
    public Node translate(boolean needsStep, boolean needsStop) {
        XmlElement root = readRoot();
        XmlElement system = root.first("System")
                .orElseThrow(() -> new BadInputException(Code.MISSING, root.location(), root.tag(), "has no System"));
        Structure structure = new Structure(system, attributes, SspUnit.definedIn(root, attributes), this::load);
        Tree components = new Tree(system.location());
        structure.parts().forEach(part -> components.put(part.name(), component(part)));
        Tree tree = new Tree(root.location())
                .put("name", root.get("name").isBlank() ? system.get("name") : root.get("name"))
                .put("description", system.has("description") ? system.get("description") : root.get("description"))
                .put("components", components.node())
                .put("connections", new Node.Sequence(connections, system.location()));
        experiment(root, tree, needsStep, needsStop);
        Tree measures = new Tree(root.location());
        for (XmlElement own : annotations(root, ANNOTATION, "Settings")) {
            tree.put("seed", own.get("seed"));
            own.all("Measure").forEach(measure -> measures.put(measure.get("name"), measure.get("value")));
        }
        attributes.diagnostics().throwIfErrors();
        return tree.put("measures", measures.node()).node();
    }

    /** Lends out a component's FMU, which keeps this file open until it is closed too. */
    public FmuModel model(String component) {
        users++;
        return Objects.requireNonNull(models.get(component)).lent(this::close);
    }

    /** The last user to close it unloads the FMUs and removes the unpacked archive. */
    @Override
    public void close() {
        if (--users != 0) {
            return;
        }
        models.values().forEach(FmuModel::close);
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

    private FmuModel load(String name, Path file, Location source) {
        FmuModel model = FmuModel.load(file, source);
        models.put(name, model);
        return model;
    }

    private void experiment(XmlElement root, Tree tree, boolean needsStep, boolean needsStop) {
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

    private Node component(Part part) {
        Tree set = new Tree(part.element().location());
        List<String> open = new ArrayList<>();
        for (Terminal terminal : part.terminals()) {
            Port port = terminal.port;
            boolean given = resolve(terminal, set);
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
                    part.element(),
                    "nothing feeds " + String.join(", ", open) + ", so the start value stays");
        }
        Tree component = new Tree(part.element().location())
                .put("fmu", part.element().get("source"))
                .put("set", set.node());
        annotations(part.element(), ANNOTATION, "Settings")
                .forEach(own -> component.put("early_return", own.get("earlyReturn")));
        return component.node();
    }

    /** Follows a variable's wires back, through the connectors of systems, to an output or a value. False if neither. */
    private boolean resolve(Terminal sink, Tree set) {
        List<Terminal> chain = new ArrayList<>(List.of(sink));
        Set<Terminal> seen = new HashSet<>(chain);
        for (Wire wire = sink.feed; wire != null; wire = wire.from().feed) {
            if (!seen.add(wire.from())) {
                attributes.error(
                        Code.CONFLICT, wire.connection(), "is part of a loop of connectors that no output feeds");
                return true;
            }
            chain.add(wire.from());
        }
        Terminal source = chain.get(chain.size() - 1);
        Wire last = sink.feed;
        if (last != null && !source.component.isEmpty()) {
            Linear map = along(chain, source.unit, Linear.IDENTITY);
            Tree link = new Tree(last.connection().location())
                    .put("from", source.fullName())
                    .put("to", sink.fullName())
                    .put("convert", "false");
            connections.add(
                    (map.isIdentity() ? link : link.put("gain", map.factor()).put("offset", map.offset())).node());
            return true;
        }
        // The outermost value wins, as a connection overrides what is bound to its end.
        for (int i = chain.size() - 1; i >= 0; i--) {
            Bindings.Value value = chain.get(i).value;
            if (value != null) {
                assign(value, chain.subList(0, i + 1), set.at(value.parameter().location()));
                return true;
            }
        }
        return false;
    }

    private void assign(Bindings.Value value, List<Terminal> chain, Tree set) {
        Terminal sink = chain.get(0);
        Terminal bound = chain.get(chain.size() - 1);
        Linear first =
                convert(value.unit(), bound.unit, chain, value.parameter()).then(value.after());
        Linear map = along(chain, bound.unit.isNone() ? value.unit() : bound.unit, first);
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

    /** Each wire converts the unit first, unless it suppresses that, and then applies its transformation. */
    private Linear along(List<Terminal> chain, SspUnit sourceUnit, Linear before) {
        Linear map = before;
        SspUnit unit = sourceUnit;
        for (int i = chain.size() - 2; i >= 0; i--) {
            Terminal end = chain.get(i);
            Wire wire = Objects.requireNonNull(end.feed);
            if (wire.connection().flag("suppressUnitConversion")) {
                unit = end.unit;
            } else {
                if (i == 0
                        && unit.isNone() != end.unit.isNone()
                        && wire.transformation().isIdentity()) {
                    attributes.warning(
                            Code.ASSUMPTION,
                            wire.connection(),
                            "only one end of the connection to " + end.fullName()
                                    + " has a unit, so both are taken to be in " + unit.name() + end.unit.name());
                }
                map = map.then(convert(unit, end.unit, chain, wire.connection()));
                unit = end.unit.isNone() ? unit : end.unit;
            }
            map = map.then(wire.transformation());
        }
        return map;
    }

    private Linear convert(SspUnit from, SspUnit to, List<Terminal> chain, XmlElement where) {
        boolean relative = chain.stream().anyMatch(terminal -> terminal.port != null && terminal.port.relative());
        return from.to(to)
                .map(map -> relative ? new Linear(map.factor(), 0) : map)
                .orElseGet(() -> {
                    attributes.error(
                            Code.UNIT,
                            where,
                            "cannot convert " + from.name() + " to " + to.name()
                                    + "; define both under Units, or set suppressUnitConversion");
                    return Linear.IDENTITY;
                });
    }

    /** Grows a mapping of a system file. */
    private static final class Tree {
        private final Map<String, Node.Entry> entries = new LinkedHashMap<>();
        private final Location start;
        private Location location;

        Tree(Location location) {
            start = location;
            this.location = location;
        }

        /** Says where the next entries come from. */
        Tree at(Location next) {
            location = next;
            return this;
        }

        Tree put(String key, Node value) {
            entries.put(key, new Node.Entry(new Text(key, value.location()), value));
            return this;
        }

        /** Leaves out a blank. */
        Tree put(String key, String value) {
            return value.isBlank() ? this : put(key, new Node.Scalar(value, location, false, ""));
        }

        Tree put(String key, double value) {
            return put(key, XmlWriter.number(value));
        }

        Node node() {
            return new Node.Mapping(List.copyOf(entries.values()), start);
        }
    }
}
