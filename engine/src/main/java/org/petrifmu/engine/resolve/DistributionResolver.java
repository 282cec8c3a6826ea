package org.petrifmu.engine.resolve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.diagnostic.Suggestion;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.distribution.Distribution;
import org.petrifmu.engine.distribution.Distribution.Component;
import org.petrifmu.engine.distribution.Family;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.expression.Syntax;
import org.petrifmu.engine.net.Range;

/** Reads a delay or a draw. After an error the distribution has no components. */
final class DistributionResolver {
    private static final List<String> BATHTUB = List.of("p", "scale1", "shape1", "scale2", "shape2", "location");
    private static final List<String> KEYWORDS = Stream.concat(
                    Arrays.stream(Family.values()).map(Family::keyword), Stream.of("bathtub", "mixture"))
            .toList();

    private final Context context;
    private final boolean delay;

    private DistributionResolver(Context context, boolean delay) {
        this.context = context;
        this.delay = delay;
    }

    static List<String> keywords() {
        return KEYWORDS;
    }

    /** The name of an argument in a call that has been resolved; empty in a mixture. */
    static String argumentName(Syntax.Call call, int index) {
        String written = call.arguments().get(index).name();
        if (!written.isEmpty() || call.function().equals("mixture")) {
            return written;
        }
        return (call.function().equals("bathtub")
                        ? BATHTUB
                        : Family.valueOf(call.function().toUpperCase(Locale.ROOT))
                                .arguments())
                .get(index);
    }

    static Distribution resolve(Text text, Site site, Context context, boolean delay) {
        DistributionResolver resolver = new DistributionResolver(context, delay);
        return new Distribution(context.expressions
                .parse(text, site)
                .map(syntax -> resolver.components(syntax, site.at(text.location())))
                .orElse(List.of()));
    }

    private List<Component> components(Syntax syntax, Site site) {
        if (!(syntax instanceof Syntax.Call call)) {
            return refuse(
                    Code.INVALID_EXPRESSION,
                    site,
                    "a distribution is needed here, such as deterministic(5) or exponential(mean=5)");
        }
        if (call.function().equals("mixture")) {
            return mixture(call, site);
        }
        if (call.function().equals("bathtub")) {
            return arguments(call, BATHTUB, site)
                    .map(arguments -> bathtub(arguments, site))
                    .orElse(List.of());
        }
        for (Family family : Family.values()) {
            if (family.keyword().equals(call.function())) {
                return arguments(call, family.arguments(), site)
                        .map(arguments -> List.of(checked(Expression.ONE, family, arguments, site)))
                        .orElse(List.of());
            }
        }
        return refuse(
                Code.UNKNOWN_NAME,
                site,
                "unknown distribution '" + call.function() + "'" + Suggestion.hint(call.function(), KEYWORDS));
    }

    /** Early failures from age 0, and wear-out from the location on. */
    private List<Component> bathtub(List<Expression> arguments, Site site) {
        Expression p = arguments.get(0);
        if (context.nominal(p) < 0 || context.nominal(p) > 1) {
            return refuse(
                    Code.INVALID_VALUE,
                    site,
                    "the bathtub's p is " + Numbers.format(context.nominal(p)) + ", but must be from 0 to 1");
        }
        return List.of(
                checked(p, Family.WEIBULL, List.of(arguments.get(1), arguments.get(2), Expression.ZERO), site),
                checked(
                        Expression.of(Operator.SUBTRACT, Expression.ONE, p),
                        Family.WEIBULL,
                        arguments.subList(3, 6),
                        site));
    }

    private List<Component> mixture(Syntax.Call call, Site site) {
        List<Syntax.Argument> arguments = call.arguments();
        if (arguments.isEmpty()
                || arguments.size() % 2 != 0
                || arguments.stream().anyMatch(argument -> !argument.name().isEmpty())) {
            return refuse(
                    Code.INVALID_EXPRESSION, site, "write mixture(weight, distribution, weight, distribution, ...)");
        }
        List<Component> all = new ArrayList<>();
        boolean sound = true;
        for (int i = 0; i < arguments.size(); i += 2) {
            Expression weight = context.expressions.resolve(arguments.get(i).value(), site, List.of());
            context.check(weight, Range.NOT_NEGATIVE, site.key("mixture weight"));
            List<Component> parts = components(arguments.get(i + 1).value(), site);
            sound &= !parts.isEmpty() && !Names.isInvalid(weight);
            for (Component part : parts) {
                Expression share = parts.size() == 1
                        ? weight
                        : Expression.of(
                                Operator.MULTIPLY,
                                weight,
                                Expression.of(Operator.DIVIDE, part.weight(), totalWeight(parts)));
                all.add(new Component(share, part.family(), part.arguments()));
            }
        }
        if (!sound) {
            return List.of();
        }
        double total = context.nominal(totalWeight(all));
        if (total == 0) {
            return refuse(Code.INVALID_VALUE, site, "all weights of the mixture are 0");
        }
        if (Math.abs(total - 1) > 1e-9) {
            context.diagnostics.warning(
                    Code.ASSUMPTION,
                    site.location(),
                    site.element(),
                    "the mixture's weights add up to " + Numbers.format(total)
                            + ", not 1; each is divided by that sum");
        }
        return all;
    }

    private static Expression totalWeight(List<Component> parts) {
        return Expression.balanced(
                Operator.ADD, parts.stream().map(Component::weight).toList());
    }

    private Optional<List<Expression>> arguments(Syntax.Call call, List<String> names, Site site) {
        String usage = "; write " + call.function() + "(" + String.join(", ", names) + ")";
        Map<String, Expression> given = new HashMap<>();
        boolean byName = false;
        for (Syntax.Argument argument : call.arguments()) {
            if (argument.name().isEmpty() && (byName || given.size() == names.size())) {
                refuse(
                        Code.INVALID_EXPRESSION,
                        site,
                        (byName ? "an argument without a name follows a named one" : "too many arguments") + usage);
                return Optional.empty();
            }
            byName = !argument.name().isEmpty();
            String name = byName ? argument.name() : names.get(given.size());
            if (!names.contains(name) || given.containsKey(name)) {
                refuse(
                        Code.UNKNOWN_NAME,
                        site,
                        (given.containsKey(name) ? "repeated" : "unknown") + " argument '" + name + "'" + usage);
                return Optional.empty();
            }
            given.put(name, context.expressions.resolve(argument.value(), site, List.of()));
        }
        given.putIfAbsent("location", Expression.ZERO);
        List<Expression> ordered = new ArrayList<>();
        for (String name : names) {
            Expression value = given.get(name);
            ordered.add(
                    value != null
                            ? value
                            : context.names.error(
                                    Code.MISSING, site, "the argument '" + name + "' is missing" + usage));
        }
        return ordered.contains(Names.INVALID) ? Optional.empty() : Optional.of(List.copyOf(ordered));
    }

    private Component checked(Expression weight, Family family, List<Expression> arguments, Site site) {
        if (arguments.stream().allMatch(context::isKnown)) {
            double[] values = Arrays.copyOf(
                    arguments.stream().mapToDouble(context::nominal).toArray(), Family.MAX_ARGUMENTS);
            if (!family.accepts(values[0], values[1], values[2], delay)) {
                refuse(Code.INVALID_VALUE, site, family.refusal(values[0], values[1], values[2], delay));
            }
        }
        return new Component(weight, family, arguments);
    }

    private List<Component> refuse(Code code, Site site, String message) {
        context.names.error(code, site, message);
        return List.of();
    }
}
