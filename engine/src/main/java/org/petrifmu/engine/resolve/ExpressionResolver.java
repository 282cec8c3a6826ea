package org.petrifmu.engine.resolve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.diagnostic.Suggestion;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.expression.AffineInRewards;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.LookupTable;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.expression.Parser;
import org.petrifmu.engine.expression.QuantityUnit;
import org.petrifmu.engine.expression.Syntax;
import org.petrifmu.engine.expression.SyntaxException;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.net.TimeUnit;

/** Turns the text of an expression into an {@link Expression}, or into {@link Names#INVALID} after an error. */
final class ExpressionResolver {
    private static final int MAX_SIZE = 1_000_000;
    private static final int MAX_DEPTH = 400;
    private static final int MAX_TOTAL_SIZE = 10_000_000;
    private static final int LONG_CHAIN = 32;
    static final Map<String, Operator> FUNCTIONS = Map.of(
            "if",
            Operator.CHOOSE,
            "min",
            Operator.MIN,
            "max",
            Operator.MAX,
            "abs",
            Operator.ABS,
            "exp",
            Operator.EXP,
            "log",
            Operator.LOG,
            "sqrt",
            Operator.SQRT,
            "floor",
            Operator.FLOOR,
            "ceil",
            Operator.CEIL);
    static final Map<String, Operator> AGGREGATES =
            Map.of("sum", Operator.ADD, "any", Operator.OR, "all", Operator.AND);

    /** All that the value of a {@code sum}, {@code any} or {@code all} follows from, if it reads no local name. */
    private record Aggregate(Operator operator, List<Syntax> arguments, List<Scope> scopes, boolean queries) {}

    private final Names names;
    private final TimeUnit timeUnit;
    private final NamedValues namedValues;
    private final Map<String, Syntax> parsed = new HashMap<>();
    private final Map<Query, Integer> queryIndices = new HashMap<>();
    private final List<Query> queries = new ArrayList<>();
    private final Map<Aggregate, Expression> aggregates = new HashMap<>();
    private int depth;

    // The work done here, which folding can hide from the results, and the work that walking those will take.
    private long partsRead;
    private long partsWrittenOut;

    ExpressionResolver(Names names, TimeUnit timeUnit) {
        this.timeUnit = timeUnit;
        this.names = names;
        namedValues = new NamedValues(names);
    }

    static Set<String> functionNames() {
        Set<String> all = new TreeSet<>(FUNCTIONS.keySet());
        all.addAll(AGGREGATES.keySet());
        Arrays.stream(Query.Kind.values()).forEach(kind -> all.add(kind.keyword()));
        return all;
    }

    List<Query> queries() {
        return List.copyOf(queries);
    }

    Query query(int index) {
        return queries.get(index);
    }

    Optional<Syntax> parse(Text text, Site site) {
        try {
            if (!parsed.containsKey(text.value())) {
                parsed.put(text.value(), Parser.parse(text.value()));
            }
            return Optional.ofNullable(parsed.get(text.value()));
        } catch (SyntaxException e) {
            names.error(Code.SYNTAX, site.at(text.location()), String.valueOf(e.getMessage()));
            return Optional.empty();
        }
    }

    Expression resolve(Text text, Site site) {
        return resolve(text, site, List.of());
    }

    /** {@code labels} are the named values that the result may take. */
    Expression resolve(Text text, Site site, List<String> labels) {
        return parse(text, site)
                .map(syntax -> resolve(syntax, site.at(text.location()), labels))
                .orElse(Names.INVALID);
    }

    Expression resolve(Syntax syntax, Site site, List<String> labels) {
        Expression result = ++depth > MAX_DEPTH ? tooLarge(site) : dispatch(syntax, site, labels);
        depth--;
        if (result.size() > MAX_SIZE || result.depth() > MAX_DEPTH) {
            return tooLarge(site);
        }
        partsWrittenOut += depth == 0 ? result.size() : 0;
        if (++partsRead > MAX_TOTAL_SIZE || partsWrittenOut > MAX_TOTAL_SIZE) {
            throw names.lastError(
                    Code.LIMIT,
                    site,
                    "with definitions and sums written out, the net's expressions have more than " + MAX_TOTAL_SIZE
                            + " parts together; keep a sum that many of them read in a place");
        }
        return result;
    }

