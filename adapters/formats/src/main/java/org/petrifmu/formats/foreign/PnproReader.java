package org.petrifmu.formats.foreign;

import static org.petrifmu.formats.foreign.Draft.attribute;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.spec.NetSpec;
import org.petrifmu.io.xml.XmlElement;

/** Reads one page of a GreatSPN project. */
final class PnproReader {
    /** Pixels in one unit of GreatSPN's grid, on which a place is two wide. */
    private static final double GRID = 18;

    private static final Set<String> DERIVED = Set.of("multinet", "algebra", "algebra2", "unfolding");
    private static final Set<String> PAGES =
            Set.of("gspn", "measures", "dta", "resource-list", "multinet", "algebra", "algebra2", "unfolding");
    private static final Set<String> NODES = Set.of("place", "transition", "constant", "template", "text-box");

    private final Diagnostics diagnostics;
    private final Draft draft;
    private final List<Draft.Transition> singleServed = new ArrayList<>();

    private PnproReader(Diagnostics diagnostics) {
        this.diagnostics = diagnostics;
        draft = new Draft(Dialect.GREATSPN, diagnostics);
    }

    static NetSpec read(
            XmlElement project, @Nullable String choice, String stem, Location file, Diagnostics diagnostics) {
        List<XmlElement> nets = project.all("gspn");
        for (XmlElement page : project.children()) {
            if (DERIVED.contains(page.tag())) {
                String element = page.tag() + " page '" + page.get("name") + "'";
                String message = "derives a net from other pages, which is not supported; save its result in "
                        + "GreatSPN as a page of its own";
                if (choice == null ? nets.size() != 1 : choice.equals(page.get("name"))) {
                    diagnostics.error(Code.UNSUPPORTED, page.location(), element, message);
                } else {
                    diagnostics.warning(Code.IGNORED, page.location(), element, message);
                }
            }
        }
        XmlElement page;
        try {
            page = Pages.choose(nets, net -> net.get("name"), choice, file);
        } catch (BadInputException e) {
            diagnostics.errors(e.errors());
            throw new BadInputException(diagnostics.errors());
        }
        PnproReader reader = new PnproReader(diagnostics);
        reader.draft.checkChildren(project, PAGES);
        reader.page(page, new PnproMeasures(project, page, reader.draft));
        return reader.draft.finish(attribute(page, "name", stem), file);
    }

    private void page(XmlElement page, PnproMeasures measures) {
        page.all("nodes").forEach(nodes -> nodes.children().forEach(this::refuseOtherKinds));
        // The expressions of a coloured or fluid net would only add errors that mislead.
        diagnostics.throwIfErrors();
        draft.checkChildren(page, Set.of("nodes", "edges"));
        page.all("nodes").forEach(nodes -> draft.checkChildren(nodes, NODES));
        page.all("edges").forEach(edges -> draft.checkChildren(edges, Set.of("arc")));

        page.all("nodes", "place")
                .forEach(node -> draft.place(node, node.get("name"), node.get("name"), node.get("name")));
        page.all("nodes", "transition").forEach(node -> draft.transition(node, node.get("name"), node.get("name")));
        page.all("nodes", "constant").forEach(this::constant);
        page.all("nodes", "template").forEach(node -> value(node, "type", measures.binding(node)));
        page.all("nodes", "text-box").forEach(box -> draft.notes.add(box.text()));
        draft.translateValues();

        draft.places.values().forEach(this::place);
        page.all("edges", "arc").forEach(this::arc);
        List.copyOf(draft.transitions.values()).forEach(this::transition);
        warnOfSingleServers();
        measures.read();
    }

    private void refuseOtherKinds(XmlElement node) {
        String element = node.tag() + " '" + node.get("name") + "'";
        if (node.tag().startsWith("color-") || !node.get("domain").isBlank()) {
            diagnostics.error(
                    Code.UNSUPPORTED,
                    node.location(),
                    element,
                    "coloured nets are not supported; unfold the net in GreatSPN");
        } else if (node.get("type").startsWith("CONT")) {
            diagnostics.error(
                    Code.UNSUPPORTED, node.location(), element, "continuous places and transitions are not supported");
        }
    }

    private void constant(XmlElement node) {
        if (node.get("value").isBlank()) {
            diagnostics.error(Code.MISSING, node.location(), "constant '" + node.get("name") + "'", "has no value");
        }
        value(node, "consttype", new Text(node.get("value"), node.location()));
    }

    private void value(XmlElement node, String typeAttribute, Text expression) {
        draft.value(node, node.get("name"), expression);
        if (node.get(typeAttribute).equals("INTEGER")) {
            draft.names.integers.add(node.get("name"));
        }
    }

    private void place(Draft.Place place) {
        XmlElement node = place.source;
        // A node's x and y are the corner of its box.
        place.at = Draft.position(node, 1, 1, GRID);
        if (!node.get("marking").isBlank()) {
            place.tokens = draft.read(
                    new Text(node.get("marking"), node.location()), place.label + ", marking", Translator::integer);
        }
    }

