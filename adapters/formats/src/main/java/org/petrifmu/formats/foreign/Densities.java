package org.petrifmu.formats.foreign;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.formats.foreign.Term.Kind;

/** Reads the delay of a general transition: a density, or a weighted sum of them. */
final class Densities {
    private static final Map<String, Integer> GREATSPN =
            Map.of("I", 1, "Uniform", 2, "R", 2, "Triangular", 2, "Erlang", 2, "TruncatedExp", 2, "Pareto", 2);
    private static final Map<String, Integer> TIMENET =
            Map.of("DETERMINISTIC", 1, "Det", 1, "I", 1, "UNIFORM", 2, "Uni", 2, "R", 2, "WEIBULL", 2);
    private static final Translation ONE = Translation.atom("1");

    private record Share(Translation weight, Translation distribution) {}

    private final Translator translator;
    private final Map<String, Integer> known;

    private Densities(Translator translator) {
        this.translator = translator;
        known = translator.dialect == Dialect.GREATSPN ? GREATSPN : TIMENET;
    }

    static Translation delay(Translator translator, Term term) {
        return new Densities(translator).delay(term);
    }

    private Translation delay(Term term) {
        if (translator.dialect == Dialect.TIMENET
                && SpelledDensity.readsX(term)
                && !translator.names.values.containsKey("x")) {
            throw new Untranslatable("an expolynomial in x is not supported; " + supported());
        }
        if (!term.holds(this::isDensity)) {
            Translation value = translator.real(term);
            translator.warn("names no distribution, so it is read as the fixed delay " + value.text());
            return Translation.call("deterministic", value);
        }
        List<Share> shares = shares(term);
        if (shares.size() == 1 && shares.get(0).weight.equals(ONE)) {
            return shares.get(0).distribution;
        }
        // The resolver warns if the weights do not add up to 1.
        return Translation.call(
                "mixture",
                shares.stream()
                        .flatMap(share -> List.of(share.weight, share.distribution).stream())
                        .toArray(Translation[]::new));
    }

    private boolean isDensity(Term term) {
        if (translator.dialect == Dialect.GREATSPN && term.kind() == Kind.NAME) {
            return term.text().equals("x");
        }
        return term.kind() == Kind.CALL
                && (known.containsKey(term.text())
                        || (translator.dialect == Dialect.TIMENET
                                && !term.text().equals("^")));
    }

    private List<Share> shares(Term grouped) {
        Term term = grouped.ungrouped();
        if (translator.dialect == Dialect.GREATSPN && SpelledDensity.readsX(term)) {
            Optional<Translation> spelled = SpelledDensity.read(term, translator);
            if (spelled.isPresent()) {
                return List.of(new Share(ONE, spelled.get()));
            }
            if (term.kind() != Kind.CHAIN) {
                throw notAMixture(term);
            }
        }
        if (isDensity(term)) {
            return List.of(share(term));
        }
        if (term.isSum() && !term.operators().contains("-")) {
            return term.parts().stream().flatMap(part -> shares(part).stream()).toList();
        }
        List<Share> shares = new ArrayList<>();
        Translation weight = ONE;
        for (int i = 0; term.isProduct() && i < term.parts().size(); i++) {
            String operator = i == 0 ? "*" : term.operators().get(i - 1);
            if (!term.part(i).holds(this::isDensity)) {
                weight = scaled(weight, operator, translator.real(term.part(i)));
            } else if (shares.isEmpty() && operator.equals("*")) {
                shares.addAll(shares(term.part(i)));
            } else {
                throw notAMixture(term);
            }
        }
        if (shares.isEmpty()) {
            throw notAMixture(term);
        }
        Translation factor = weight;
        return shares.stream()
                .map(share -> new Share(scaled(factor, "*", share.weight), share.distribution))
                .toList();
    }

    private static Translation scaled(Translation left, String operator, Translation right) {
        return right.equals(ONE) ? left : left.equals(ONE) && operator.equals("*") ? right : left.join(operator, right);
    }

    private Share share(Term density) {
        String name = density.text();
        Integer arity = known.get(name);
        if (arity == null || Set.of("Pareto", "TruncatedExp").contains(name)) {
            throw new Untranslatable("the distribution '" + name + "' is not supported"
                    + (name.equals("TruncatedExp") ? " in a mixture" : "; " + supported()));
        }
        if (arity != density.parts().size()) {
            throw new Untranslatable(name + " takes " + Numbers.count(arity, "argument"));
        }
        Translation a = translator.real(density.part(0));
        Translation b = translator.real(density.part(arity - 1));
        return switch (name) {
            case "Uniform", "UNIFORM", "Uni" -> new Share(ONE, Translation.call("uniform", a, b));
            case "R" -> new Share(b.join("-", a), Translation.call("uniform", a, b));
            case "Triangular" ->
                new Share(ONE, Translation.call("triangular", a, a.join("+", b).join("/", Translation.atom("2")), b));
            case "WEIBULL" -> new Share(ONE, Translation.call("weibull", a, b));
            case "Erlang" -> new Share(ONE, erlang(a, b));
            case "I", "Det", "DETERMINISTIC" -> new Share(ONE, Translation.call("deterministic", a));
            default -> throw new IllegalStateException("no translation for the distribution " + name);
        };
    }

    private static Translation erlang(Translation rate, Translation phases) {
        if (Draft.number(phases.text()) % 1 > 0) {
            throw new Untranslatable("Erlang takes the rate first, and then a whole number of phases");
        }
        return Translation.call("erlang", phases, phases.join("/", rate));
    }

    private Untranslatable notAMixture(Term term) {
        return new Untranslatable(
                translator.dialect == Dialect.GREATSPN && SpelledDensity.readsX(term)
                        ? "a density written out in x is not supported; " + supported()
                        : "densities can only be weighted and added");
    }

    private String supported() {
        return translator.dialect == Dialect.GREATSPN
                ? "I, Uniform, R, Triangular, Erlang and TruncatedExp are"
                : "DETERMINISTIC, UNIFORM, WEIBULL, I and R are";
    }
}
