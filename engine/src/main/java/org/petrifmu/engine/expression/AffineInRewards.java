package org.petrifmu.engine.expression;

import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * An expression as {@code rest + sum of coefficient * reward}, where neither the rest nor a coefficient reads a reward.
 * If the coefficients are the same in every history, its mean follows from the means of the rest and of the rewards.
 *
 * @param coefficients by the reward's index
 */
public record AffineInRewards(Expression rest, SortedMap<Integer, Expression> coefficients) {
    /** Empty if the expression is not of that form. */
    public static Optional<AffineInRewards> of(Expression expression) {
        if (!isAffine(expression)) {
            return Optional.empty();
        }
        SortedMap<Integer, Expression> coefficients = new TreeMap<>();
        expression
                .indices(Operator.REWARD)
                .forEach(reward -> coefficients.put(reward, coefficient(expression, reward)));
        return Optional.of(
                new AffineInRewards(expression.substitute(Operator.REWARD, reward -> Expression.ZERO), coefficients));
    }

    private static boolean isAffine(Expression expression) {
        Operator operator = expression.operator();
        if (operator == Operator.REWARD || !expression.uses(Operator.REWARD)) {
            return true;
        }
        List<Boolean> free = expression.operands().stream()
                .map(operand -> !operand.uses(Operator.REWARD))
                .toList();
        boolean linear = operator == Operator.ADD
                || operator == Operator.SUBTRACT
                || operator == Operator.NEGATE
                || (operator == Operator.MULTIPLY && free.contains(true))
                || (operator == Operator.DIVIDE && free.get(1))
                || (operator == Operator.CHOOSE && free.get(0));
        return linear && expression.operands().stream().allMatch(AffineInRewards::isAffine);
    }

    private static Expression coefficient(Expression affine, int reward) {
        Operator operator = affine.operator();
        if (!affine.references(Operator.REWARD).get(reward)) {
            return Expression.ZERO;
        }
        if (operator == Operator.REWARD) {
            return Expression.ONE;
        }
        if (operator == Operator.CHOOSE) {
            Expression then = coefficient(affine.operands().get(1), reward);
            Expression otherwise = coefficient(affine.operands().get(2), reward);
            return then.equals(otherwise)
                    ? then
                    : Expression.of(operator, affine.operands().get(0), then, otherwise);
        }
        boolean product = operator == Operator.MULTIPLY || operator == Operator.DIVIDE;
        return affine.mapOperands(
                operand -> product && !operand.uses(Operator.REWARD) ? operand : coefficient(operand, reward));
    }

    public boolean anyCoefficient(Predicate<Expression> test) {
        return coefficients.values().stream().anyMatch(test);
    }
}
