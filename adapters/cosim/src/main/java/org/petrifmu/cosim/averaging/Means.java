package org.petrifmu.cosim.averaging;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;

/** Writes the mean of an expression over a period as slow factors times quantities. Taking those factors out keeps the regimes few. */
final class Means {
    private final TimeScales scales;
    private final UnaryOperator<Expression> lift;
    private final UnaryOperator<Expression> quantity;

    /** {@code lift} merges an expression, and {@code quantity} gives the input that stands for the mean of a fast one. */
    Means(TimeScales scales, UnaryOperator<Expression> lift, UnaryOperator<Expression> quantity) {
        this.scales = scales;
        this.lift = lift;
        this.quantity = quantity;
    }

    Expression of(Expression value) {
        List<Expression> operands = value.operands();
        if (!isFast(value)) {
            return lift.apply(value);
        }
        if (value.operator() == Operator.ADD
                || value.operator() == Operator.SUBTRACT
                || value.operator() == Operator.NEGATE) {
            return value.mapOperands(this::of);
        }
        if (value.operator() == Operator.CHOOSE
                && !isFast(operands.get(0))
                && operands.stream().noneMatch(Means::mayBeUndefined)) {
            return Expression.of(
                    Operator.CHOOSE, lift.apply(operands.get(0)), of(operands.get(1)), of(operands.get(2)));
        }
        return ofProduct(Expression.TRUE, value);
    }

    /** Of a value that counts only where a fast condition holds. */
    Expression ofProduct(Expression condition, Expression value) {
        List<Expression> fast = Products.factors(value).filter(this::isFast).toList();
        List<Expression> factors = new ArrayList<>(
                Products.factors(value).filter(each -> !isFast(each)).map(lift).toList());
        Expression rest = Products.where(condition, Products.of(fast));
        if (!rest.isConstant(1)) {
            factors.add(quantity.apply(rest));
        }
        return Products.of(factors);
    }

    boolean isFast(Expression value) {
        return scales.isFast(lift.apply(value));
    }

    /** A condition around such a value may be what keeps it a number. */
    private static boolean mayBeUndefined(Expression value) {
        return Stream.of(Operator.DIVIDE, Operator.LOG, Operator.SQRT, Operator.POWER)
                .anyMatch(value::uses);
    }
}
