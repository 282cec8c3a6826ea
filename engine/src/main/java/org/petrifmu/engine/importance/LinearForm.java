package org.petrifmu.engine.importance;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.expression.ValueType;

/** The parts of an expression that the marking moves: multiples of places and of conditions, and perhaps others. */
final class LinearForm {
    final Map<Integer, Double> places = new TreeMap<>();
    final Map<Expression, Double> conditions = new LinkedHashMap<>();
    boolean hasOthers;

    static LinearForm of(Expression expression) {
        LinearForm form = new LinearForm();
        form.add(expression, 1);
        return form;
    }

    private void add(Expression expression, double factor) {
        List<Expression> operands = expression.operands();
        Operator operator = expression.operator();
        if (!expression.uses(Operator.PLACE) || factor == 0) {
            return;
        }
        if (operator == Operator.PLACE) {
            places.merge(expression.index(), factor, Double::sum);
        } else if (expression.type() == ValueType.BOOLEAN) {
            conditions.merge(expression, factor, Double::sum);
        } else if (operator == Operator.ADD || operator == Operator.SUBTRACT) {
            add(operands.get(0), factor);
            add(operands.get(1), operator == Operator.ADD ? factor : -factor);
        } else if (operator == Operator.NEGATE) {
            add(operands.get(0), -factor);
        } else if (operator == Operator.MULTIPLY && operands.get(0).isConstant()) {
            add(operands.get(1), factor * operands.get(0).value());
        } else if ((operator == Operator.MULTIPLY || operator == Operator.DIVIDE)
                && operands.get(1).isConstant()) {
            add(
                    operands.get(0),
                    operator == Operator.MULTIPLY
                            ? factor * operands.get(1).value()
                            : factor / operands.get(1).value());
        } else if (operator == Operator.CHOOSE
                && operands.get(1).isConstant()
                && operands.get(2).isConstant()) {
            conditions.merge(
                    operands.get(0),
                    factor * (operands.get(1).value() - operands.get(2).value()),
                    Double::sum);
        } else {
            hasOthers = true;
        }
    }
}
