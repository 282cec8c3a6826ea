package org.petrifmu.formats.foreign;

import static org.petrifmu.formats.foreign.Draft.attribute;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.expression.Parser;
import org.petrifmu.engine.spec.NetSpec;
import org.petrifmu.io.xml.XmlElement;

/** Reads a TimeNET net of the class eDSPN. Arcs name nodes by id, and expressions name them by label. */
final class TimeNetReader {
    private static final Set<String> ELEMENTS = Set.of(
            "place",
            "exponentialTransition",
            "immediateTransition",
            "deterministicTransition",
            "generalTransition",
            "arc",
            "inhibit",
            "measure",
            "definition",
            "comment");

    private final Draft draft;
    private final boolean older;

    private TimeNetReader(XmlElement net, Diagnostics diagnostics) {
        draft = new Draft(Dialect.TIMENET, diagnostics);
        older = net.attributes().values().stream().anyMatch(value -> value.startsWith("http://pdv.cs.tu-berlin.de/"));
    }

    static NetSpec read(XmlElement net, @Nullable String choice, String stem, Location file, Diagnostics diagnostics) {
        String netClass = net.get("netclass");
        if (!netClass.equals("eDSPN")) {
            throw new BadInputException(
                    Code.SYNTAX,
                    net.location(),
                    "",
                    netClass.isEmpty()
                            ? "has no netclass, so it is not a TimeNET net; is it the right file?"
                            : "the TimeNET net class " + netClass + (netClass.equals("SCPN") ? " (coloured nets)" : "")
                                    + " is not supported; only eDSPN is");
        }
        TimeNetReader reader = new TimeNetReader(Pages.choose(List.of(net), only -> stem, choice, file), diagnostics);
        reader.net(net);
        return reader.draft.finish(stem, file);
    }

    private void net(XmlElement net) {
        draft.checkChildren(net, ELEMENTS);
        net.all("place").forEach(node -> draft.place(node, node.get("id"), label(node), label(node)));
        net.children().stream()
                .filter(node -> node.tag().endsWith("Transition"))
                .forEach(node -> draft.transition(node, node.get("id"), label(node)));
        // Files call 0.49981 an int by leaving defType out, so that attribute says nothing.
        net.all("definition")
                .forEach(
                        node -> draft.value(node, node.get("name"), new Text(node.get("expression"), node.location())));
        net.all("comment").forEach(node -> draft.notes.add(node.get("commentText")));
        draft.translateValues();

        draft.places.values().forEach(this::place);
        draft.transitions.values().forEach(this::transition);
        net.all("arc").forEach(this::arc);
        net.all("inhibit").forEach(this::arc);
        TimeNetMeasures.read(net.all("measure"), draft);
    }

    private static String label(XmlElement node) {
        return node.first("label")
                .map(label -> attribute(label, "text", node.get("id")))
                .orElse(node.get("id"));
    }

    private static void locate(Draft.Node node) {
        node.source.first("graphics").ifPresent(graphics -> node.at = Draft.position(graphics, 0, 0, 1));
    }

    private void place(Draft.Place place) {
        locate(place);
        Text marking = new Text(attribute(place.source, "initialMarking", "0"), place.name.location());
        place.tokens = draft.read(marking, place.label + ", initialMarking", Translator::real);
    }

