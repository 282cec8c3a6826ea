package org.petrifmu.formats.foreign;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.expression.Parser;
import org.petrifmu.engine.spec.NetSpec;
import org.petrifmu.io.xml.XmlElement;

/** Reads the structure of a PNML net: its pages, nodes and arcs. {@link PnmlLabels} reads their numbers. */
final class PnmlReader {
    private static final Set<String> ELEMENTS = Set.of(
            "page",
            "place",
            "transition",
            "arc",
            "referencePlace",
            "referenceTransition",
            "name",
            "graphics",
            "toolspecific",
            "token",
            "definition",
            "labels");
    private static final Set<String> HIGH_LEVEL = Set.of("hlinscription", "hlinitialMarking", "condition");
    private static final Set<String> ARC_LABELS =
            Set.of("inscription", "type", "arctype", "tagged", "arcpath", "name", "graphics", "toolspecific");

    private final Draft draft;
    private final List<XmlElement> elements = new ArrayList<>();
    private final Map<String, String> references = new HashMap<>();

    private PnmlReader(Diagnostics diagnostics) {
        draft = new Draft(Dialect.PIPE, diagnostics);
    }

    static NetSpec read(XmlElement root, @Nullable String choice, String stem, Location file, Diagnostics diagnostics) {
        boolean byId = root.all("net").stream().anyMatch(net -> net.get("id").equals(choice));
        XmlElement net = Pages.choose(root.all("net"), each -> byId ? each.get("id") : caption(each), choice, file);
        PnmlReader reader = new PnmlReader(diagnostics);
        reader.flatten(net);
        reader.refuseOtherKinds(net);
        reader.net(net);
        String name = PnmlLabels.label(net, "name");
        return reader.draft.finish(name.isEmpty() ? stem : name, file);
    }

    private void flatten(XmlElement page) {
        draft.checkChildren(page, ELEMENTS);
        for (XmlElement child : page.children()) {
            if (child.tag().equals("page")) {
                flatten(child);
            } else {
                elements.add(child);
            }
        }
    }

    private List<XmlElement> all(String tag) {
        return elements.stream().filter(element -> element.tag().equals(tag)).toList();
    }

    private void refuseOtherKinds(XmlElement net) {
        String type = net.get("type").strip();
        String kind = type.substring(type.lastIndexOf('/') + 1);
        if (!type.matches("(?is)|P/T net|.*(ptnetb?|pnmlcoremodel)")) {
            boolean coloured = kind.matches("(?is).*(symmetric|highlevel|hlpn).*");
            throw new BadInputException(
                    Code.UNSUPPORTED,
                    net.location(),
                    "",
                    "the net type '" + kind + "'" + (coloured ? " (coloured nets)" : "")
                            + " is not supported; only place/transition nets are");
        }
        for (XmlElement element : elements) {
            element.children().stream()
                    .filter(label -> HIGH_LEVEL.contains(label.tag()))
                    .forEach(label -> draft.diagnostics.error(
                            Code.UNSUPPORTED,
                            label.location(),
                            element.tag() + " '" + element.get("id") + "'",
                            "<" + label.tag() + "> belongs to coloured nets, which are not supported"));
        }
        draft.diagnostics.throwIfErrors();
    }

    private void net(XmlElement net) {
        PnmlLabels labels = new PnmlLabels(net, elements, draft);
        Map<String, Long> places = captions(all("place"));
        Map<String, Long> transitions = captions(all("transition"));
        all("place").forEach(node -> draft.place(node, node.get("id"), node.get("id"), name(node, places)));
        all("transition").forEach(node -> draft.transition(node, node.get("id"), name(node, transitions)));
        for (XmlElement node : all("definition")) {
            String name = Draft.attribute(node, "id", node.get("name"));
            draft.value(node, name, new Text(node.get("expression"), node.location()));
        }
        all("labels").forEach(this::note);
        references();

        draft.places.values().forEach(labels::place);
        draft.translateValues();
        draft.transitions.values().forEach(labels::transition);
        all("arc").forEach(node -> arc(node, labels));
        Stream.concat(draft.places.values().stream(), draft.transitions.values().stream())
                .forEach(this::keepOtherName);
    }

    private static String caption(XmlElement node) {
        String name = PnmlLabels.label(node, "name");
        return name.isEmpty() ? node.get("id") : name.replaceAll("\\s+", " ");
    }