    private void arc(XmlElement node) {
        String kind = attribute(node, "kind", node.get("type"));
        if (!Set.of("INPUT", "OUTPUT", "INHIBITOR").contains(kind)) {
            diagnostics.error(
                    Code.INVALID_VALUE,
                    node.location(),
                    "arc from '" + node.get("tail") + "' to '" + node.get("head") + "'",
                    "its kind is '" + kind + "', not INPUT, OUTPUT or INHIBITOR");
            return;
        }
        Text weight = new Text(attribute(node, "mult", attribute(node, "multiplicity", "1")), node.location());
        draft.arc(node, node.get("tail"), node.get("head"), !kind.equals("OUTPUT"), kind.equals("INHIBITOR"))
                .ifPresent(arc -> arc.add(
                        draft.read(weight, arc.label(), Translator::integer), Draft.bends(node.all("point"), GRID)));
    }

    private void transition(Draft.Transition transition) {
        XmlElement node = transition.source;
        String type = node.get("type");
        double height = Draft.number(attribute(node, "height", "2"));
        transition.at = Draft.position(node, type.equals("IMM") ? 0.15 : 0.45, height / 2, GRID);
        if (!attribute(node, "guard", "True").equals("True")) {
            draft.set(transition, "guard", node.get("guard"), Translator::real);
        }
        String delay = node.get("delay").strip();
        if (!type.equals("IMM") && delay.startsWith("FN:")) {
            diagnostics.error(
                    Code.UNSUPPORTED,
                    node.location(),
                    transition.label,
                    "a delay given as external code (FN:) is not supported");
            return;
        }
        switch (type) {
            case "IMM" -> immediate(transition);
            case "EXP" -> exponential(transition, draft.defaults.value(transition, Defaults.Key.RATE, delay, "1"));
            case "GEN" -> general(transition, draft.defaults.value(transition, Defaults.Key.DELAY, delay, "1.0"));
            default ->
                diagnostics.error(
                        Code.INVALID_VALUE,
                        node.location(),
                        transition.label,
                        "its type is '" + type + "', not EXP, IMM or GEN");
        }
    }

    private void immediate(Draft.Transition transition) {
        XmlElement node = transition.source;
        draft.set(
                transition,
                "weight",
                draft.defaults.value(transition, Defaults.Key.WEIGHT, node.get("weight"), "1"),
                Translator::real);
        String priority = draft.defaults.value(transition, Defaults.Key.PRIORITY, node.get("priority"), "1");
        if (Draft.number(priority) <= 0) {
            diagnostics.error(
                    Code.INVALID_VALUE,
                    node.location(),
                    transition.label,
                    "its priority is " + priority + ", but must be positive");
        } else if (!priority.equals("1")) {
            draft.set(transition, "priority", priority, Translator::integer);
        }
    }

    private void exponential(Draft.Transition transition, String rate) {
        draft.set(transition, "rate", rate, Translator::real);
        String servers = attribute(transition.source, "nservers", "Infinite");
        if (servers.equals("1") || (servers.equals("Single") && !draft.names.values.containsKey(servers))) {
            return;
        }
        if (isFormula(rate)) {
            singleServed.add(transition);
        } else if (servers.equals("Infinite")) {
            draft.defaults.note(
                    transition,
                    Defaults.Key.SERVERS,
                    transition.source.get("nservers"),
                    "there are infinitely many, as in GreatSPN: the rate grows with the tokens");
            transition.set("servers", "infinite");
        } else {
            draft.set(transition, "servers", servers, Translator::integer);
        }
    }

    /** GreatSPN hands its solvers any rate but a number or a real's name as a function of the marking, with one server. */
    private boolean isFormula(String rate) {
        return Double.isNaN(Draft.number(rate))
                && (!draft.names.values.containsKey(rate) || draft.names.integers.contains(rate));
    }

    private void warnOfSingleServers() {
        if (!singleServed.isEmpty()) {
            diagnostics.warning(
                    Code.ASSUMPTION,
                    singleServed.get(0).source.location(),
                    singleServed.stream()
                            .map(each -> "'" + each.name.value() + "'")
                            .collect(Collectors.joining(
                                    ", ", singleServed.size() == 1 ? "transition " : "transitions ", "")),
                    "a rate that is a formula or an integer's name has one server, as in GreatSPN's solvers, whatever "
                            + "nservers says; for more servers, make the rate a number or a real constant");
        }
    }

    private void general(Draft.Transition transition, String density) {
        XmlElement node = transition.source;
        if (Stream.of("1", "Single").noneMatch(attribute(node, "nservers", "1")::equals)) {
            diagnostics.warning(
                    Code.IGNORED,
                    node.location(),
                    transition.label,
                    "nservers is not used: a general transition has one server");
        }
        draft.set(transition, "delay", density, (translator, term) -> {
            Term call = term.ungrouped();
            if (!call.text().equals("TruncatedExp") || call.parts().size() != 2) {
                return Densities.delay(translator, term);
            }
            TimeLimit.race(draft, transition, translator.real(call.part(0)), translator.real(call.part(1)));
            return Translation.atom("0");
        });
        if (transition.keys.containsKey("weight")) {
            transition.keys.remove("delay");
        }
    }
}
