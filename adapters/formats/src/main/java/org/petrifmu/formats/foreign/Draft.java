package org.petrifmu.formats.foreign;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.spec.NetSpec;
import org.petrifmu.engine.spec.NetSpec.Binding;
import org.petrifmu.engine.spec.NetSpec.Position;
import org.petrifmu.io.xml.XmlElement;

/**
 * A net while it is being read from another tool's file. A reader declares all nodes and values first, since an
 * expression may use any of them. Nodes are keyed as the file's arcs name them.
 */
final class Draft {
    private static final int LONGEST_QUOTE = 80;

    /** How a term is put into our language. */
    interface Reading extends BiFunction<Translator, Term, Translation> {}

    /** A place or a transition, and the element that declares it. */
    abstract static class Node {
        final XmlElement source;
        final Text name;
        final String label;
        String description = "";

        @Nullable
        Position at;

        Node(String kind, XmlElement source, Text name) {
            this.source = source;
            this.name = name;
            label = kind + " '" + name.value() + "'";
        }
    }

    static final class Place extends Node {
        @Nullable
        Text tokens;

        @Nullable
        Text capacity;

        Place(XmlElement source, Text name) {
            super("place", source, name);
        }

        NetSpec.Place spec() {
            return new NetSpec.Place(name, tokens, capacity, description, at);
        }
    }

    static final class Transition extends Node {
        final Map<String, Binding> in = new LinkedHashMap<>();
        final Map<String, Binding> out = new LinkedHashMap<>();
        final Map<String, Binding> inhibit = new LinkedHashMap<>();

        /** By the keys of a net file: rate, guard and so on. */
        final Map<String, Text> keys = new LinkedHashMap<>();

        Transition(XmlElement source, Text name) {
            super("transition", source, name);
        }

        void set(String key, String value) {
            keys.put(key, new Text(value, name.location()));
        }

        /** Adds to the guard. */
        void require(String condition) {
            Text guard = keys.get("guard");
            set("guard", guard == null ? condition : guard.value() + " and " + condition);
        }

        NetSpec.Transition spec() {
            return new NetSpec.Transition(
                    name,
                    List.copyOf(in.values()),
                    List.copyOf(out.values()),
                    List.copyOf(inhibit.values()),
                    keys.get("rate"),
                    keys.get("delay"),
                    keys.get("weight"),
                    keys.get("guard"),
                    keys.get("priority"),
                    keys.get("servers"),
                    keys.get("memory"),
                    null,
                    false,
                    description,
                    at);
        }
    }

    /** The two ends of an arc, and which of the transition's lists it belongs to. */
    record Arc(Place place, Transition transition, Map<String, Binding> list, boolean input, boolean inhibitor) {
        String label() {
            return "arc from '" + (input ? place : transition).name.value() + "' to '"
                    + (input ? transition : place).name.value() + "'";
        }

        /** Parallel arcs act as one. */
        void add(Text weight, List<Position> bends) {
            list.merge(
                    place.name.value(),
                    new Binding(new Text(place.name.value(), weight.location()), weight, bends),
                    (a, b) -> new Binding(
                            a.name(),
                            new Text(
                                    (inhibitor ? "min(" : "(") + a.value().value() + (inhibitor ? ", " : ") + (")
                                            + b.value().value() + ")",
                                    weight.location()),
                            a.bends()));
        }
    }

    private record Value(String spelling, Text name, Text expression) {}

    final Diagnostics diagnostics;
    final Vocabulary names;
    final Defaults defaults = new Defaults();
    final Map<String, Place> places = new LinkedHashMap<>();
    final Map<String, Transition> transitions = new LinkedHashMap<>();
    final List<NetSpec.Parameter> parameters = new ArrayList<>();
    final List<NetSpec.Definition> definitions = new ArrayList<>();
    final List<NetSpec.Definition> measures = new ArrayList<>();