    private static Map<String, Long> captions(List<XmlElement> nodes) {
        return nodes.stream().collect(Collectors.groupingBy(PnmlReader::caption, Collectors.counting()));
    }

    /** The caption is what the user sees in the drawing, but it need not be unique. */
    private static String name(XmlElement node, Map<String, Long> captions) {
        return captions.getOrDefault(caption(node), 0L) == 1 ? caption(node) : node.get("id");
    }

    /** A place that is named by its caption also answers to its id, if that is plain and free. */
    private void keepOtherName(Draft.Node node) {
        String id = node.source.get("id");
        String name = node.name.value();
        if (name.equals(id) && !caption(node.source).equals(id)) {
            node.description = caption(node.source);
        } else if (node instanceof Draft.Place && Parser.quote(id).equals(id) && draft.names.claimIfFree(id)) {
            Location location = node.name.location();
            draft.definitions.add(new NetSpec.Definition(
                    new Text(id, location),
                    new Text("#" + Parser.quote(name), location),
                    "",
                    "The place with this id"));
        }
    }

    private void note(XmlElement label) {
        String text = label.first("text").map(XmlElement::text).orElse("").strip();
        draft.notes.add(text);
        if (text.contains("#")) {
            draft.diagnostics.warning(
                    Code.IGNORED,
                    label.location(),
                    "label '" + text.replaceAll("\\s+", " ") + "'",
                    "is only a caption, and changes no weight or rate");
        }
    }

    /** Follows each reference node to the node that it stands for. */
    private void references() {
        List<XmlElement> nodes = Stream.concat(all("referencePlace").stream(), all("referenceTransition").stream())
                .toList();
        for (XmlElement node : nodes) {
            String id = node.get("id");
            if (references.put(id, node.get("ref")) != null
                    || draft.places.containsKey(id)
                    || draft.transitions.containsKey(id)) {
                draft.diagnostics.error(
                        Code.DUPLICATE, node.location(), node.tag() + " '" + id + "'", "is declared twice");
            }
        }
        for (XmlElement node : nodes) {
            Set<String> seen = new HashSet<>();
            String target = node.get("id");
            while (references.containsKey(target) && seen.add(target)) {
                target = references.getOrDefault(target, "");
            }
            boolean place = node.tag().equals("referencePlace");
            if (!(place ? draft.places : draft.transitions).containsKey(target)) {
                draft.diagnostics.error(
                        Code.UNKNOWN_NAME,
                        node.location(),
                        node.tag() + " '" + node.get("id") + "'",
                        "leads to '" + target + "', which is no " + (place ? "place" : "transition"));
            }
            for (String link : seen) {
                references.put(link, target);
            }
        }
    }

    private void arc(XmlElement node, PnmlLabels labels) {
        draft.checkChildren(node, ARC_LABELS);
        String from = references.getOrDefault(node.get("source"), node.get("source"));
        String to = references.getOrDefault(node.get("target"), node.get("target"));
        String type = Stream.of(PnmlLabels.label(node, "type"), PnmlLabels.label(node, "arctype"), node.get("type"))
                .filter(word -> !word.isEmpty())
                .findFirst()
                .orElse("normal")
                .strip()
                .toLowerCase(Locale.ROOT);
        boolean inhibitor = type.equals("inhibitor") || type.equals("inhibition");
        boolean tagged = PnmlLabels.label(node, "tagged").equals("true");
        if (tagged || (!inhibitor && !type.equals("normal") && !type.equals("regular"))) {
            draft.diagnostics.error(
                    Code.UNSUPPORTED,
                    node.location(),
                    "arc from '" + from + "' to '" + to + "'",
                    (tagged ? "tagged arcs" : "arcs of the type '" + type + "'") + " are not supported");
            return;
        }
        // PIPE's path starts and ends at the nodes.
        List<XmlElement> path = node.all("arcpath");
        List<XmlElement> bends = path.size() > 2 ? path.subList(1, path.size() - 1) : node.all("graphics", "position");
        draft.arc(node, from, to, inhibitor || draft.places.containsKey(from), inhibitor)
                .ifPresent(arc -> arc.add(labels.weight(node, arc, type), Draft.bends(bends, 1)));
    }
}
