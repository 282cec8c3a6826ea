package org.petrifmu.cosim.averaging;

import java.util.List;
import java.util.stream.Stream;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.expression.ValueType;

/** Takes products and conjunctions apart, and puts them together. */
final class Products {
    private Products() {}

    /** A divisor comes as its reciprocal. */
    static Stream<Expression> factors(Expression product) {
        List<Expression> operands = product.operands();
        if (product.operator() == Operator.MULTIPLY) {
            return operands.stream().flatMap(Products::factors);
        }
        if (product.operator() == Operator.DIVIDE) {
            return Stream.concat(
                    factors(operands.get(0)),
                    Stream.of(Expression.of(Operator.DIVIDE, Expression.ONE, operands.get(1))));
        }
        return product.operator() == Operator.AND ? conjuncts(product) : Stream.of(product);
    }

    /** Each gives 0 or 1. */
    static Stream<Expression> conjuncts(Expression condition) {
        if (condition.operator() == Operator.AND) {
            return condition.operands().stream().flatMap(Products::conjuncts);
        }
        return Stream.of(
                condition.type() == ValueType.BOOLEAN
                        ? condition
                        : Expression.of(Operator.UNEQUAL, condition, Expression.ZERO));
    }

    static Expression of(List<Expression> factors) {
        return joined(Operator.MULTIPLY, factors, Expression.ONE);
    }

    static Expression all(List<Expression> conditions) {
        return joined(Operator.AND, conditions, Expression.TRUE);
    }

    /** The value where the condition holds, which may be what keeps it finite, and else 0. */
    static Expression where(Expression condition, Expression value) {
        return condition.isConstant(1) ? value : Expression.of(Operator.CHOOSE, condition, value, Expression.ZERO);
    }

    private static Expression joined(Operator operator, List<Expression> parts, Expression neutral) {
        List<Expression> needed =
                parts.stream().filter(part -> !part.isConstant(1)).toList();
        return needed.isEmpty() ? neutral : Expression.balanced(operator, needed);
    }
}
