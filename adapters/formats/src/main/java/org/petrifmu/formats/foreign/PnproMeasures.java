package org.petrifmu.formats.foreign;

import static org.petrifmu.formats.foreign.Draft.attribute;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.expression.Parser;
import org.petrifmu.engine.spec.NetSpec;
import org.petrifmu.formats.foreign.Term.Kind;
import org.petrifmu.io.xml.XmlElement;

/** Reads what a GreatSPN project's measures pages say about one net: its templates' values and its measures. */
final class PnproMeasures {
    /** These ask for the solver's standard output and hold no formula, so nothing is lost with them. */
    private static final Set<String> BUILT_IN = Set.of("STAT", "ALL");

    private final List<XmlElement> pages;
    private final Draft draft;

    PnproMeasures(XmlElement project, XmlElement net, Draft draft) {
        this.draft = draft;
        pages = project.all("measures").stream()
                .filter(page -> page.get("gspn-name").equals(net.get("name")))
                .toList();
    }

    /** The value that GreatSPN's solvers would use, or else that of its token game; blank if there is neither. */
    Text binding(XmlElement template) {
        String name = template.get("name");
        List<Text> values = new ArrayList<>();
        List<String> offers = new ArrayList<>();
        for (XmlElement page : pages) {
            for (XmlElement each : page.all("assignments", "assignment")) {
                if (!each.get("varname").equals(name)) {
                    continue;
                }
                String offer =
                        switch (each.get("bind-model")) {
                            case "RANGE" -> "from " + each.get("range-from") + " to " + each.get("range-to");
                            case "MULTIPLE_VALUES" -> each.get("multiple-vals");
                            default -> each.get("single-val").strip();
                        };
                if (!offer.isEmpty()) {
                    offers.add(offer + " on the page '" + page.get("name") + "'");
                    boolean single =
                            attribute(each, "bind-model", "SINGLE_VALUE").equals("SINGLE_VALUE");
                    values.add(new Text(single ? offer : "", each.location()));
                }
            }
        }
        String last = template.get("last-binding").strip();
        if (!last.isEmpty()) {
            offers.add(last + " in the drawing");
            values.add(new Text(last, template.location()));
        }
        Text chosen = values.stream()
                .filter(value -> !value.value().isEmpty())
                .findFirst()
                .orElse(new Text("", template.location()));
        if (values.stream()
                .anyMatch(value -> value.value().isEmpty() || !value.value().equals(chosen.value()))) {
            draft.diagnostics.warning(
                    Code.ASSUMPTION,
                    template.location(),
                    "template '" + name + "'",
                    "is " + String.join(" and ", offers) + "; "
                            + (chosen.value().isEmpty() ? "choose" : chosen.value() + " is used unless you choose")
                            + " with --set or --sweep");
        }
        return chosen;
    }

    void read() {
        int number = 0;
        for (XmlElement page : pages) {
            for (XmlElement formula : page.all("formulas", "formula")) {
                String language = formula.get("language");
                if (language.equals("PERFORMANCE_INDEX")) {
                    measure(page, formula, ++number);
                } else if (!BUILT_IN.contains(language)) {
                    draft.diagnostics.warning(
                            Code.IGNORED,
                            formula.location(),
                            "formula " + language,
                            "is left out; only performance indices become measures");
                }
            }
        }
    }

