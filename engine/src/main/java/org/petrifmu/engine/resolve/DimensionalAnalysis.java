package org.petrifmu.engine.resolve;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.expression.Syntax;
import org.petrifmu.engine.net.Query;

/** Works out the {@link Dimension} of an expression that has been resolved without an error. */
final class DimensionalAnalysis {
    private static final Dimension TIME = Dimension.of(1, Dimension.Source.QUERY);

    private final Names names;
    private final UnitRules rules;
    private final Function<Integer, Dimension> rewards;
    /** The times that the present expression's queries have asked about. */
    private final Set<Double> horizons = new HashSet<>();

    DimensionalAnalysis(Names names, UnitRules rules, Function<Integer, Dimension> rewards) {
        this.names = names;
        this.rules = rules;
        this.rewards = rewards;
    }

    Dimension of(Syntax syntax, Site site) {
        if (syntax instanceof Syntax.Literal literal) {
            // The 1 of '1 / mttf' and of '1 - p' has no unit.
            return Dimension.number(literal.value()).withSlack(literal.value() == 1 || literal.value() == 0 ? 0 : 1);
        } else if (syntax instanceof Syntax.Quantity quantity) {
            return Dimension.of(quantity.unit().power(), Dimension.Source.QUANTITY)
                    .withValue(quantity.unit()
                            .convert(quantity.value(), rules.model().seconds()));
        } else if (syntax instanceof Syntax.Name name) {
            return names.unit(name, site)
                    .map(unit -> of(new Syntax.Quantity(1, unit), site))
                    .or(() -> names.find(name.name(), site).stream().findFirst().map(symbol -> symbol.dimension))
                    .orElse(Dimension.PURE);
        } else if (syntax instanceof Syntax.Operation operation) {
            return operation(operation.operator(), all(operation.operands(), site), site);
        } else if (syntax instanceof Syntax.Chain chain) {
            Dimension result = operand(chain, 0, site);
            for (int i = 1; i < chain.operands().size(); i++) {
                result = operation(chain.operators().get(i - 1), List.of(result, operand(chain, i, site)), site);
            }
            return result;
        }
        return syntax instanceof Syntax.Call call ? call(call, site) : Dimension.PURE;
    }

    /** The number in {@code 1e-6/h} has its unit, and so cannot stand for another. */
    private Dimension operand(Syntax.Chain chain, int index, Site site) {
        Syntax operand = chain.operands().get(index);
        boolean perUnit = index + 1 < chain.operands().size()
                && chain.operands().get(index + 1) instanceof Syntax.Name name
                && names.unit(name, site).isPresent();
        if (perUnit && index > 0 && chain.operators().get(index - 1) == Operator.DIVIDE) {
            rules.error(site, "a divisor such as 1e-6/h could be read in two ways; write (1e-6/h) or 1e-6 per h");
        }
        return perUnit && operand instanceof Syntax.Literal literal
                ? Dimension.PURE.withValue(literal.value())
                : of(operand, site);
    }

    /** Of the values that a distribution gives. */
    Dimension ofDistribution(Syntax syntax, Site site) {
        Syntax.Call call = (Syntax.Call) syntax;
        List<Dimension> values = new ArrayList<>();
        for (int i = 0; i < call.arguments().size(); i++) {
            Syntax argument = call.arguments().get(i).value();
            String name = DistributionResolver.argumentName(call, i);
            if (call.function().equals("mixture")) {
                if (i % 2 == 1) {
                    values.add(ofDistribution(argument, site));
                }
            } else if (name.equals("mu")) {
                values.add(median(argument, site));
            } else if (name.matches("shape\\d?|phases|sigma|p")) {
                rules.requirePure(of(argument, site), "the argument '" + name + "'", "", site);
            } else {
                values.add(of(argument, site));
            }
        }
        return oneOf(values, site);
    }

    /** The lognormal's exp(mu), where mu is mostly written as log(median), or that less a correction. */
    private Dimension median(Syntax mu, Site site) {
        Dimension whole = of(mu, site);
        rules.requirePure(whole, "the argument 'mu'", "; it is the logarithm of the median, as in log(10 h)", site);
        Syntax first = mu instanceof Syntax.Chain chain
                        && Set.of(Operator.ADD, Operator.SUBTRACT).containsAll(chain.operators())
                ? chain.operands().get(0)
                : mu;
        if (first instanceof Syntax.Call call && call.function().equals("log")) {
            Dimension median = of(call.arguments().get(0).value(), site);
            return first.equals(mu) ? median : median.times(Dimension.number(Math.exp(whole.value()) / median.value()));
        }
        return Dimension.number(Math.exp(whole.value()));
    }

    /** Of a value that is one of these, as the branches of an {@code if} are. Zero fits any unit. */
    Dimension oneOf(List<Dimension> values, Site site) {
        return values.stream()
                .filter(each -> !each.isPlain() || each.value() != 0)
                .reduce((a, b) -> alike(a, b, Math::max, site))
                .orElse(Dimension.UNKNOWN)
                .withValue(Double.NaN);
    }

    private Dimension alike(Dimension a, Dimension b, DoubleBinaryOperator factors, Site site) {
        rules.requireAlike(a, b, site);
        return a.isPlain() && b.isPlain()
                ? a.withSlack(Math.max(a.slack(), b.slack()))
                        .withFactors(a.factors().combine(b.factors(), factors))
                : a.firmer(b);
    }