    /** The captions in the drawing, which become the net's description. */
    final List<String> notes = new ArrayList<>();

    private final Dialect dialect;
    private final List<Value> values = new ArrayList<>();
    private final Set<String> unread = new HashSet<>();

    Draft(Dialect dialect, Diagnostics diagnostics) {
        this.dialect = dialect;
        this.diagnostics = diagnostics;
        names = new Vocabulary(diagnostics);
    }

    /** {@code spelling} is what expressions call it. */
    void place(XmlElement source, String key, String spelling, String name) {
        if (isNew(source, key, places.containsKey(key))
                && isNew(source, spelling, names.places.containsKey(spelling))) {
            Place place = new Place(source, names.claim("place", name, source.location()));
            places.put(key, place);
            names.places.put(spelling, place.name.value());
        }
    }

    void transition(XmlElement source, String key, String name) {
        // GreatSPN's arcs state their direction, so there a place and a transition may share a name.
        boolean taken = transitions.containsKey(key) || (dialect != Dialect.GREATSPN && places.containsKey(key));
        if (isNew(source, key, taken)) {
            Transition transition = new Transition(source, names.claim("transition", name, source.location()));
            transitions.put(key, transition);
            names.transitions.put(key, transition.name.value());
        }
    }

    /** A named value. With a blank expression it is an open parameter. */
    void value(XmlElement source, String spelling, Text expression) {
        if (isNew(source, spelling, names.values.containsKey(spelling))) {
            Text name = names.claim("parameter", spelling, source.location());
            names.values.put(spelling, name.value());
            values.add(new Value(spelling, name, expression));
        }
    }

    private boolean isNew(XmlElement source, String key, boolean taken) {
        if (key.isBlank()) {
            diagnostics.error(Code.MISSING, source.location(), source.tag(), "has no name or no id");
        } else if (taken) {
            diagnostics.error(Code.DUPLICATE, source.location(), source.tag() + " '" + key + "'", "is declared twice");
        }
        return !key.isBlank() && !taken;
    }

    /** Makes each named value a parameter, or a definition if it depends on the marking. */
    void translateValues() {
        Map<Value, Term> terms = new LinkedHashMap<>();
        Map<Value, Text> texts = new LinkedHashMap<>();
        for (Value value : values) {
            if (!value.expression.value().isBlank()) {
                String element = "parameter '" + value.name.value() + "'";
                texts.put(value, read(value.expression, element, (translator, term) -> {
                    terms.put(value, term);
                    return names.integers.contains(value.spelling) ? translator.integer(term) : translator.real(term);
                }));
            }
        }
        int known;
        do {
            known = names.varying.size();
            terms.forEach((value, term) -> {
                if (term.holds(names::readsMarking)) {
                    names.varying.add(value.spelling);
                }
            });
        } while (names.varying.size() > known);
        for (Value value : values) {
            Text text = texts.get(value);
            if (text != null && names.varying.contains(value.spelling)) {
                definitions.add(new NetSpec.Definition(value.name, text, "", ""));
            } else {
                parameters.add(NetSpec.Parameter.of(value.name, text));
            }
        }
    }

    /** Sets a key of a transition from an expression of the file. */
    void set(Transition transition, String key, String written, Reading reading) {
        transition.keys.put(
                key, read(new Text(written, transition.name.location()), transition.label + ", " + key, reading));
    }

    /** After an error the text stands in for nothing, as the net will not be built. */
    Text read(Text written, String element, Reading reading) {
        try {
            return translate(written, element, reading);
        } catch (Untranslatable e) {
            diagnostics.error(Code.SYNTAX, written.location(), element, cause(written, e));
            return new Text("1", written.location());
        }
    }

    Text translate(Text written, String element, Reading reading) {
        Translator translator = new Translator(
                dialect, names, message -> diagnostics.warning(Code.ASSUMPTION, written.location(), element, message));
        return new Text(
                reading.apply(translator, TermParser.parse(written.value(), dialect))
                        .text(),
                written.location());
    }

