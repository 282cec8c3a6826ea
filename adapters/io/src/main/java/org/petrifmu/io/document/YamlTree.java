package org.petrifmu.io.document;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Suggestion;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Builds the tree of a YAML text from the parser's events, so that the limits hold while it grows. */
final class YamlTree {
    private record Anchored(Node node, long size) {}

    private final String source;
    private final Iterator<Event> events;
    private final Diagnostics diagnostics;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private final Repeats repeats;
    private long nodes;

    private YamlTree(String source, Iterator<Event> events, Diagnostics diagnostics) {
        this.source = source;
        this.events = events;
        this.diagnostics = diagnostics;
        this.repeats = new Repeats(source);
    }

    static Node parse(String source, String text, Diagnostics diagnostics) {
        // With the whole text in one buffer, a mark can show the rest of its line.
        LoadSettings settings = LoadSettings.builder()
                .setBufferSize(text.length() + 2)
                .setCodePointLimit(Integer.MAX_VALUE)
                .build();
        try {
            return new YamlTree(source, new Parse(settings).parseString(text).iterator(), diagnostics).root();
        } catch (YamlEngineException e) {
            throw YamlTraps.explain(source, text, e);
        }
    }

    private Node root() {
        Node root = new Node.Scalar("", Location.of(source), true, "");
        while (events.hasNext()) {
            if (events.next() instanceof NodeEvent start) {
                Node next = node(start, 0);
                if (root.isBlank()) {
                    root = next;
                } else if (!next.isBlank()) {
                    throw new BadInputException(
                            Code.SYNTAX,
                            next.location(),
                            "",
                            "a second document starts here; remove the '---' above it");
                }
            }
        }
        return root;
    }

    private Node node(NodeEvent event, int depth) {
        Location location = repeats.line(event.getStartMark().orElseThrow().getLine() + 1);
        Trees.checkDepth(depth, location);
        if (event instanceof AliasEvent alias) {
            return expand(alias.getAlias().getValue(), location);
        }
        long before = nodes++;
        Trees.checkSize(nodes, location);
        Node node;
        if (event instanceof ScalarEvent scalar) {
            refuseTag(scalar.getTag(), location);
            String comment = scalar.isPlain() ? commentAfter(scalar.getEndMark().orElseThrow()) : "";
            node = new Node.Scalar(repeats.word(Trees.text(scalar.getValue())), location, scalar.isPlain(), comment);
        } else {
            node = collection((CollectionStartEvent) event, location, depth);
        }
        Anchored anchored = new Anchored(node, nodes - before);
        event.getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), anchored));
        return node;
    }

    private Node collection(CollectionStartEvent start, Location location, int depth) {
        refuseTag(start.getTag(), location);
        List<Node> children = new ArrayList<>();
        while (events.next() instanceof NodeEvent child) {
            children.add(node(child, depth + 1));
        }
        if (start.getEventId() == Event.ID.SequenceStart) {
            return new Node.Sequence(children, location);
        }
        List<Node.Entry> entries = new ArrayList<>();
        for (int i = 0; i < children.size(); i += 2) {
            if (!(children.get(i) instanceof Node.Scalar key)) {
                throw new BadInputException(
                        Code.SYNTAX, children.get(i).location(), "", "a key must be a name, not a list or a mapping");
            }
            if (key.isBlank() && !key.value().isEmpty()) {
                // An arc that names it would silently be no arc.
                diagnostics.error(
                        Code.SYNTAX,
                        key.location(),
                        "",
                        "YAML reads '" + key.value() + "' as nothing; choose another name");
            }
            entries.add(new Node.Entry(key.text(), children.get(i + 1)));
        }
        if (start.isFlow()) {
            entries = YamlTraps.rejoinAtCommas(entries, diagnostics);
        }
        return new Node.Mapping(merge(Trees.distinct(entries, diagnostics)), location);
    }

    /** Puts the entries that {@code <<} brings in its place. The mapping's own keys win, then the earlier source. */
    private List<Node.Entry> merge(List<Node.Entry> entries) {
        Set<String> taken = new HashSet<>();
        entries.forEach(entry -> taken.add(entry.key().value()));
        List<Node.Entry> merged = new ArrayList<>();
        for (Node.Entry entry : entries) {
            if (!entry.key().value().equals("<<")) {
                merged.add(entry);
                continue;
            }
            for (Node from : entry.value() instanceof Node.Sequence list ? list.items() : List.of(entry.value())) {
                if (!(from instanceof Node.Mapping mapping)) {
                    throw new BadInputException(
                            Code.SYNTAX,
                            entry.key().location(),
                            "",
                            "'<<' merges a mapping or a list of them, as in '<<: *common'");
                }
                for (Node.Entry inherited : mapping.entries()) {
                    if (taken.add(inherited.key().value())) {
                        merged.add(inherited);
                    }
                }
            }
        }
        return merged;
    }

    private Node expand(String name, Location location) {
        Anchored anchored = anchors.get(name);
        if (anchored == null) {
            throw new BadInputException(
                    Code.SYNTAX,
                    location,
                    "",
                    "the alias '*" + name + "' has no anchor '&" + name + "' that ends before it"
                            + Suggestion.hint(
                                    name, anchors.keySet().stream().sorted().toList()));
        }
        nodes += anchored.size();
        Trees.checkSize(nodes, location);
        return anchored.node();
    }

    /** YAML would drop the '!' of {@code guard: ! service} and leave the opposite condition. */
    private static void refuseTag(Optional<String> tag, Location location) {
        if (tag.isPresent() && !tag.get().matches("tag:yaml\\.org,2002:(str|int|float|bool|null|map|seq)")) {
            throw new BadInputException(
                    Code.SYNTAX,
                    location,
                    "",
                    "YAML reads a leading '!' as a tag, and none is supported; to negate, write 'not'");
        }
    }

    private static String commentAfter(Mark end) {
        int[] text = end.getBuffer();
        int from = end.getPointer();
        while (from < text.length && (text[from] == ' ' || text[from] == '\t')) {
            from++;
        }
        if (from == text.length || text[from] != '#') {
            return "";
        }
        int to = from;
        while (to < text.length && text[to] != '\n' && text[to] != 0) {
            to++;
        }
        return new String(text, from, to - from).strip();
    }
}