    private void transition(Draft.Transition transition) {
        locate(transition);
        XmlElement node = transition.source;
        if (!node.get("enablingFunction").isBlank()) {
            draft.set(transition, "guard", node.get("enablingFunction"), Translator::real);
        }

        switch (node.tag()) {
            case "immediateTransition" -> {
                draft.set(
                        transition,
                        "weight",
                        draft.defaults.value(transition, Defaults.Key.WEIGHT, node.get("weight"), "1"),
                        Translator::real);
                draft.set(
                        transition,
                        "priority",
                        draft.defaults.value(transition, Defaults.Key.PRIORITY, node.get("priority"), "1"),
                        Translator::real);
            }
            case "exponentialTransition" -> {
                // The delay is a mean time.
                draft.set(
                        transition,
                        "rate",
                        delay(transition, "1.0"),
                        (translator, term) -> Translation.atom("1").join("/", translator.real(mean(term))));
                draft.defaults.note(transition, Defaults.Key.SERVERS, node.get("serverType"), "there is one");
                if (chooses(transition, "serverType", "ExclusiveServer", "InfiniteServer")) {
                    transition.set("servers", "infinite");
                }
            }
            case "deterministicTransition" ->
                draft.set(
                        transition,
                        "delay",
                        delay(transition, "1.0"),
                        (translator, term) -> Translation.call("deterministic", translator.real(term)));
            case "generalTransition" ->
                draft.set(
                        transition, "delay", delay(transition, older ? "1.0" : "UNIFORM(0.0,1.0);"), Densities::delay);
            default ->
                draft.diagnostics.error(
                        Code.UNSUPPORTED, node.location(), transition.label, "<" + node.tag() + "> is not supported");
        }
        // An exponential delay has no memory to keep.
        if (chooses(transition, "preemptionPolicy", "PRD", "PRS") && transition.keys.containsKey("delay")) {
            transition.set("memory", "age");
        }
        if (transition.keys.containsKey("delay")) {
            draft.defaults.note(
                    transition,
                    Defaults.Key.MEMORY,
                    node.get("preemptionPolicy"),
                    "an interrupted delay starts anew (PRD)");
        }
    }

    private String delay(Draft.Transition transition, String otherwise) {
        return draft.defaults.value(transition, Defaults.Key.DELAY, transition.source.get("delay"), otherwise);
    }

    /** An exponential's delay may be written {@code EXP(mean)}. */
    private static Term mean(Term delay) {
        boolean wrapped = delay.kind() == Term.Kind.CALL
                && delay.text().equals("EXP")
                && delay.parts().size() == 1;
        return wrapped ? delay.part(0) : delay;
    }

    /** Whether the attribute has the one value that is not its default. */
    private boolean chooses(Draft.Transition transition, String attribute, String usual, String other) {
        String value = attribute(transition.source, attribute, usual);
        if (!value.equals(usual) && !value.equals(other)) {
            draft.diagnostics.error(
                    Code.INVALID_VALUE,
                    transition.name.location(),
                    transition.label,
                    "its " + attribute + " is '" + value + "', not " + usual + " or " + other);
        }
        return value.equals(other);
    }

    private void arc(XmlElement node) {
        String from = node.get("fromNode");
        boolean inhibitor = node.tag().equals("inhibit");
        Text weight = new Text(
                node.first("inscription")
                        .map(inscription -> attribute(inscription, "text", "1"))
                        .orElse("1"),
                node.location());
        draft.arc(node, from, node.get("toNode"), inhibitor || draft.places.containsKey(from), inhibitor)
                .ifPresent(arc -> arc.add(
                        draft.read(weight, arc.label(), (translator, term) -> multiplicity(translator, term, arc)),
                        Draft.bends(node.all("handle", "graphics"), 1)));
    }

    /** TimeNET cuts off a fraction, and an inhibitor arc does not block while its multiplicity is 0. */
    private Translation multiplicity(Translator translator, Term term, Draft.Arc arc) {
        boolean divides = term.holds(part -> part.operators().contains("/"));
        Translation count = divides ? translator.real(term).truncated(false) : translator.real(term);
        // One that only parameters set stays as drawn, and the resolver warns if it is 0.
        if (!arc.inhibitor() || !(term.holds(draft.names::readsMarking) || Draft.number(count.text()) == 0)) {
            return count;
        }
        Translation never =
                Translation.atom("#" + Parser.quote(arc.place().name.value())).join("+", Translation.atom("1"));
        return Translation.call("if", count.join("==", Translation.atom("0")), never, count);
    }
}