    static String cause(Text written, Untranslatable error) {
        String text = written.value().strip().replaceAll("\\s+", " ");
        return "in \"" + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text) + "\": "
                + error.getMessage();
    }

    /** Empty, after an error, unless the ends are a place and a transition in the order that {@code input} says. */
    Optional<Arc> arc(XmlElement source, String from, String to, boolean input, boolean inhibitor) {
        Place place = places.get(input ? from : to);
        Transition transition = transitions.get(input ? to : from);
        if (place != null && transition != null) {
            Map<String, Binding> list = inhibitor ? transition.inhibit : input ? transition.in : transition.out;
            return Optional.of(new Arc(place, transition, list, input, inhibitor));
        }
        String element = "arc from '" + from + "' to '" + to + "'";
        List<String> missing = List.of(from, to).stream()
                .filter(end -> !places.containsKey(end) && !transitions.containsKey(end))
                .toList();
        for (String end : missing) {
            diagnostics.error(
                    Code.UNKNOWN_NAME, source.location(), element, "there is no place or transition '" + end + "'");
        }
        if (missing.isEmpty()) {
            diagnostics.error(
                    Code.INVALID_VALUE,
                    source.location(),
                    element,
                    "must lead from " + (input ? "a place to a transition" : "a transition to a place"));
        }
        return Optional.empty();
    }

    /** Warns of the children that are not among the known ones, once for each tag. */
    void checkChildren(XmlElement parent, Set<String> known) {
        for (XmlElement child : parent.children()) {
            if (!known.contains(child.tag()) && unread.add(child.tag())) {
                diagnostics.warning(
                        Code.IGNORED,
                        child.location(),
                        "<" + child.tag() + ">",
                        "is not known here, so it is left out, with any others of its kind");
            }
        }
    }

    /** The point that an element's x and y give, moved and then scaled; null if they are not numbers. */
    static @Nullable Position position(XmlElement element, double right, double down, double scale) {
        double x = (number(element.get("x")) + right) * scale;
        double y = (number(element.get("y")) + down) * scale;
        return Double.isFinite(x) && Double.isFinite(y)
                ? new Position(Math.rint(x * 100) / 100, Math.rint(y * 100) / 100)
                : null;
    }

    static List<Position> bends(List<XmlElement> points, double scale) {
        List<Position> bends = new ArrayList<>();
        points.forEach(
                point -> Optional.ofNullable(position(point, 0, 0, scale)).ifPresent(bends::add));
        return List.copyOf(bends);
    }

    /** NaN unless the text is a plain number. */
    static double number(String text) {
        return text.strip().matches("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?")
                ? Double.parseDouble(text)
                : Double.NaN;
    }

    /** An attribute, or its default if it is absent or blank. */
    static String attribute(XmlElement element, String name, String otherwise) {
        return element.get(name).isBlank() ? otherwise : element.get(name).strip();
    }

    /** Throws if there was any error. */
    NetSpec finish(String name, Location location) {
        if (places.isEmpty() && transitions.isEmpty() && !diagnostics.hasErrors()) {
            diagnostics.error(Code.MISSING, location, "", "the net is empty; it needs places and transitions");
        }
        diagnostics.throwIfErrors();
        defaults.warn(this);
        return new NetSpec(
                new Text(name, location),
                String.join(
                        "\n",
                        notes.stream()
                                .map(String::strip)
                                .filter(note -> !note.isEmpty())
                                .toList()),
                null,
                List.copyOf(parameters),
                List.of(),
                List.of(),
                List.copyOf(definitions),
                places.values().stream().map(Place::spec).toList(),
                transitions.values().stream().map(Transition::spec).toList(),
                List.of(),
                List.of(),
                List.of(),
                List.copyOf(measures),
                List.of(),
                new NetSpec.Origin(true, List.of()));
    }
}
