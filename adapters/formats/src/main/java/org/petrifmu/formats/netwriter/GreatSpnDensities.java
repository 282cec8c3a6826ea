package org.petrifmu.formats.netwriter;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.math3.special.Gamma;
import org.petrifmu.engine.distribution.Distribution;
import org.petrifmu.engine.distribution.Family;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.formats.foreign.SpelledDensity;

/** Prints a delay as GreatSPN's general transitions take it: as a density in {@code x}. */
final class GreatSpnDensities {
    private final Baseline baseline;
    private final GreatSpnExpressions expressions;

    GreatSpnDensities(Baseline baseline, GreatSpnExpressions expressions) {
        this.baseline = baseline;
        this.expressions = expressions;
    }

    static boolean holds(Distribution delay) {
        return delay.components().stream().allMatch(part -> switch (part.family()) {
            case DETERMINISTIC, EXPONENTIAL, UNIFORM, TRIANGULAR, ERLANG, GAMMA, WEIBULL, NORMAL -> true;
            case LOGNORMAL -> false;
        });
    }

    static boolean isFixed(Distribution.Component part, Baseline baseline) {
        double last = baseline.value(part.arguments().get(part.arguments().size() - 1));
        return switch (part.family()) {
            case DETERMINISTIC -> true;
            case UNIFORM, TRIANGULAR -> baseline.value(part.arguments().get(0)) == last;
            case NORMAL -> last == 0;
            case EXPONENTIAL, ERLANG, GAMMA, WEIBULL, LOGNORMAL -> false;
        };
    }

    String of(Distribution delay, Losses.Site site) {
        List<Distribution.Component> parts = delay.components();
        if (parts.size() == 1) {
            return density(parts.get(0), site);
        }
        Expression total = parts.stream().map(Distribution.Component::weight).reduce(Expression.ZERO, Algebra::plus);
        return parts.stream()
                .map(part -> {
                    String density = density(part, site);
                    return expressions.factor(Algebra.over(part.weight(), total), site) + " * "
                            + (density.matches("\\w+\\[[^\\[]*]") ? density : "(" + density + ")");
                })
                .collect(Collectors.joining(" + "));
    }

    private String density(Distribution.Component part, Losses.Site site) {
        List<Expression> given = part.arguments();
        Expression a = given.get(0);
        Expression b = given.get(Math.min(1, given.size() - 1));
        Expression last = given.get(given.size() - 1);
        if (part.family() != Family.DETERMINISTIC && isFixed(part, baseline)) {
            site.omit("has no spread, so it is written as a fixed delay");
            return call("I", site, a);
        }
        return switch (part.family()) {
            case DETERMINISTIC -> call("I", site, a);
            case UNIFORM -> call("Uniform", site, a, b);
            case EXPONENTIAL -> erlang(Algebra.over(Expression.ONE, a), Expression.ONE, site);
            case ERLANG -> erlang(Algebra.over(a, b), a, site);
            case TRIANGULAR -> triangular(a, b, last, site);
            case GAMMA -> gamma(baseline.fixed(a, site, "GreatSPN has no gamma function for the shape"), b, site);
            case WEIBULL ->
                filled(last.isConstant(0) ? SpelledDensity.WEIBULL : SpelledDensity.LATE_WEIBULL, site, a, b, last);
            case NORMAL -> {
                Expression mean = baseline.fixed(a, site, "GreatSPN has no error function for the mean");
                Expression sd = baseline.fixed(b, site, "GreatSPN has no error function for the sd");
                yield filled(
                        SpelledDensity.NORMAL,
                        site,
                        mean,
                        sd,
                        Expression.constant(SpelledDensity.bellArea(mean.value(), sd.value())));
            }
            case LOGNORMAL -> throw new IllegalArgumentException("a lognormal density needs a logarithm");
        };
    }

    private String erlang(Expression rate, Expression phases, Losses.Site site) {
        return "Erlang[" + expressions.real(rate, site) + ", " + expressions.count(phases, site) + "]";
    }

    /** GreatSPN's own peaks midway. */
    private String triangular(Expression min, Expression mode, Expression max, Losses.Site site) {
        return Algebra.minus(mode, min).equals(Algebra.minus(max, mode))
                ? call("Triangular", site, min, max)
                : filled(SpelledDensity.TRIANGULAR, site, min, mode, max);
    }

    private String gamma(Expression shape, Expression scale, Losses.Site site) {
        return shape.value() == (int) shape.value()
                ? erlang(Algebra.over(Expression.ONE, scale), shape, site)
                : filled(SpelledDensity.GAMMA, site, shape, scale, Expression.constant(Gamma.logGamma(shape.value())));
    }

    private String call(String function, Losses.Site site, Expression... arguments) {
        return Arrays.stream(arguments)
                .map(each -> expressions.real(each, site))
                .collect(Collectors.joining(", ", function + "[", "]"));
    }

    private String filled(SpelledDensity density, Losses.Site site, Expression... arguments) {
        return density.filled(Arrays.stream(arguments)
                .map(each -> expressions.factor(
                        // An integer would draw its neighbours into integer arithmetic.
                        !each.isConstant() && expressions.isInteger(each)
                                ? Expression.of(Operator.DIVIDE, each, Expression.ONE)
                                : each,
                        site))
                .toList());
    }
}