    private void measure(XmlElement page, XmlElement formula, int number) {
        Text written = new Text(formula.get("expr"), formula.location());
        String comment = formula.get("comment").strip();
        boolean named = !comment.isEmpty() && Parser.quote(comment).equals(comment);
        String wanted = named ? comment : "measure_" + number;
        String element = "measure '" + wanted + "'";
        try {
            if (page.first("greatspn")
                    .filter(solver -> solver.get("sol-time").equals("TRANSIENT")
                            && solver.get("time-T").isBlank())
                    .isPresent()) {
                draft.diagnostics.warning(
                        Code.ASSUMPTION,
                        page.location(),
                        "page '" + page.get("name") + "'",
                        "the file gives no time for its transient measures, so it is taken as 1");
            }
            String query = page.first("greatspn")
                    .filter(solver -> solver.get("sol-time").equals("TRANSIENT"))
                    .map(solver -> new Text(attribute(solver, "time-T", "1.0"), solver.location()))
                    .map(time -> "at("
                            + draft.translate(time, element, Translator::real).value() + ", ")
                    .orElse("steady(");
            Text value = draft.translate(written, element, (translator, term) -> indices(translator, term, query));
            draft.measures.add(new NetSpec.Definition(
                    draft.names.claimMeasure(wanted, formula.location()),
                    value,
                    "",
                    named || comment.isEmpty() ? written.value().strip() : comment));
        } catch (Untranslatable e) {
            draft.diagnostics.warning(
                    Code.IGNORED, formula.location(), element, "is left out: " + Draft.cause(written, e));
        }
    }

    /** {@code query} opens a call of steady or of at. */
    private Translation indices(Translator translator, Term term, String query) {
        if (!term.holds(part -> part.kind() == Kind.QUERY)) {
            if (term.holds(draft.names::readsMarking)) {
                throw new Untranslatable("a marking can only stand inside P{...} or E{...}");
            }
            return translator.real(term);
        }
        if (term.isCondition() || term.kind() == Kind.CHOICE) {
            throw new Untranslatable("indices can only be scaled and summed");
        }
        if (term.kind() != Kind.QUERY) {
            return translator.with(term, false, part -> indices(translator, part, query));
        }
        boolean conditional = term.parts().size() > 1;
        Translation mean;
        if (term.text().equals("X")) {
            if (term.part(0).kind() != Kind.NAME) {
                throw new Untranslatable("X{...} takes a transition's name");
            }
            String transition = draft.names.transition(term.part(0).text());
            if (!conditional && query.equals("steady(")) {
                return Translation.call("throughput", Translation.atom(transition));
            }
            mean = flow(
                    Objects.requireNonNull(draft.transitions.get(term.part(0).text())));
        } else {
            mean = term.text().equals("E") ? translator.integer(term.part(0)) : translator.real(term.part(0));
        }
        if (conditional) {
            translator.warn("what follows the slash selects the markings that count; the sum is not divided by "
                    + "their probability");
            mean = Translation.call("if", translator.real(term.part(1)), mean, Translation.atom("0"));
        }
        return Translation.atom(query + mean.text() + ")");
    }

    /** The rate at which an exponential transition fires in a marking. */
    private static Translation flow(Draft.Transition transition) {
        Text rate = transition.keys.get("rate");
        if (rate == null) {
            throw new Untranslatable("with a condition or at a time, X{...} needs an exponential transition");
        }
        List<String> enabled = new ArrayList<>();
        List<String> degrees = new ArrayList<>();
        for (NetSpec.Binding arc : transition.in.values()) {
            String weight = arc.value().value();
            enabled.add(tokens(arc) + " >= (" + weight + ")");
            degrees.add(
                    weight.equals("1")
                            ? tokens(arc)
                            : "if((" + weight + ") > 0, floor(" + tokens(arc) + " / (" + weight + ")), "
                                    + Integer.MAX_VALUE + ")");
        }
        transition
                .inhibit
                .values()
                .forEach(arc -> enabled.add(tokens(arc) + " < (" + arc.value().value() + ")"));
        enabled.add("(" + transition.keys.getOrDefault("guard", Text.of("true")).value() + ")");
        String servers = transition.keys.getOrDefault("servers", Text.of("1")).value();
        if (!servers.equals("infinite") || degrees.isEmpty()) {
            degrees.add(servers.equals("infinite") ? "1" : servers);
        }
        String clocks = degrees.stream().collect(Collectors.joining(", ", degrees.size() > 1 ? "min(" : "(", ")"));
        return Translation.atom(
                "if(" + String.join(" and ", enabled) + ", (" + rate.value() + ") * " + clocks + ", 0)");
    }

    private static String tokens(NetSpec.Binding arc) {
        return "#" + Parser.quote(arc.name().value());
    }
}