    private Expression tooLarge(Site site) {
        return names.error(
                Code.LIMIT,
                site,
                "with its definitions written out, the expression has more than " + MAX_SIZE + " parts or " + MAX_DEPTH
                        + " levels; simplify it");
    }

    private Expression dispatch(Syntax syntax, Site site, List<String> labels) {
        if (syntax instanceof Syntax.Literal literal) {
            return Expression.constant(literal.value());
        } else if (syntax instanceof Syntax.Quantity quantity) {
            return quantity(quantity.value(), quantity.unit(), site);
        } else if (syntax instanceof Syntax.Truth truth) {
            return Expression.constant(truth.value() ? 1 : 0, ValueType.BOOLEAN);
        } else if (syntax instanceof Syntax.Name name) {
            Optional<QuantityUnit> unit = names.unit(name, site);
            return unit.isPresent() ? quantity(1, unit.get(), site) : names.resolve(name, site, labels);
        } else if (syntax instanceof Syntax.Operation operation) {
            return operation(operation, site);
        } else if (syntax instanceof Syntax.Chain chain) {
            return chain(chain, site);
        }
        return call((Syntax.Call) syntax, site, labels);
    }

    private Expression quantity(double number, QuantityUnit unit, Site site) {
        double value = unit.convert(number, timeUnit.seconds());
        return Double.isInfinite(value) || (value == 0 && number != 0)
                ? names.error(
                        Code.INVALID_VALUE,
                        site,
                        Numbers.format(number) + " " + unit.name() + " is too " + (value == 0 ? "small" : "large"))
                : Expression.constant(value, ValueType.REAL);
    }

    private Expression operation(Syntax.Operation operation, Site site) {
        List<Syntax> operands = operation.operands();
        if (!operation.operator().isComparison()) {
            return apply(operation.operator(), all(operands, site));
        }
        List<String> leftLabels = namedValues.of(operands.get(0), site);
        List<String> rightLabels = leftLabels.isEmpty() ? namedValues.of(operands.get(1), site) : List.of();
        return apply(
                operation.operator(),
                List.of(resolve(operands.get(0), site, rightLabels), resolve(operands.get(1), site, leftLabels)));
    }

    /** The named values that the result takes, if any. */
    List<String> labelsOf(Text text, Site site) {
        return parse(text, site)
                .map(syntax -> namedValues.of(syntax, site.at(text.location())))
                .orElse(List.of());
    }

    private Expression chain(Syntax.Chain chain, Site site) {
        List<Expression> operands = all(chain.operands(), site);
        Operator first = chain.operators().get(0);
        boolean associative = first != Operator.SUBTRACT && first != Operator.DIVIDE;
        if (operands.size() > LONG_CHAIN
                && associative
                && chain.operators().stream().allMatch(first::equals)) {
            return join(first, operands);
        }
        Expression result = operands.get(0);
        for (int i = 1; i < operands.size(); i++) {
            result = apply(chain.operators().get(i - 1), List.of(result, operands.get(i)));
        }
        return result;
    }

    private Expression call(Syntax.Call call, Site site, List<String> labels) {
        String function = call.function();
        if (DistributionResolver.keywords().contains(function)) {
            return names.error(
                    Code.INVALID_EXPRESSION,
                    site,
                    function
                            + "(...) is a distribution; it can only be a transition's whole delay or a parameter's draw");
        }
        for (Syntax.Argument argument : call.arguments()) {
            if (!argument.name().isEmpty()) {
                return names.error(
                        Code.INVALID_EXPRESSION,
                        site,
                        function + "(...) takes no named arguments; to compare, write " + argument.name() + " == ...");
            }
        }
        List<Syntax> arguments =
                call.arguments().stream().map(Syntax.Argument::value).toList();
        Operator operator = FUNCTIONS.get(function);
        if (operator != null) {
            return function(call, operator, arguments, site, labels);
        }
        Operator aggregate = AGGREGATES.get(function);
        if (aggregate != null) {
            return aggregate(function, aggregate, arguments, site);
        }
        for (Query.Kind kind : Query.Kind.values()) {
            if (kind.keyword().equals(function)) {
                return query(kind, arguments, site);
            }
        }
        return lookUp(function, arguments, site);
    }

