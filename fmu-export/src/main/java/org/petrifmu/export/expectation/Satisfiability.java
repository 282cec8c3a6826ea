package org.petrifmu.export.expectation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.engine.net.Input;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.statistics.Interval;
import org.petrifmu.engine.statistics.IntervalArithmetic;

/**
 * Satisfiability by interval branch and bound: whether any inputs could make an expression other than 0. A "no" is
 * certain; a "yes" may be mistaken, which costs states that never get any probability.
 *
 * <p>Where interval arithmetic decides nothing, the search cuts an input's range at the number that it is compared
 * with, halves a short range of whole numbers, or tries a comparison both ways.
 */
final class Satisfiability {
    private static final int MOST_CASES = 2000;
    private static final int MOST_VALUES = 256;

    private final List<Input> inputs;
    private final Interval[] ranges;
    private final Map<Expression, Interval> assumed = new HashMap<>();
    private final Map<Expression, Boolean> answers = new HashMap<>();
    private int cases;

    Satisfiability(Net net) {
        inputs = net.inputs();
        ranges = inputs.stream().map(Satisfiability::range).toArray(Interval[]::new);
    }

    private static Interval range(Input input) {
        return switch (input.type()) {
            case REAL -> Interval.between(input.min(), input.max());
            case INTEGER -> Interval.between(Math.ceil(input.min()), Math.floor(input.max()));
            case BOOLEAN -> Interval.UNIT;
        };
    }

    static boolean isCondition(Expression expression) {
        Operator operator = expression.operator();
        return operator.isComparison()
                || operator == Operator.AND
                || operator == Operator.OR
                || operator == Operator.NOT;
    }

    boolean isPossible(Expression expression) {
        if (expression.isConstant()) {
            return expression.value() != 0;
        }
        cases = 0;
        return answers.computeIfAbsent(expression, key -> search(notZero(key)));
    }

    /** A condition in which the only comparisons are {@code <} and {@code ==}, so that opposites are seen as such. */
    private static Expression notZero(Expression expression) {
        List<Expression> operands = expression.operands();
        return switch (expression.operator()) {
            case CONSTANT -> expression.value() != 0 ? Expression.ONE : Expression.ZERO;
            case AND, OR, NOT, CHOOSE -> expression.mapOperands(Satisfiability::notZero);
            case MULTIPLY -> Expression.of(Operator.AND, notZero(operands.get(0)), notZero(operands.get(1)));
            case LESS, EQUAL -> expression;
            case GREATER -> Expression.of(Operator.LESS, operands.get(1), operands.get(0));
            case AT_LEAST ->
                Expression.of(Operator.NOT, Expression.of(Operator.LESS, operands.get(0), operands.get(1)));
            case AT_MOST -> Expression.of(Operator.NOT, Expression.of(Operator.LESS, operands.get(1), operands.get(0)));
            case UNEQUAL ->
                Expression.of(Operator.NOT, Expression.of(Operator.EQUAL, operands.get(0), operands.get(1)));
            default -> Expression.of(Operator.NOT, Expression.of(Operator.EQUAL, expression, Expression.ZERO));
        };
    }

    private boolean search(Expression condition) {
        Interval truth = bounds(condition);
        if (truth.isPoint()) {
            return truth.low() != 0;
        }
        Expression open = openComparison(condition);
        if (open == null || ++cases > MOST_CASES) {
            return true;
        }
        for (int side = 0; side < 2; side++) {
            Expression input = open.operands().get(side);
            Expression other = open.operands().get(1 - side);
            if (input.operator() == Operator.INPUT && other.isConstant() && Double.isFinite(other.value())) {
                return cut(condition, input.index(), other.value());
            }
        }
        for (int input : open.references(Operator.INPUT).stream().toArray()) {
            double width = ranges[input].high() - ranges[input].low();
            if (isWhole(input) && width > 0 && width < MOST_VALUES) {
                return cut(condition, input, ranges[input].low() + Math.floor(width / 2));
            }
        }
        return assuming(condition, open, 0) || assuming(condition, open, 1);
    }

    private boolean assuming(Expression condition, Expression comparison, int truth) {
        assumed.put(comparison, Interval.exactly(truth));
        boolean found = search(condition);
        assumed.remove(comparison);
        return found;
    }

    private boolean cut(Expression condition, int input, double at) {
        return within(condition, input, Double.NEGATIVE_INFINITY, Math.nextDown(at))
                || within(condition, input, Math.nextUp(at), Double.POSITIVE_INFINITY)
                || within(condition, input, at, at);
    }

    private boolean within(Expression condition, int input, double from, double to) {
        Interval before = ranges[input];
        double low = Math.max(before.low(), isWhole(input) ? Math.ceil(from) : from);
        double high = Math.min(before.high(), isWhole(input) ? Math.floor(to) : to);
        ranges[input] = Interval.between(low, high);
        boolean found = low <= high && search(condition);
        ranges[input] = before;
        return found;
    }

    private boolean isWhole(int input) {
        return inputs.get(input).type() != ValueType.REAL;
    }

    /** An innermost comparison that is undecided, inside parts that are undecided too. */
    private @Nullable Expression openComparison(Expression expression) {
        if (bounds(expression).isPoint()) {
            return null;
        }
        for (Expression operand : expression.operands()) {
            Expression open = openComparison(operand);
            if (open != null) {
                return open;
            }
        }
        return expression.operator().isComparison() ? expression : null;
    }

    private Interval bounds(Expression expression) {
        if (expression.operator() == Operator.INPUT) {
            return ranges[expression.index()];
        }
        if (expression.operands().isEmpty()) {
            return expression.isConstant() && !Double.isNaN(expression.value())
                    ? Interval.exactly(expression.value())
                    : Interval.UNKNOWN;
        }
        Interval known = assumed.get(expression);
        if (known != null) {
            return known;
        }
        List<Interval> operands = new ArrayList<>();
        expression.operands().forEach(operand -> operands.add(bounds(operand)));
        return IntervalArithmetic.apply(expression, operands);
    }
}
