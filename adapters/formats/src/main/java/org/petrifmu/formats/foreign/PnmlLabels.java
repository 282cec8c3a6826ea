package org.petrifmu.formats.foreign;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.expression.Parser;
import org.petrifmu.engine.spec.NetSpec;
import org.petrifmu.io.xml.XmlElement;

/** Reads the markings, rates and weights of a PNML net, by the rules of the tool that it is for. */
final class PnmlLabels {
    private static final Set<String> OF_PLACE =
            Set.of("initialMarking", "capacity", "name", "graphics", "toolspecific");
    private static final Set<String> OF_TRANSITION =
            Set.of("rate", "timed", "infiniteServer", "priority", "orientation", "name", "graphics", "toolspecific");

    private enum Tool {
        ISO,
        PIPE,
        STORM
    }

    private final Draft draft;
    private final Tool tool;
    /** Whether the file is in the form that PIPE wrote before version 5. */
    private final boolean pipe4;

    private boolean capacityRuleStated;

    PnmlLabels(XmlElement net, List<XmlElement> elements, Draft draft) {
        this.draft = draft;
        String type = net.get("type").strip();
        boolean classes = elements.stream().anyMatch(element -> element.tag().equals("token"));
        boolean timing = elements.stream()
                .anyMatch(element -> element.first("rate").isPresent()
                        || element.first("timed").isPresent());
        if (type.equalsIgnoreCase("P/T net") || classes) {
            tool = Tool.PIPE;
        } else {
            tool = !timing ? Tool.ISO : type.isEmpty() ? Tool.STORM : Tool.PIPE;
        }
        // PIPE 5 writes neither of these.
        pipe4 = elements.stream()
                .anyMatch(element -> element.tag().equals("token")
                        ? element.has("enabled")
                        : element.first("tagged").isPresent());
        if (tool == Tool.ISO) {
            draft.diagnostics.warning(
                    Code.ASSUMPTION,
                    net.location(),
                    "",
                    "the net has no timing, so each transition T is exponential, with one server and the rate "
                            + "'rate.T', which is 1 unless you set it");
        }
        findTokenClass(net, elements);
    }

    /** The text of a label; empty if there is none. */
    static String label(XmlElement node, String tag) {
        return node.first(tag)
                .map(label -> label.first("text")
                        .or(() -> label.first("value"))
                        .map(XmlElement::text)
                        .orElse(label.has("value") ? label.get("value") : label.text()))
                .orElse("")
                .strip();
    }

    private void findTokenClass(XmlElement net, List<XmlElement> elements) {
        Set<String> used = new TreeSet<>();
        for (XmlElement element : elements) {
            if (element.tag().equals("token")) {
                draft.names.idleClasses.add(element.get("id"));
            }
            counts(label(element, element.tag().equals("arc") ? "inscription" : "initialMarking"))
                    .forEach((tokenClass, count) -> {
                        if (Draft.number(count) != 0) {
                            used.add(tokenClass);
                        }
                    });
        }
        if (used.size() > 1) {
            throw new BadInputException(
                    Code.UNSUPPORTED,
                    net.location(),
                    "",
                    "uses the token classes " + String.join(", ", used) + "; coloured nets are not supported");
        }
        used.forEach(only -> draft.names.tokenClass = only);
    }

    /** The counts in {@code Default,2,Red,0} by class; none if the text is not such a list. */
    private static Map<String, String> counts(String text) {
        List<String> words = new ArrayList<>();
        int depth = 0;
        int start = 0;
        for (int i = 0; i <= text.length(); i++) {
            char c = i < text.length() ? text.charAt(i) : ',';
            depth += c == '(' ? 1 : c == ')' ? -1 : 0;
            if (c == ',' && (depth == 0 || i == text.length())) {
                words.add(text.substring(start, i).strip());
                start = i + 1;
            }
        }
        Map<String, String> counts = new LinkedHashMap<>();
        for (int i = 0; words.size() % 2 == 0 && i < words.size(); i += 2) {
            // In '1,5' the comma is a decimal mark.
            if (!Double.isNaN(Draft.number(words.get(i))) || counts.put(words.get(i), words.get(i + 1)) != null) {
                return Map.of();
            }
        }
        return counts;
    }

