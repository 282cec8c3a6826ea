package org.petrifmu.engine.statespace;

import java.util.List;
import java.util.Map;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;

/** Bounds on how much one firing changes an expression, in any marking. */
record ChangeBounds(double least, double most) {
    private static final ChangeBounds NONE = new ChangeBounds(0, 0);
    private static final ChangeBounds UNKNOWN = new ChangeBounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** Whether a firing that adds these amounts to places can turn a false condition true. */
    static boolean mayMakeTrue(Expression condition, Map<Integer, Expression> changes) {
        return truth(condition, changes).most > 0;
    }

    private static ChangeBounds of(Expression expression, Map<Integer, Expression> changes) {
        if (!expression.uses(Operator.PLACE)) {
            return NONE;
        }
        List<Expression> operands = expression.operands();
        return switch (expression.operator()) {
            case PLACE -> {
                Expression change = changes.getOrDefault(expression.index(), Expression.ZERO);
                yield change.isConstant() ? new ChangeBounds(change.value(), change.value()) : UNKNOWN;
            }
            case ADD -> of(operands.get(0), changes).plus(of(operands.get(1), changes));
            case SUBTRACT -> difference(operands.get(0), operands.get(1), changes);
            case NEGATE -> of(operands.get(0), changes).negated();
            case GREATER, AT_LEAST ->
                difference(operands.get(0), operands.get(1), changes).step();
            case LESS, AT_MOST ->
                difference(operands.get(1), operands.get(0), changes).step();
            case NOT -> truth(operands.get(0), changes).negated();
            case AND, OR ->
                truth(operands.get(0), changes)
                        .step()
                        .plus(truth(operands.get(1), changes).step())
                        .step();
            case EQUAL ->
                operands.get(1).isConstant(0)
                        ? truth(operands.get(0), changes).negated()
                        : unlessUnchanged(operands, changes);
            case CONSTANT,
                    PARAMETER,
                    INPUT,
                    REWARD,
                    QUERY,
                    SLOT,
                    CALL,
                    LOOK_UP,
                    ABS,
                    EXP,
                    LOG,
                    SQRT,
                    FLOOR,
                    CEIL,
                    MULTIPLY,
                    DIVIDE,
                    POWER,
                    MIN,
                    MAX,
                    UNEQUAL,
                    CHOOSE -> unlessUnchanged(operands, changes);
        };
    }

    private static ChangeBounds difference(Expression one, Expression other, Map<Integer, Expression> changes) {
        return of(one, changes).plus(of(other, changes).negated());
    }

    /** Of whether the expression is other than 0. */
    private static ChangeBounds truth(Expression expression, Map<Integer, Expression> changes) {
        return isCount(expression) ? of(expression, changes).step() : unlessUnchanged(List.of(expression), changes);
    }

    private static boolean isCount(Expression expression) {
        return expression.operator() == Operator.PLACE
                || expression.operator().givesTruth()
                || (expression.operator() == Operator.ADD
                        && expression.operands().stream().allMatch(ChangeBounds::isCount));
    }

    private static ChangeBounds unlessUnchanged(List<Expression> operands, Map<Integer, Expression> changes) {
        return operands.stream().map(each -> of(each, changes)).allMatch(each -> each.least == 0 && each.most == 0)
                ? NONE
                : UNKNOWN;
    }

    private ChangeBounds plus(ChangeBounds other) {
        return new ChangeBounds(least + other.least, most + other.most);
    }

    private ChangeBounds negated() {
        return new ChangeBounds(-most, -least);
    }

    /** Of a rising step function of the expression, from 0 to 1. */
    private ChangeBounds step() {
        return new ChangeBounds(least < 0 ? -1 : 0, most > 0 ? 1 : 0);
    }
}
