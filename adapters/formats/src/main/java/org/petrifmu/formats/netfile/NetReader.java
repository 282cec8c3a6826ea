package org.petrifmu.formats.netfile;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Suggestion;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.spec.NetSpec;
import org.petrifmu.formats.foreign.ForeignNet;
import org.petrifmu.io.document.Document;
import org.petrifmu.io.document.Fields;
import org.petrifmu.io.document.Node;
import org.petrifmu.io.text.InputFiles;
import org.petrifmu.io.xml.XmlElement;
import org.petrifmu.io.xml.XmlText;

/**
 * Turns a net file, with the templates and files that it names, into a {@link NetSpec}. It checks
 * keys and shapes; names and expressions are the resolver's job.
 */
final class NetReader {
    private static final int DEEPEST = 100;
    private static final List<String> SECTIONS_OF_NAMES =
            List.of("parameters", "inputs", "tables", "definitions", "places", "transitions", "subnets", "rewards");

    /** A file, and the templates that are visible at some place in it. */
    private record Scope(Path file, Document document, Map<String, Template> templates) {}

    /** Compared by identity: nets within nets may each have a template of one name. */
    private static final class Template {
        private final Node.Entry declaration;
        private final Scope scope;

        Template(Node.Entry declaration, Scope scope) {
            this.declaration = declaration;
            this.scope = scope;
        }
    }

    private final Diagnostics diagnostics;

    // Both are keyed by a file's real path or by a template.
    private final Map<Object, Optional<NetSpec>> finished = new HashMap<>();
    private final Map<Object, String> chain = new LinkedHashMap<>();

    private int depth;
    // How many of those levels are extended nets rather than subnets.
    private int bases;
    // The top net's, which its subnets share.
    private String timeUnit = "s";
    private boolean whole = true;

    NetReader(Diagnostics diagnostics) {
        this.diagnostics = diagnostics;
    }

    /** Empty if so much was lost to errors that the names in the rest cannot be checked. */
    Optional<NetSpec> read(Path file) {
        Optional<NetSpec> net = file(NetPath.of(file), Location.of(file.toString()), "");
        return whole ? net : Optional.empty();
    }

    /** The same for a document that is in no file. */
    Optional<NetSpec> read(String name, Supplier<Document> source) {
        Location location = Location.of(name);
        Optional<NetSpec> net = once(name, name, location, "", () -> {
            Document document = source.get();
            return net(document.root(), new Text(name, location), "", new Scope(Path.of(name), document, Map.of()));
        });
        return whole ? net : Optional.empty();
    }

    private Optional<NetSpec> file(NetPath path, Location usedAt, String element) {
        Path file = path.file();
        // A file is read once, but another machine has to find it by each of its names.
        InputFiles.opened(file);
        return once(new NetPath(identity(file), path.page()), file.toString(), usedAt, element, () -> {
            String text = XmlText.read(file, diagnostics);
            if (XmlText.isXml(text)) {
                return ForeignNet.read(XmlElement.parse(text, file.toString()), path.page(), stem(file), diagnostics);
            }
            Document document = Document.parse(file.toString(), text, diagnostics);
            if (path.page() != null) {
                throw new BadInputException(
                        Code.CONFLICT,
                        Location.of(file.toString()),
                        "",
                        "holds one net and no pages; drop '#" + path.page() + "'");
            }
            Node.Mapping root = (Node.Mapping) document.root();
            if (root.entries().stream().anyMatch(entry -> entry.key().value().equals("components"))) {
                throw new BadInputException(
                        Code.CONFLICT,
                        Location.of(file.toString()),
                        "",
                        "has 'components', so it is a system, and a net is needed");
            }
            Text name = new Text(stem(file), Location.of(file.toString()));
            return net(root, name, "", new Scope(file, document, Map.of()));
        });
    }

    private Optional<NetSpec> template(Template template, Location usedAt, String element) {
        Text name = template.declaration.key();
        return once(
                template,
                name.value(),
                usedAt,
                element,
                () -> net(template.declaration.value(), name, "template '" + name.value() + "'", template.scope));
    }

    private Optional<NetSpec> once(Object key, String label, Location usedAt, String element, Supplier<NetSpec> read) {
        if (finished.containsKey(key)) {
            return finished.get(key);
        }
        if (chain.containsKey(key)) {
            String loop = chain.entrySet().stream()
                    .dropWhile(link -> !link.getKey().equals(key))
                    .map(Map.Entry::getValue)
                    .collect(Collectors.joining(" -> "));
            return lost(Code.CONFLICT, usedAt, element, "a net cannot contain itself: " + loop + " -> " + label);
        }
        chain.put(key, label);
        Optional<NetSpec> net = Optional.empty();
        try {
            net = Optional.of(read.get());
        } catch (BadInputException e) {
            diagnostics.errors(e.errors());
            whole = false;
        }
        chain.remove(key);
        finished.put(key, net);
        return net;
    }

    private NetSpec net(Node node, Text defaultName, String element, Scope outer) {
        if (depth > DEEPEST) {
            throw new BadInputException(
                    Code.LIMIT,
                    node.location(),
                    element,
                    (bases > 0 ? "subnets and extended nets" : "subnets") + " are nested more than " + DEEPEST
                            + " levels deep");
        }
        depth++;
        try {
            return sections(node, defaultName, element, outer);
        } finally {
            depth--;
        }
    }

