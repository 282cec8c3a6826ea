package org.petrifmu.formats.foreign;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.expression.Parser;
import org.petrifmu.engine.spec.NetSpec;
import org.petrifmu.formats.foreign.Term.Kind;
import org.petrifmu.io.xml.XmlElement;

/**
 * Reads TimeNET's measures as long-run figures. The older syntax marks what is averaged with {@code P{}} and {@code
 * E{}}; in the newer, it is each condition and each {@code #place}, whatever the brackets.
 */
final class TimeNetMeasures {
    private final Draft draft;

    /** The measures so far, which later ones may use: from the file's spelling to ours. */
    private final Map<String, String> done = new HashMap<>();

    private TimeNetMeasures(Draft draft) {
        this.draft = draft;
    }

    static void read(List<XmlElement> measures, Draft draft) {
        TimeNetMeasures reader = new TimeNetMeasures(draft);
        List<XmlElement> open = measures;
        Map<XmlElement, String> failed = new LinkedHashMap<>();
        // One that uses a measure further down succeeds in a later round.
        for (int before = -1; open.size() != before; open = new ArrayList<>(failed.keySet())) {
            before = open.size();
            failed.clear();
            for (XmlElement measure : open) {
                Text written = new Text(measure.get("expression"), measure.location());
                try {
                    reader.add(measure, written);
                } catch (Untranslatable e) {
                    failed.put(measure, Draft.cause(written, e));
                }
            }
        }
        failed.forEach((measure, cause) -> draft.diagnostics.warning(
                Code.IGNORED, measure.location(), "measure '" + measure.get("name") + "'", "is left out: " + cause));
    }

    private void add(XmlElement measure, Text written) {
        String spelling = measure.get("name");
        Text value = draft.translate(written, "measure '" + spelling + "'", this::averaged);
        Text name = draft.names.claimMeasure(spelling, measure.location());
        String result = measure.get("result").strip();
        draft.measures.add(
                new NetSpec.Definition(name, value, "", result.isEmpty() ? "" : "TimeNET's last result: " + result));
        done.putIfAbsent(spelling, name.value());
    }

    private Translation averaged(Translator translator, Term term) {
        if (term.kind() == Kind.QUERY && !term.text().equals("X")) {
            Term operand = term.part(0);
            return operand.kind() == Kind.GIVEN ? given(translator, operand) : steady(translator.real(operand));
        }
        if (term.kind() == Kind.GIVEN) {
            if (!term.part(0).isCondition() && term.part(0).ungrouped().kind() != Kind.TOKENS) {
                throw new Untranslatable("IF applies to one place or one condition; put the two in brackets");
            }
            return given(translator, term);
        }
        if (isThroughput(term)) {
            return Translation.call("throughput", Translation.atom(Parser.quote(term.text())));
        }
        boolean whole = term.isCondition() || term.kind() == Kind.CHOICE;
        if (whole ? term.holds(draft.names::readsMarking) : draft.names.readsMarking(term)) {
            return steady(translator.real(term));
        }
        String measure = term.kind() == Kind.NAME ? done.get(term.text()) : null;
        if (measure != null && !draft.names.values.containsKey(term.text())) {
            return Translation.atom(Parser.quote(measure));
        }
        if (term.isProduct() && isNotLinear(term)) {
            translator.warn("as in TimeNET, each count or condition is averaged before they are multiplied or divided");
        }
        return translator.with(term, false, part -> averaged(translator, part));
    }

    private boolean isThroughput(Term term) {
        return term.kind() == Kind.TOKENS
                && !draft.names.places.containsKey(term.text())
                && draft.names.transitions.containsValue(term.text());
    }

    /** The mean over the markings in which the condition holds. */
    private Translation given(Translator translator, Term term) {
        Term operand = term.part(0).ungrouped();
        if (isThroughput(operand)) {
            throw new Untranslatable("a throughput under a condition is not supported");
        }
        Translation condition = translator.real(term.part(1));
        return steady(Translation.call("if", condition, translator.real(operand), Translation.atom("0")))
                .join("/", steady(condition));
    }

    private static Translation steady(Translation value) {
        return Translation.call("steady", value);
    }

    /** Whether the mean of this product could differ from the product of its means. */
    private boolean isNotLinear(Term product) {
        int factors = 0;
        for (int i = 0; i < product.parts().size(); i++) {
            if (product.part(i).holds(draft.names::readsMarking)) {
                factors += i > 0 && product.operators().get(i - 1).equals("/") ? 2 : 1;
            }
        }
        return factors > 1 && !product.holds(part -> part.kind() == Kind.QUERY);
    }
}
