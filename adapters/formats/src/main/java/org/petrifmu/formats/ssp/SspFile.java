package org.petrifmu.formats.ssp;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.formats.port.Port;
import org.petrifmu.formats.ssp.SystemHierarchy.FlatComponent;
import org.petrifmu.io.document.Node;
import org.petrifmu.io.file.TemporaryFolder;
import org.petrifmu.io.file.Unpacker;
import org.petrifmu.io.unit.UnitDefinitions;
import org.petrifmu.io.xml.XmlElement;

/**
 * An SSP archive or an SSD file (System Structure and Parameterization 1 and 2), translated into the tree of a system
 * file, so that both kinds meet the same checks.
 */
public final class SspFile implements AutoCloseable {
    static final String DEFAULT_SSD = "SystemStructure.ssd";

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

    /** Throws all errors at once. A step or stop time that is not needed may be missing. */
    public Node translate(FmuLoader fmus, boolean needsStep, boolean needsStop) {
        XmlElement root = readRoot();
        XmlElement system = root.first("System")
                .orElseThrow(() -> new BadInputException(Code.MISSING, root.location(), root.tag(), "has no System"));
        SystemHierarchy hierarchy =
                new SystemHierarchy(system, attributes, UnitDefinitions.read(root.all("Units", "Unit")), fmus);
        if (hierarchy.flatComponents().isEmpty() && !attributes.diagnostics().hasErrors()) {
            attributes.error(Code.MISSING, system, "has no Component, so there is nothing to simulate");
        }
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
        new Experiment(
                        root,
                        hierarchy.flatComponents().stream()
                                .map(FlatComponent::proposal)
                                .toList(),
                        attributes)
                .enter(tree, needsStep, needsStop);
        MappingBuilder measures = new MappingBuilder(root.location());
        for (XmlElement own : Annotations.settings(root)) {
            tree.put("seed", own.get("seed"))
                    .put("stop_when", own.get("stopWhen"))
                    .put("period", own.get("period"));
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

    private Node component(FlatComponent flat) {
        XmlElement element = flat.element();
        MappingBuilder set = new MappingBuilder(element.location());
        List<String> open = new ArrayList<>();
        for (Connector end : flat.connectors()) {
            Port port = end.port;
            if (!feed(end, set)
                    && port != null
                    && port.kind() == Port.Kind.INPUT
                    && !port.name().startsWith("inject.")) {
                open.add(port.name());
                if (Double.isNaN(port.start())) {
                    set.put(port.name(), 0);
                }
            }
        }
        if (!open.isEmpty()) {
            attributes.warning(
                    Code.ASSUMPTION,
                    element,
                    "nothing feeds " + String.join(", ", open) + ", so the start value stays");
        }
        MappingBuilder component = new MappingBuilder(element.location())
                .put("fmu", element.get("source"))
                .put("interface", flat.implementation())
                .put("inputs", "start")
                .put("set", set.node());
        for (XmlElement own : Annotations.settings(element)) {
            component
                    .at(own.location())
                    .put("early_return", own.get("earlyReturn"))
                    .put("tolerance", own.get("tolerance"))
                    .put("isolate", own.get("isolate"))
                    .put("allow_nan", own.get("allowNan"));
            component.put(
                    "record",
                    new Node.Sequence(
                            own.all("Record").stream()
                                    .map(record -> component.scalar(record.get("name")))
                                    .toList(),
                            own.location()));
        }
        return component.node();
    }

    /** Enters the connection or the value that a variable gets. False if it gets neither. */
    private boolean feed(Connector sink, MappingBuilder set) {
        SignalPath path = SignalPath.into(sink, attributes).orElse(null);
        if (path == null) {
            return true;
        }
        Optional<Node> connection = path.connection();
        connection.ifPresent(connections::add);
        return connection.isPresent() || path.assign(set);
    }
}
