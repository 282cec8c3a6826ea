package org.petrifmu.export.expectation;

import java.util.ArrayList;
import java.util.List;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Parameter;
import org.petrifmu.engine.statespace.StateStore;

/** What is left of an expression once a marking and the constant parameters are written in. */
final class PartialEvaluation {
    private final Expression expression;
    private final int[] places;
    private final int[] tokens;
    private final StateStore seen;
    private final List<Expression> results = new ArrayList<>();

    PartialEvaluation(Net net, Expression written) {
        expression = written.substitute(Operator.PARAMETER, reference -> {
            Parameter parameter = net.parameters().get(reference.index());
            return parameter.structural() ? Expression.constant(parameter.nominal()) : reference;
        });
        places = expression.references(Operator.PLACE).stream().toArray();
        tokens = new int[places.length];
        seen = new StateStore(places.length);
    }

    /** The marking stands at the start of the state. */
    Expression in(int[] state) {
        for (int i = 0; i < places.length; i++) {
            tokens[i] = state[places[i]];
        }
        int number = seen.add(tokens);
        if (number == results.size()) {
            results.add(reduce(expression, state));
        }
        return results.get(number);
    }

    /** Of an expression that reads no input and no settable parameter. */
    double value(int[] state) {
        return expression.evaluate(place -> state[place.index()]);
    }

    private static Expression reduce(Expression expression, int[] state) {
        if (!expression.uses(Operator.INPUT) && !expression.uses(Operator.PARAMETER)) {
            return Expression.constant(expression.evaluate(place -> state[place.index()]));
        }
        return simplified(expression.mapOperands(operand -> reduce(operand, state)));
    }

    /** Drops what a constant operand makes redundant. The value stays the same, also where it is NaN. */
    static Expression simplified(Expression expression) {
        List<Expression> operands = expression.operands();
        Operator operator = expression.operator();
        if (operator == Operator.CHOOSE && isDecided(operands.get(0))) {
            return operands.get(operands.get(0).value() != 0 ? 1 : 2);
        }
        for (int i = 0; i < 2 && operands.size() == 2; i++) {
            Expression one = operands.get(i);
            Expression other = operands.get(1 - i);
            if (operator == Operator.MULTIPLY && one.isConstant(1)) {
                return other;
            }
            if ((operator == Operator.AND || operator == Operator.OR) && isDecided(one)) {
                if ((one.value() != 0) == (operator == Operator.OR)) {
                    return operator == Operator.OR ? Expression.ONE : Expression.ZERO;
                }
                return Satisfiability.isCondition(other) ? other : expression;
            }
        }
        return expression;
    }

    private static boolean isDecided(Expression condition) {
        return condition.isConstant() && !Double.isNaN(condition.value());
    }
}