    private Text count(XmlElement node, String tag, String otherwise) {
        String text = label(node, tag);
        Map<String, String> counts = counts(text);
        String count = counts.isEmpty()
                ? text
                : counts.size() == 1
                        ? counts.values().iterator().next()
                        : counts.getOrDefault(draft.names.tokenClass, "0");
        return new Text(text.isEmpty() ? otherwise : count, node.location());
    }

    /** PIPE gives the corner of a node, and the standard its centre. */
    private void locate(Draft.Node node, double right) {
        double corner = tool == Tool.ISO ? 0 : 1;
        node.source
                .first("graphics", "position")
                .ifPresent(position -> node.at = Draft.position(position, corner * right, corner * 15, 1));
    }

    void place(Draft.Place place) {
        XmlElement node = place.source;
        draft.checkChildren(node, OF_PLACE);
        locate(place, 15);
        place.tokens = draft.read(count(node, "initialMarking", "0"), place.label + ", marking", Translator::real);
        Text capacity = count(node, "capacity", "0");
        double limit = Draft.number(capacity.value());
        draft.names.capacities.put(node.get("id"), limit > 0 ? capacity.value() : "0");
        // Storm's own word for no limit is -1.
        if (limit == 0 || limit == -1) {
            return;
        }
        place.capacity = draft.read(capacity, place.label + ", capacity", Translator::real);
        if (tool == Tool.STORM && !capacityRuleStated) {
            capacityRuleStated = true;
            draft.diagnostics.warning(
                    Code.ASSUMPTION,
                    node.location(),
                    place.label,
                    "a capacity disables the transitions that would exceed it, here and at the other places; "
                            + "Storm only takes it as the range of a variable");
        }
    }

    void transition(Draft.Transition transition) {
        XmlElement node = transition.source;
        Location location = node.location();
        draft.checkChildren(node, OF_TRANSITION);
        locate(transition, 5);
        if (tool == Tool.ISO) {
            Text rate = draft.names.claim("parameter", "rate." + transition.name.value(), location);
            draft.parameters.add(NetSpec.Parameter.of(rate, new Text("1", location)));
            transition.set("rate", Parser.quote(rate.value()));
            return;
        }
        if (tool == Tool.STORM && label(node, "timed").isEmpty()) {
            draft.diagnostics.error(
                    Code.MISSING,
                    location,
                    transition.label,
                    "needs <timed>, as the net has no type and so is Storm's");
        }
        boolean timed = flag(transition, "timed");
        draft.defaults.note(
                transition, Defaults.Key.TIMED, label(node, "timed"), "it is immediate, and its rate is a weight");
        intensity(transition, timed ? "rate" : "weight");
        if (!timed) {
            draft.set(
                    transition,
                    "priority",
                    draft.defaults.value(
                            transition,
                            Defaults.Key.PRIORITY,
                            label(node, "priority"),
                            pipe4 && tool == Tool.PIPE ? "1" : "0"),
                    Translator::real);
        } else if (flag(transition, "infiniteServer")) {
            if (tool == Tool.STORM) {
                draft.diagnostics.warning(
                        Code.ASSUMPTION,
                        location,
                        transition.label,
                        "has one server, as Storm ignores <infiniteServer>");
            } else {
                transition.set("servers", "infinite");
            }
        } else if (tool == Tool.PIPE) {
            draft.defaults.note(transition, Defaults.Key.SERVERS, label(node, "infiniteServer"), "there is one");
        }
    }

