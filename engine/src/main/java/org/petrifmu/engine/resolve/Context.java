package org.petrifmu.engine.resolve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Suggestion;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Parameter;
import org.petrifmu.engine.net.Range;
import org.petrifmu.engine.net.TimeUnit;

/** What the steps of resolving one net share: the diagnostics, the parameters so far, and checked ways to read a value. */
final class Context {
    final Diagnostics diagnostics;
    final Names names;
    final ExpressionResolver expressions;
    final UnitCheck units;
    final TimeUnit timeUnit;

    /** In the order in which they were resolved, so each depends only on earlier ones. */
    final List<Parameter> parameters = new ArrayList<>();

    /** The unit is empty if a wrong one is stated. Nothing is then said of labels, which would only mislead. */
    Context(Diagnostics diagnostics, Dialect dialect, Optional<TimeUnit> unit) {
        this.timeUnit = unit.orElse(TimeUnit.SECOND);
        this.diagnostics = diagnostics;
        this.names = new Names(diagnostics, dialect);
        this.expressions = new ExpressionResolver(names, timeUnit);
        this.units = new UnitCheck(names, expressions, timeUnit, unit.isPresent() ? diagnostics : new Diagnostics());
    }

    /** Whether the value is fixed before any run: no marking, input, query or drawn parameter enters it. */
    boolean isKnown(Expression expression) {
        return !expression.isDynamic()
                && !expression.uses(Operator.QUERY)
                && expression
                        .indices(Operator.PARAMETER)
                        .noneMatch(i -> Double.isNaN(parameters.get(i).nominal()));
    }

    /** The value if it is known, else NaN. */
    double nominal(Expression expression) {
        return isKnown(expression)
                ? expression.evaluate(leaf -> parameters.get(leaf.index()).nominal())
                : Double.NaN;
    }

    Expression check(Expression expression, Range range, Site site) {
        return isKnown(expression) && !range.contains(nominal(expression))
                ? names.error(Code.INVALID_VALUE, site, range.refusal(nominal(expression)))
                : expression;
    }

    Expression number(@Nullable Text text, Expression otherwise, Range range, Site site) {
        return text == null ? otherwise : check(expressions.resolve(text, site), range, site.at(text.location()));
    }

    /** The same for a number that may have any unit, as long as its parts agree. */
    Expression anyUnit(@Nullable Text text, Expression otherwise, Range range, Site site) {
        Expression value = number(text, otherwise, range, site);
        units.of(text, value, site);
        return value;
    }

    /** Of a text that {@link #literal} has read. */
    Dimension dimension(@Nullable Text text, double literal, Site site) {
        return units.of(text, Double.isNaN(literal) ? Names.INVALID : Expression.constant(literal), site);
    }

    /** Refuses an expression that changes during a run. */
    Expression steady(Expression expression, Site site) {
        return expression.isDynamic()
                ? names.error(
                        Code.INVALID_EXPRESSION,
                        site,
                        "depends on " + (expression.uses(Operator.PLACE) ? "a place" : "an input")
                                + ", but only numbers and parameters can stand here")
                : expression;
    }

    /** A number that is written into the net, such as a bound, and so cannot follow a parameter. NaN after an error. */
    double literal(@Nullable Text text, double otherwise, Range range, List<String> labels, Site site) {
        if (text == null) {
            return otherwise;
        }
        Site here = site.at(text.location());
        Expression value = expressions.resolve(text, site, labels);
        if (!value.isConstant() && !Names.isInvalid(value)) {
            value = names.error(Code.INVALID_VALUE, here, "must be a number, not '" + text.value() + "'");
        }
        return nominal(check(value, range, here));
    }

    <T> Optional<T> keyword(@Nullable Text text, List<T> choices, Function<T, String> spelling, Site site) {
        if (text == null) {
            return Optional.empty();
        }
        Optional<T> found = choices.stream()
                .filter(choice -> spelling.apply(choice).equals(text.value().strip()))
                .findFirst();
        if (found.isEmpty()) {
            List<String> words = choices.stream().map(spelling).toList();
            names.error(
                    Code.UNKNOWN_NAME,
                    site.at(text.location()),
                    "'" + text.value() + "' is not one of " + String.join(", ", words)
                            + Suggestion.nearest(text.value(), words)
                                    .map(word -> "; did you mean '" + word + "'?")
                                    .orElse(""));
        }
        return found;
    }
}