    private Dimension operation(Operator operator, List<Dimension> operands, Site site) {
        Dimension a = operands.get(0);
        Dimension b = operands.get(operands.size() - 1);
        double value = operator.apply(a.value(), b.value(), Double.NaN);
        Dimension result =
                switch (operator) {
                    case NOT, AND, OR -> Dimension.PURE;
                    case LESS, AT_MOST, GREATER, AT_LEAST, EQUAL, UNEQUAL -> {
                        rules.requireAlike(a, b, site);
                        yield Dimension.PURE;
                    }
                    case NEGATE, ABS, FLOOR, CEIL -> a;
                    case MULTIPLY -> a.times(b);
                    // In reach(8000, c) / 8000 the divisor is known to be a time.
                    case DIVIDE ->
                        a.over(
                                site.queries() && b.isPlain() && horizons.contains(b.value())
                                        ? TIME.withFactors(b.factors())
                                        : b);
                    // A conversion would have to be in every term.
                    case ADD, SUBTRACT ->
                        a.isPlain() && b.isPlain() && !Double.isNaN(value)
                                ? Dimension.number(value)
                                : alike(a, b, Math::min, site);
                    case MIN, MAX -> oneOf(operands, site);
                    case CHOOSE -> oneOf(operands.subList(1, 3), site);
                    case SQRT -> a.toThe(0.5);
                    case POWER -> power(a, b, site);
                    case EXP -> {
                        rules.requirePure(a, "the argument of exp", "", site);
                        yield Dimension.number(value);
                    }
                    case LOG -> Dimension.number(value);
                    case CONSTANT, PLACE, PARAMETER, INPUT, REWARD, QUERY, SLOT, CALL, LOOK_UP -> Dimension.UNKNOWN;
                };
        return result.withValue(operator == Operator.CHOOSE ? Double.NaN : value);
    }

    private Dimension power(Dimension base, Dimension exponent, Site site) {
        rules.requirePure(
                exponent, "an exponent", "; a unit belongs to the number before it, so write 1e3 h for 10^3 h", site);
        if (Double.isFinite(exponent.value())) {
            return base.toThe(exponent.value());
        }
        return base.hasPower(0) ? Dimension.UNKNOWN : Dimension.UNKNOWN.withSlack(Double.MAX_VALUE);
    }

    private Dimension call(Syntax.Call call, Site site) {
        List<Syntax> arguments =
                call.arguments().stream().map(Syntax.Argument::value).toList();
        Operator function = ExpressionResolver.FUNCTIONS.get(call.function());
        if (function != null) {
            List<Dimension> operands = all(arguments, site);
            return function.arity() == 2
                    ? operands.stream()
                            .reduce((a, b) -> operation(function, List.of(a, b), site))
                            .orElseThrow()
                    : operation(function, operands, site);
        }
        Operator aggregate = ExpressionResolver.AGGREGATES.get(call.function());
        if (aggregate != null) {
            Dimension term = ofFirstCopy(((Syntax.Name) arguments.get(0)).name(), arguments.get(1), site);
            return aggregate == Operator.ADD ? term.withValue(Double.NaN) : Dimension.PURE;
        }
        for (Query.Kind kind : Query.Kind.values()) {
            if (kind.keyword().equals(call.function())) {
                return query(kind, arguments, site).withValue(Double.NaN);
            }
        }
        Dimension x = of(arguments.get(0), site);
        Optional<Tables.Axes> axes = site.scopes().stream()
                .flatMap(scope -> scope.find(call.function(), each -> each.axes).stream())
                .findFirst();
        axes.ifPresent(table -> rules.requireAlike(x, table.x(), site));
        return axes.map(Tables.Axes::y).orElse(Dimension.UNKNOWN);
    }

    /** Copies share their labels, so one stands for all. */
    private Dimension ofFirstCopy(String subnet, Syntax term, Site site) {
        return site.scopes().stream()
                .map(scope -> scope.find(subnet, each -> each.subnets))
                .filter(groups -> !groups.isEmpty())
                .findFirst()
                .flatMap(groups -> groups.stream().flatMap(List::stream).findFirst())
                .map(copy -> of(term, site.within(copy)))
                .orElse(Dimension.UNKNOWN);
    }

    private Dimension query(Query.Kind kind, List<Syntax> arguments, Site site) {
        Site inside = site.insideQuery();
        Dimension operand = Dimension.UNKNOWN;
        for (int i = 0; i < arguments.size(); i++) {
            Syntax argument = arguments.get(i);
            operand = switch (kind.arguments().get(i)) {
                case T -> horizon(of(argument, inside), site.key("time of " + kind.keyword()));
                case X, CONDITION -> of(argument, inside);
                case TRANSITION -> Dimension.PURE;
                case REWARD ->
                    rewards.apply(site.scope()
                            .find(((Syntax.Name) argument).name(), scope -> scope.rewards)
                            .get(0));
            };
        }
        return switch (kind) {
            case STEADY, AT, AVERAGE, TOTAL -> operand;
            case THROUGHPUT -> TIME.toThe(-1);
            case REACH -> Dimension.of(0, Dimension.Source.QUERY);
            case MEAN_TIME_TO -> TIME;
        };
    }

    private Dimension horizon(Dimension time, Site site) {
        rules.require(time, 1, "", site);
        horizons.add(time.value());
        return time;
    }

    /** Begins a measure, whose divisors are compared with its own times only. */
    void forgetHorizons() {
        horizons.clear();
    }

    private List<Dimension> all(List<Syntax> operands, Site site) {
        return operands.stream().map(operand -> of(operand, site)).toList();
    }
}