    private NetSpec sections(Node node, Text defaultName, String element, Scope outer) {
        Fields fields = outer.document().fields(node, element, Keys.NET);
        fields.checkFormat();
        whole &= fields.isUnderstood()
                && SECTIONS_OF_NAMES.stream()
                        .map(fields::node)
                        .allMatch(section -> section == null || section.isBlank() || section instanceof Node.Mapping);

        if (depth - bases == 1 && fields.node("time_unit") instanceof Node.Scalar unit) {
            timeUnit = unit.value().strip();
        }
        Optional<NetSpec> base = base(fields, outer);
        Scope scope = fields.has("templates")
                ? new Scope(outer.file(), outer.document(), new LinkedHashMap<>(outer.templates()))
                : outer;
        List<Template> templates = each(fields, "templates", entry -> new Template(entry, scope));
        templates.forEach(
                template -> scope.templates().put(template.declaration.key().value(), template));

        Declarations read = new Declarations(
                scope.document(),
                fields.entries("places").stream()
                        .map(entry -> entry.key().value())
                        .collect(Collectors.toSet()),
                diagnostics);
        List<NetSpec.Subnet> subnets = new ArrayList<>();
        fields.entries("subnets").forEach(entry -> subnet(entry, read, scope).ifPresent(subnets::add));
        checkUnused(templates);
        FittedDelay fits =
                new FittedDelay(scope.file(), scope.document(), timeUnit, FittedDelay.namesIn(fields), diagnostics);
        List<NetSpec.Parameter> parameters = new ArrayList<>(each(fields, "parameters", read::parameter));
        List<NetSpec.Transition> transitions = each(fields, "transitions", entry -> read.transition(entry, fits));
        parameters.addAll(fits.parameters());
        NetSpec spec = new NetSpec(
                Objects.requireNonNullElse(fields.text("name"), defaultName),
                fields.string("description"),
                fields.text("time_unit"),
                List.copyOf(parameters),
                each(fields, "inputs", read::input),
                each(fields, "tables", read::table),
                each(fields, "definitions", entry -> read.definition("definition", Keys.DEFINITION, entry)),
                each(fields, "places", read::place),
                transitions,
                List.copyOf(subnets),
                each(fields, "rewards", read::reward),
                each(fields, "outputs", read::output),
                each(fields, "measures", entry -> read.definition("measure", Keys.MEASURE, entry)),
                read.bindings(fields, "limits"));
        whole &= read.isWhole() && fits.isWhole();
        return base.map(extended -> Extension.of(extended, spec, diagnostics)).orElse(spec);
    }

    private Optional<NetSpec> base(Fields fields, Scope scope) {
        if (!fields.has("extends")) {
            return Optional.empty();
        }
        bases++;
        Optional<NetSpec> base = named(
                fields.text("extends"),
                fields.element("extends"),
                new Scope(scope.file(), scope.document(), Map.of()),
                "");
        bases--;
        whole &= base.isPresent();
        return base;
    }

    private void checkUnused(List<Template> templates) {
        List<Template> unused = templates.stream()
                .filter(template -> !finished.containsKey(template))
                .toList();
        for (Template template : unused) {
            Text name = template.declaration.key();
            if (whole) {
                diagnostics.warning(
                        Code.UNUSED,
                        name.location(),
                        "template '" + name.value() + "'",
                        "no subnet uses it, so its names and expressions are not checked");
            }
            template(template, name.location(), "");
        }
    }

    private Optional<NetSpec.Subnet> subnet(Node.Entry entry, Declarations read, Scope scope) {
        Fields fields = read.longForm("subnet", entry, Keys.SUBNET);
        Text copies = read.optional(fields, "copies");
        List<NetSpec.Binding> parameters = read.bindings(fields, "parameters");
        List<NetSpec.Binding> inputs = read.bindings(fields, "inputs");
        List<NetSpec.Binding> places = read.bindings(fields, "places");
        String description = fields.string("description");
        Optional<NetSpec> net = fields.node("net") instanceof Node.Mapping inline
                ? Optional.of(net(inline, entry.key(), fields.element("net"), scope))
                : named(fields.required("net"), fields.element("net"), scope, "template");
        whole &= net.isPresent() && fields.isUnderstood();
        return net.map(spec -> new NetSpec.Subnet(entry.key(), spec, copies, parameters, inputs, places, description));
    }

    /** {@code otherKind} is what the reference may name besides a file, if anything. */
    private Optional<NetSpec> named(@Nullable Text reference, String element, Scope scope, String otherKind) {
        if (reference == null) {
            return Optional.empty();
        }
        String name = reference.value();
        Template template = scope.templates().get(name);
        if (template != null) {
            return template(template, reference.location(), element);
        }
        try {
            Path file = InputFiles.beside(scope.file(), name);
            NetPath path = NetPath.of(file);
            if (path.isFile()) {
                return file(path, reference.location(), element);
            }
            return lost(
                    Code.UNKNOWN_NAME,
                    reference.location(),
                    element,
                    "there is no " + (otherKind.isEmpty() ? "" : otherKind + " '" + name + "' and no ") + "file " + file
                            + Suggestion.hint(name, scope.templates().keySet()));
        } catch (InvalidPathException e) {
            return lost(
                    Code.INVALID_VALUE,
                    reference.location(),
                    element,
                    "'" + name + "' is not a file name: " + e.getReason());
        }
    }

    private Optional<NetSpec> lost(Code code, Location location, String element, String message) {
        diagnostics.error(code, location, element, message);
        whole = false;
        return Optional.empty();
    }

    private static <T> List<T> each(Fields fields, String section, Function<Node.Entry, T> read) {
        return fields.entries(section).stream().map(read).toList();
    }

    private static Path identity(Path file) {
        try {
            return file.toRealPath();
        } catch (IOException e) {
            // Reading it will say what is wrong, unless it is a pipe, which has no real path.
            return file.toAbsolutePath();
        }
    }

    private static String stem(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    }
}
