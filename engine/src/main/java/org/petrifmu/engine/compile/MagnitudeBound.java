package org.petrifmu.engine.compile;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.petrifmu.engine.expression.Expression;

/**
 * Bounds the absolute value of an expression; the bound is NaN if the value may be. A condition that cannot be NaN
 * compiles to plain jumps and stops at the first operand that decides it.
 */
final class MagnitudeBound {
    private MagnitudeBound() {}

    /** Of a lowered expression, given the bound of each slot and call. */
    static double of(Expression expression, ToDoubleFunction<Expression> references) {
        List<Expression> operands = expression.operands();
        double a = operands.isEmpty() ? 0 : of(operands.get(0), references);
        double b = operands.size() < 2 ? 0 : of(operands.get(1), references);
        return switch (expression.operator()) {
            case CONSTANT -> Math.abs(expression.value());
            case PLACE -> Integer.MAX_VALUE;
            case SLOT, CALL -> references.applyAsDouble(expression);
            case NEGATE, ABS -> a;
            case FLOOR, CEIL -> Math.ceil(a);
            case ADD, SUBTRACT -> Double.isInfinite(Math.min(a, b)) ? Double.NaN : a + b;
            case MULTIPLY -> Double.isInfinite(Math.max(a, b)) ? Double.NaN : a * b;
            case DIVIDE -> operands.get(1).isConstant() && b > 0 && Double.isFinite(b) ? a / b : Double.NaN;
            case MIN, MAX -> Math.max(a, b);
            case NOT, AND, OR, LESS, AT_MOST, GREATER, AT_LEAST, EQUAL, UNEQUAL -> Double.isNaN(a + b) ? Double.NaN : 1;
            case CHOOSE -> Double.isNaN(a) ? Double.NaN : Math.max(b, of(operands.get(2), references));
            default -> Double.NaN;
        };
    }
}
