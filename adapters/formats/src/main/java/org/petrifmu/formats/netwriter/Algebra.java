package org.petrifmu.formats.netwriter;

import static org.petrifmu.engine.expression.Expression.ONE;
import static org.petrifmu.engine.expression.Expression.TRUE;
import static org.petrifmu.engine.expression.Expression.ZERO;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.LookupTable;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.engine.net.Arc;
import org.petrifmu.engine.net.Transition;

/** Builds expressions without the factors of 1 and the settled conditions that would clutter a drawing. */
final class Algebra {
    private Algebra() {}

    static Expression plus(Expression a, Expression b) {
        return a.isConstant(0) ? b : b.isConstant(0) ? a : Expression.of(Operator.ADD, a, b);
    }

    static Expression minus(Expression a, Expression b) {
        return b.isConstant(0) ? a : Expression.of(Operator.SUBTRACT, a, b);
    }

    static Expression times(Expression a, Expression b) {
        return a.isConstant(1) ? b : b.isConstant(1) ? a : Expression.of(Operator.MULTIPLY, a, b);
    }

    static Expression over(Expression a, Expression b) {
        return b.isConstant(1) ? a : Expression.of(Operator.DIVIDE, a, b);
    }

    static Expression positive(Expression a) {
        return Expression.of(Operator.GREATER, a, ZERO);
    }

    /** Whether an arc's place holds fewer tokens than its multiplicity, which is whole only up to rounding. */
    static Expression fewer(Arc arc) {
        Expression count = arc.multiplicity();
        Expression limit = count.type() == ValueType.REAL
                ? Expression.of(Operator.FLOOR, plus(count, Expression.constant(0.5)))
                : count;
        return Expression.of(Operator.LESS, Expression.place(arc.place()), limit);
    }

    static Expression and(Expression a, Expression b) {
        if (a.isConstant(0) || b.isConstant(0)) {
            return ZERO;
        }
        return isTrue(a) ? truth(b) : isTrue(b) ? truth(a) : Expression.of(Operator.AND, a, b);
    }

    static Expression or(Expression a, Expression b) {
        if (isTrue(a) || isTrue(b)) {
            return TRUE;
        }
        return a.isConstant(0) ? truth(b) : b.isConstant(0) ? truth(a) : Expression.of(Operator.OR, a, b);
    }

    static Expression choose(Expression condition, Expression a, Expression b) {
        return isTrue(condition) ? a : condition.isConstant(0) ? b : Expression.of(Operator.CHOOSE, condition, a, b);
    }

    static boolean isTrue(Expression e) {
        return e.isConstant() && Math.abs(e.value()) > 0;
    }

    static boolean isCondition(Expression e) {
        Operator operator = e.operator();
        return operator.isComparison()
                || operator == Operator.NOT
                || operator == Operator.AND
                || operator == Operator.OR;
    }

    /** As 0 or 1. */
    static Expression truth(Expression e) {
        return isCondition(e) ? e : Expression.of(Operator.UNEQUAL, e, ZERO);
    }

    /** The parts that must all hold; none if it is true. */
    static Stream<Expression> conjuncts(Expression condition) {
        if (condition.operator() == Operator.AND) {
            return condition.operands().stream().flatMap(Algebra::conjuncts);
        }
        return isTrue(condition) ? Stream.empty() : Stream.of(condition);
    }

    /** Also writes look-up tables out as conditionals, since no other tool has them. */
    static Expression simplified(Expression whole) {
        Expression e = whole.mapOperands(Algebra::simplified);
        List<Expression> parts = e.operands();
        return switch (e.operator()) {
            case ADD -> plus(parts.get(0), parts.get(1));
            case SUBTRACT -> minus(parts.get(0), parts.get(1));
            case MULTIPLY -> times(parts.get(0), parts.get(1));
            case DIVIDE -> over(parts.get(0), parts.get(1));
            case AND -> and(parts.get(0), parts.get(1));
            case OR -> or(parts.get(0), parts.get(1));
            case CHOOSE -> choose(parts.get(0), parts.get(1), parts.get(2));
            case LOOK_UP -> pieces(e.table(), parts.get(0), -1, e.table().x().size() - 1);
            default -> e;
        };
    }

    /** A search among the pieces that begin at these points; piece -1 lies before the first. */
    private static Expression pieces(LookupTable table, Expression x, int first, int last) {
        if (first < last) {
            int middle = Math.floorDiv(first + last + 1, 2);
            return choose(
                    Expression.of(
                            Operator.LESS, x, Expression.constant(table.x().get(middle))),
                    pieces(table, x, first, middle - 1),
                    pieces(table, x, middle, last));
        }
        Expression y = Expression.constant(table.y().get(Math.max(0, first)));
        if (first < 0 || first == table.x().size() - 1 || table.hold()) {
            return y;
        }
        double from = table.x().get(first);
        Expression share = over(
                minus(x, Expression.constant(from)),
                Expression.constant(table.x().get(first + 1) - from));
        return plus(y, times(share, Expression.constant(table.y().get(first + 1) - y.value())));
    }

    /** How many clocks an enabled transition runs. */
    static Expression busyServers(Transition transition) {
        boolean infinite = transition.servers().isConstant(Double.POSITIVE_INFINITY);
        if (transition.servers().isConstant(1) || (infinite && transition.in().isEmpty())) {
            return ONE;
        }
        // An arc of multiplicity 0 sets no limit; no limit that another sets can exceed this.
        Expression unlimited = infinite
                ? transition.in().stream()
                        .map(arc -> Expression.place(arc.place()))
                        .reduce(ZERO, Algebra::plus)
                : transition.servers();
        List<Expression> limits = new ArrayList<>(infinite ? List.of() : List.of(transition.servers()));
        Expression limited = infinite ? ZERO : TRUE;
        for (Arc arc : transition.in()) {
            Expression tokens = Expression.place(arc.place());
            Expression count = arc.multiplicity();
            Expression degree = count.isConstant(1) ? tokens : Expression.of(Operator.FLOOR, over(tokens, count));
            limits.add(choose(positive(count), degree, unlimited));
            limited = or(limited, positive(count));
        }
        return choose(limited, Expression.balanced(Operator.MIN, limits), ONE);
    }
}