    private void intensity(Draft.Transition transition, String key) {
        XmlElement node = transition.source;
        String named = node.all("toolspecific").stream()
                .map(each -> each.get("rateDefinition"))
                .filter(name -> !name.isEmpty())
                .findFirst()
                .orElse("");
        String rate = label(node, "rate");
        if (!named.isEmpty()) {
            try {
                transition.set(key, draft.names.value(named));
            } catch (Untranslatable e) {
                draft.diagnostics.error(
                        Code.SYNTAX,
                        node.location(),
                        transition.label + ", rateDefinition",
                        String.valueOf(e.getMessage()));
            }
            return;
        }
        draft.set(
                transition,
                key,
                draft.defaults.value(
                        transition, key.equals("rate") ? Defaults.Key.RATE : Defaults.Key.WEIGHT, rate, "1"),
                Translator::real);
        if (key.equals("weight") && Draft.number(rate) == 0) {
            String message = "the weight 0 means a nondeterministic choice in Storm";
            if (tool == Tool.STORM) {
                draft.diagnostics.error(
                        Code.UNSUPPORTED,
                        node.location(),
                        transition.label,
                        message + ", which is not supported; give a weight");
            } else {
                draft.diagnostics.warning(
                        Code.ASSUMPTION, node.location(), transition.label, message + "; here it never fires");
            }
        }
    }

    private boolean flag(Draft.Transition transition, String tag) {
        String value = label(transition.source, tag).toLowerCase(Locale.ROOT);
        if (!Set.of("", "true", "false").contains(value)) {
            draft.diagnostics.error(
                    Code.INVALID_VALUE,
                    transition.name.location(),
                    transition.label,
                    "<" + tag + "> is '" + value + "', not true or false");
        }
        return value.equals("true");
    }

    Text weight(XmlElement node, Draft.Arc arc, String type) {
        Text written = count(node, "inscription", "1");
        // The word 'inhibition' is Storm's, which honours the weight.
        if (tool == Tool.PIPE && type.equals("inhibitor")) {

            if (arc.transition().keys.containsKey("servers")) {
                draft.diagnostics.warning(
                        Code.ASSUMPTION,
                        node.location(),
                        arc.label(),
                        "PIPE 5's analyses give the rate 0 to an infinite server with an inhibitor arc; here it has "
                                + "its full rate");
            }
            return inhibition(written, arc);
        }
        if (tool != Tool.PIPE) {
            return draft.read(written, arc.label(), Translator::real);
        }
        return draft.read(written, arc.label(), (translator, term) -> {
            Translation weight = translator.real(term);
            Translation tokens =
                    Translation.atom("#" + Parser.quote(arc.place().name.value()));
            boolean whole = translator.isInteger(term) || Draft.number(written.value()) % 1 == 0;
            if (arc.input() && !arc.inhibitor()) {
                // PIPE wants a token even for a weight of 0, and compares before it cuts off a fraction.
                if (!(Draft.number(written.value()) > 0)) {
                    arc.transition()
                            .require(tokens.join(">", Translation.atom("0")).text());
                }
                if (!whole) {
                    arc.transition().require(tokens.join(">=", weight).text());
                }
            }
            return whole ? weight : weight.truncated(false);
        });
    }

    /** Only PIPE 4 writes a weight on an inhibitor arc; PIPE 5 drops it on reading. */
    private Text inhibition(Text written, Draft.Arc arc) {
        double number = Draft.number(written.value());
        boolean kept = pipe4 && !(number <= 1);
        if (number != 1) {
            draft.diagnostics.warning(
                    Code.ASSUMPTION,
                    written.location(),
                    arc.label(),
                    kept
                            ? "the file is in PIPE 4's form, so the inhibitor keeps its weight, " + written.value()
                                    + "; PIPE's own results may differ, as PIPE 5 lets one token block"
                            : "PIPE 5 ignores an inhibitor's weight, so one token blocks, not " + written.value());
        }
        return !kept
                ? new Text("1", written.location())
                : draft.read(
                        written,
                        arc.label(),
                        (translator, term) -> number % 1 == 0
                                ? translator.real(term)
                                : Translation.call(
                                        "max",
                                        Translation.atom("1"),
                                        translator.real(term).truncated(false)));
    }
}
