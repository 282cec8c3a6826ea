package org.petrifmu.formats.netwriter;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Measure;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Query;

/** Prints a measure as GreatSPN's performance index: a sum of long-run probabilities, means and throughputs. */
final class GreatSpnMeasures {
    private final Net net;
    private final Baseline baseline;
    private final GreatSpnExpressions expressions;
    private final List<String> transitions;

    /** An index such as <code>P{#A > 0}</code>, and what it is multiplied by. */
    private record Term(Expression factor, String index) {}

    GreatSpnMeasures(Net net, Baseline baseline, GreatSpnExpressions expressions, List<String> transitions) {
        this.net = net;
        this.baseline = baseline;
        this.expressions = expressions;
        this.transitions = transitions;
    }

    /** Empty, with the reason among the losses, if GreatSPN cannot state it. */
    Optional<String> of(Measure measure, Losses losses) {
        Losses.Site site = losses.at(measure.location(), "measure", measure.name());
        Optional<Query.Kind> unknown = measure.value().references(Operator.QUERY).stream()
                .mapToObj(query -> net.queries().get(query).kind())
                .filter(kind -> switch (kind) {
                    case STEADY, THROUGHPUT -> false;
                    case AT, AVERAGE, TOTAL, REACH, MEAN_TIME_TO -> true;
                })
                .findFirst();
        if (unknown.isPresent()) {
            site.omit("a performance index cannot ask for " + unknown.get().usage());
            return Optional.empty();
        }
        List<Term> terms = new ArrayList<>();
        if (!expand(baseline.open(measure.value()), Expression.ONE, terms, site)) {
            site.omit(
                    "a performance index is a weighted sum of probabilities, mean counts and throughputs, and this is none");
            return Optional.empty();
        }
        if (terms.stream().anyMatch(term -> !Double.isFinite(baseline.value(term.factor())))) {
            site.omit("has a factor that is no finite number");
            return Optional.empty();
        }
        StringBuilder text = new StringBuilder();
        for (Term term : terms) {
            Expression factor = term.factor();
            if (!factor.operands().isEmpty()) {
                factor = baseline.fixed(factor, site, "a factor must be a number or a name");
            }
            boolean negative = factor.isConstant() && factor.value() < 0;
            // There is no sign before the first term.
            text.append(negative ? (text.isEmpty() ? "P{False} - " : " - ") : text.isEmpty() ? "" : " + ");
            factor = negative ? Expression.constant(-factor.value()) : factor;
            text.append(factor.isConstant(1) ? "" : expressions.real(factor, site) + " ")
                    .append(term.index());
        }
        return Optional.of(text.toString());
    }

    /** Takes a measure, or what one of its queries asks about, apart. False if it is not linear. */
    private boolean expand(Expression e, Expression factor, List<Term> terms, Losses.Site site) {
        if (isFixed(e)) {
            terms.add(new Term(Algebra.times(factor, e), "P{True}"));
            return true;
        }
        if (e.operator() == Operator.QUERY) {
            Query query = net.queries().get(e.index());
            if (query instanceof Query.Throughput throughput) {
                throughput.transitions().forEach(t -> terms.add(new Term(factor, "X{" + transitions.get(t) + "}")));
                return true;
            }
            return query instanceof Query.Steady steady && expand(baseline.open(steady.value()), factor, terms, site);
        }
        if (e.uses(Operator.LOG) && e.uses(Operator.PLACE)) {
            return false;
        }
        if (!e.uses(Operator.QUERY) && expressions.isInteger(e)) {
            terms.add(new Term(
                    factor,
                    Algebra.isCondition(e)
                            ? "P{" + expressions.condition(e, site) + "}"
                            : "E{" + expressions.count(e, site) + "}"));
            return true;
        }
        Expression a = e.operands().get(0);
        Expression b = e.operands().get(e.operands().size() - 1);
        Expression opposite = Expression.of(Operator.NEGATE, factor);
        return switch (e.operator()) {
            case NEGATE -> expand(a, opposite, terms, site);
            case ADD -> expand(a, factor, terms, site) && expand(b, factor, terms, site);
            case SUBTRACT -> expand(a, factor, terms, site) && expand(b, opposite, terms, site);
            case MULTIPLY ->
                isFixed(a)
                        ? expand(b, Algebra.times(factor, a), terms, site)
                        : isFixed(b) && expand(a, Algebra.times(factor, b), terms, site);
            case DIVIDE -> isFixed(b) && expand(a, Algebra.over(factor, b), terms, site);
            default -> false;
        };
    }

    private static boolean isFixed(Expression e) {
        return !e.uses(Operator.QUERY) && !e.uses(Operator.PLACE);
    }
}