    private Expression function(
            Syntax.Call call, Operator operator, List<Syntax> arguments, Site site, List<String> labels) {
        String name = call.function();
        if (operator.arity() == 2) {
            return arguments.size() >= 2
                    ? join(operator, all(arguments, site))
                    : names.error(Code.INVALID_EXPRESSION, site, name + " takes two or more arguments");
        }
        if (arguments.size() != operator.arity()) {
            return names.error(
                    Code.INVALID_EXPRESSION,
                    site,
                    "write " + name + (operator == Operator.CHOOSE ? "(condition, a, b)" : "(x)") + "; this has "
                            + arguments.size() + " arguments");
        }
        if (operator != Operator.CHOOSE) {
            return apply(operator, all(arguments, site));
        }
        List<String> expected = labels.isEmpty() ? namedValues.of(call, site) : labels;
        Optional<String> ambiguity = expected.isEmpty() ? namedValues.ambiguity(call, site) : Optional.empty();
        if (ambiguity.isPresent()) {
            return names.error(Code.AMBIGUOUS, site, ambiguity.get());
        }
        return apply(
                operator,
                List.of(
                        resolve(arguments.get(0), site, List.of()),
                        resolve(arguments.get(1), site, expected),
                        resolve(arguments.get(2), site, expected)));
    }

    private Expression aggregate(String function, Operator operator, List<Syntax> arguments, Site site) {
        if (arguments.size() != 2 || !(arguments.get(0) instanceof Syntax.Name subnet)) {
            return names.error(Code.INVALID_EXPRESSION, site, "write " + function + "(subnet, expression)");
        }
        Optional<List<List<Scope>>> found = site.scopes().stream()
                .map(scope -> scope.find(subnet.name(), each -> each.subnets))
                .filter(groups -> !groups.isEmpty())
                .findFirst();
        if (found.isEmpty()) {
            return names.error(
                    Code.UNKNOWN_NAME,
                    site,
                    "unknown subnet '" + subnet.name() + "'"
                            + Suggestion.hint(
                                    subnet.name(), site.scope().subnets.keySet()));
        }
        // Where each copy is given a sum over all of them, one tree serves.
        Aggregate key = new Aggregate(operator, arguments, site.scopes(), site.queries());
        boolean shared = !mentions(arguments.get(1), site.locals().keySet());
        Expression value = shared ? aggregates.get(key) : null;
        if (value == null) {
            value = overCopies(operator, arguments.get(1), found.get(), site);
            if (shared && !Names.isInvalid(value) && site.scopes().size() == 1) {
                aggregates.put(key, value);
            }
        }
        return value;
    }

    private static boolean mentions(Syntax syntax, Set<String> wanted) {
        if (syntax instanceof Syntax.Name name) {
            return wanted.contains(name.name());
        } else if (syntax instanceof Syntax.Operation operation) {
            return operation.operands().stream().anyMatch(operand -> mentions(operand, wanted));
        } else if (syntax instanceof Syntax.Chain chain) {
            return chain.operands().stream().anyMatch(operand -> mentions(operand, wanted));
        }
        return syntax instanceof Syntax.Call call
                && call.arguments().stream().anyMatch(argument -> mentions(argument.value(), wanted));
    }

    private Expression overCopies(Operator operator, Syntax term, List<List<Scope>> copies, Site site) {
        long size = 0;
        List<Expression> parts = new ArrayList<>();
        parts.add(
                operator == Operator.ADD
                        ? Expression.ZERO
                        : Expression.constant(operator == Operator.AND ? 1 : 0, ValueType.BOOLEAN));
        for (Scope copy : copies.stream().flatMap(List::stream).toList()) {
            Expression part = resolve(term, site.within(copy), List.of());
            size += part.size();
            if (Names.isInvalid(part) || size > MAX_SIZE) {
                return Names.isInvalid(part) ? part : tooLarge(site);
            }
            parts.add(part);
        }
        return join(operator, parts);
    }

    private Expression lookUp(String name, List<Syntax> arguments, Site site) {
        Optional<LookupTable> table = site.scopes().stream()
                .flatMap(scope -> scope.find(name, each -> each.tables).stream())
                .findFirst();
        if (table.isEmpty()) {
            Set<String> known = functionNames();
            known.addAll(site.scope().tables.keySet());
            return names.error(
                    Code.UNKNOWN_NAME,
                    site,
                    "unknown function '" + name + "'"
                            + (name.equals("ln") ? "; log is the natural logarithm" : Suggestion.hint(name, known)));
        }
        if (arguments.size() != 1) {
            return names.error(Code.INVALID_EXPRESSION, site, "a table takes one argument: " + name + "(x)");
        }
        Expression x = resolve(arguments.get(0), site, List.of());
        return Names.isInvalid(x) || table.get().x().isEmpty() ? Names.INVALID : Expression.lookUp(table.get(), x);
    }

