package org.petrifmu.formats.foreign;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.petrifmu.formats.foreign.Term.Kind;

/**
 * The densities that GreatSPN has no name for, spelled out in {@code x}. They are written in this form, and recognised
 * in it. An underscore and a digit stand for an argument.
 */
public enum SpelledDensity {
    /** Scale and shape. */
    WEIBULL("(_1 / _0) * Pow[x / _0, _1 - 1.0] * Exp[-Pow[x / _0, _1]]"),
    /** Scale, shape and location. */
    LATE_WEIBULL("If[x > _2, (_1 / _0) * Pow[(x - _2) / _0, _1 - 1.0] * Exp[-Pow[(x - _2) / _0, _1]], 0.0]"),
    /** Shape, scale, and the logarithm of the gamma function of the shape. */
    GAMMA("Pow[x / _1, _0 - 1.0] * Exp[-(x / _1 + _2)] / _1"),
    /** Mean, standard deviation, and the {@link #bellArea}. */
    NORMAL("Exp[-(Pow[(x - _0) / _1, 2.0] / 2.0)] / _2"),
    /** Minimum, mode and maximum. */
    TRIANGULAR("R[_0, _2] * If[x < _1, (x - _0) / (_1 - _0), (_2 - x) / (_2 - _1)] * 2.0 / (_2 - _0)");

    private static final Pattern ARGUMENT = Pattern.compile("_(\\d)");

    private final String template;

    SpelledDensity(String template) {
        this.template = template;
    }

    /** The integral of exp(-((x - mean) / sd)^2 / 2) over the positive x. */
    public static double bellArea(double mean, double sd) {
        return sd * Math.sqrt(Math.PI / 2) * Erf.erfc(-mean / sd / Math.sqrt(2));
    }

    /** Each argument must be fit to be an operand. */
    public String filled(List<String> arguments) {
        return ARGUMENT.matcher(template)
                .replaceAll(hole -> Matcher.quoteReplacement(arguments.get(Integer.parseInt(hole.group(1)))));
    }

    static boolean readsX(Term term) {
        return term.holds(part -> part.kind() == Kind.NAME && part.text().equals("x"));
    }

    /** The distribution, if the term is one of these densities. */
    static Optional<Translation> read(Term term, Translator translator) {
        for (SpelledDensity density : values()) {
            Map<String, Term> arguments = new TreeMap<>();
            if (matches(TermParser.parse(density.template, Dialect.GREATSPN), term, arguments)) {
                return density.distribution(
                        arguments.values().stream().map(translator::real).toArray(Translation[]::new));
            }
        }
        return Optional.empty();
    }

    private static boolean matches(Term groupedPattern, Term groupedTerm, Map<String, Term> arguments) {
        Term pattern = groupedPattern.ungrouped();
        Term term = groupedTerm.ungrouped();
        if (ARGUMENT.matcher(pattern.text()).matches()) {
            return !readsX(term)
                    && arguments.computeIfAbsent(pattern.text(), hole -> term).equals(term);
        }
        return pattern.kind() == term.kind()
                && pattern.text().equals(term.text())
                && pattern.operators().equals(term.operators())
                && pattern.parts().size() == term.parts().size()
                && IntStream.range(0, term.parts().size())
                        .allMatch(i -> matches(pattern.part(i), term.part(i), arguments));
    }

    /** Empty if the number that should make the area 1 does not. */
    private Optional<Translation> distribution(Translation[] arguments) {
        double[] numbers = Arrays.stream(arguments)
                .mapToDouble(each -> Draft.number(each.text()))
                .toArray();
        return switch (this) {
            case WEIBULL, LATE_WEIBULL -> Optional.of(Translation.call("weibull", arguments));
            case TRIANGULAR -> Optional.of(Translation.call("triangular", arguments));
            case GAMMA ->
                Optional.of(Translation.call("gamma", arguments[0], arguments[1]))
                        .filter(call -> Math.abs(Gamma.logGamma(numbers[0]) - numbers[2]) < 1e-9);
            case NORMAL ->
                Optional.of(Translation.call("normal", arguments[0], arguments[1]))
                        .filter(call -> numbers[1] > 0
                                && !Double.isNaN(numbers[0])
                                && Math.abs(bellArea(numbers[0], numbers[1]) / numbers[2] - 1) < 1e-9);
        };
    }
}