    private Expression query(Query.Kind kind, List<Syntax> arguments, Site site) {
        if (!site.queries()) {
            return names.error(
                    Code.INVALID_EXPRESSION,
                    site,
                    kind.keyword() + "(...) is a query; it can only stand in a measure, and not inside another query");
        }
        Optional<String> refusal = names.dialect.refusal().apply(kind);
        if (refusal.isPresent()) {
            return names.error(Code.UNSUPPORTED, site, refusal.get());
        }
        if (arguments.size() != kind.arguments().size()) {
            return names.error(Code.INVALID_EXPRESSION, site, "write " + kind.usage());
        }
        Site inside = site.insideQuery();
        List<Expression> values = new ArrayList<>();
        List<Integer> named = new ArrayList<>();
        boolean valid = true;
        for (int i = 0; i < arguments.size(); i++) {
            Syntax argument = arguments.get(i);
            valid &= switch (kind.arguments().get(i)) {
                case T, CONDITION -> values.add(resolve(argument, inside, List.of()));
                case X ->
                    values.add(resolve(argument, kind == Query.Kind.AT ? inside.readingRewards() : inside, List.of()));
                case TRANSITION -> named.addAll(named(kind, argument, site, "transition", scope -> scope.transitions));
                case REWARD -> named.addAll(named(kind, argument, site, "reward", scope -> scope.rewards));
            };
        }
        if (!valid || values.contains(Names.INVALID)) {
            return Names.INVALID;
        }
        Query query = kind.of(values, List.copyOf(named));
        return query.expressions().anyMatch(each -> each.uses(Operator.REWARD))
                ? meanWithRewards(values.get(0), values.get(1), site)
                : reference(query);
    }

    /** Since a mean is linear, at(t, a + b * reward.r) is at(t, a) + b * total(t, r). */
    private Expression meanWithRewards(Expression time, Expression value, Site site) {
        AffineInRewards affine = AffineInRewards.of(value)
                .filter(each -> !each.anyCoefficient(Expression::isDynamic))
                .orElse(null);
        if (affine == null) {
            return names.error(
                    Code.UNSUPPORTED,
                    site,
                    "at(t, x) takes accumulated rewards only as a + b * reward.name, where b reads no place and no input; for anything else, make the net a component of a system and measure its output there");
        }
        List<Expression> terms = new ArrayList<>();
        terms.add(affine.rest().isConstant() ? affine.rest() : reference(new Query.At(time, affine.rest())));
        affine.coefficients()
                .forEach((reward, coefficient) -> terms.add(Expression.of(
                        Operator.MULTIPLY, coefficient, reference(new Query.Total(time, List.of(reward))))));
        return join(Operator.ADD, terms);
    }

    private Expression reference(Query wanted) {
        int index = queryIndices.computeIfAbsent(wanted, query -> {
            queries.add(query);
            return queries.size() - 1;
        });
        return Expression.reference(Operator.QUERY, index, ValueType.REAL);
    }

    /** Empty after an error. */
    private List<Integer> named(
            Query.Kind kind, Syntax syntax, Site site, String what, Function<Scope, Map<String, Integer>> table) {
        if (!(syntax instanceof Syntax.Name name)) {
            names.error(Code.INVALID_EXPRESSION, site, "write " + kind.usage() + ", with a name");
            return List.of();
        }
        List<Integer> found = site.scope().find(name.name(), table);
        if (found.isEmpty()) {
            names.error(
                    Code.UNKNOWN_NAME,
                    site,
                    "unknown " + what + " '" + name.name() + "'" + names.hint(name.name(), site.scope(), table::apply));
        }
        return found;
    }

    private List<Expression> all(List<Syntax> operands, Site site) {
        List<Expression> resolved = new ArrayList<>();
        for (Syntax operand : operands) {
            resolved.add(resolve(operand, site, List.of()));
        }
        return resolved;
    }

    static Expression apply(Operator operator, List<Expression> operands) {
        return operands.contains(Names.INVALID)
                ? Names.INVALID
                : Expression.of(operator, operands.toArray(Expression[]::new));
    }

    static Expression join(Operator operator, List<Expression> operands) {
        return operands.contains(Names.INVALID) ? Names.INVALID : Expression.balanced(operator, operands);
    }
}
