package org.petrifmu.engine.statistics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.petrifmu.engine.expression.Arithmetic;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;

/**
 * Interval arithmetic: the range of an operation whose operands lie anywhere in their intervals. Operands are taken as
 * independent, so the range is too wide where they are not.
 */
public final class IntervalArithmetic {
    private IntervalArithmetic() {}

    /** Applies the operation at the root of an expression to these operands in place of its own. */
    public static Interval apply(Expression operation, List<Interval> operands) {
        Interval a = operands.get(0);
        Interval b = operands.get(Math.min(1, operands.size() - 1));
        Interval c = operands.get(operands.size() - 1);
        double value = at(operation, a.value(), b.value(), c.value());
        if (operands.stream().allMatch(Interval::isPoint)) {
            double only = at(operation, a.low(), b.low(), c.low());
            return Double.isNaN(only) ? Interval.UNKNOWN : new Interval(value, only, only);
        }
        return range(operation, a, b, c).withValue(value);
    }

    static double at(Expression operation, double a, double b, double c) {
        return operation.operator() == Operator.LOOK_UP
                ? Arithmetic.lookUp(a, operation.table().packed(), 0)
                : operation.operator().apply(a, b, c);
    }

    private static Interval range(Expression operation, Interval a, Interval b, Interval c) {
        return switch (operation.operator()) {
            case LOOK_UP -> {
                DoubleStream knots =
                        operation.table().x().stream().mapToDouble(x -> x).filter(a::contains);
                yield hull(DoubleStream.concat(knots, DoubleStream.of(a.low(), a.high()))
                        .map(x -> at(operation, x, 0, 0))
                        .toArray());
            }
            case ABS -> hull(Math.abs(a.low()), Math.abs(a.high()), a.contains(0) ? 0 : Double.NaN);
            case LOG, SQRT -> corners(operation, Interval.between(Math.max(0, a.low()), a.high()), b);
            case NOT, AND, OR -> corners(operation, truth(a), truth(b));
            case EQUAL, UNEQUAL -> a.high() < b.low() || b.high() < a.low() ? corners(operation, a, b) : Interval.UNIT;
            case CHOOSE -> !truth(a).isPoint() ? hull(b.low(), b.high(), c.low(), c.high()) : a.contains(0) ? c : b;
            case MULTIPLY -> isZero(a) || isZero(b) ? Interval.exactly(0) : corners(operation, a, b);
            case DIVIDE ->
                b.low() < 0 && b.high() >= 0
                        ? Interval.UNKNOWN
                        : corners(operation, a, Interval.between(b.low() + 0.0, b.high()));
            case POWER -> power(operation, a, b);
            // Monotone in each operand, so the extremes lie at the corners.
            case NEGATE, EXP, FLOOR, CEIL, ADD, SUBTRACT, MIN, MAX, LESS, AT_MOST, GREATER, AT_LEAST ->
                corners(operation, a, b);
            case CONSTANT, PLACE, PARAMETER, INPUT, REWARD, QUERY, SLOT, CALL ->
                throw new IllegalArgumentException(operation + " is no operation");
        };
    }

    private static Interval power(Expression operation, Interval base, Interval exponent) {
        Interval ends = corners(operation, base, exponent);
        if (base.low() >= 0) {
            return ends;
        }
        boolean whole = exponent.isPoint() && exponent.low() == Math.rint(exponent.low());
        if (!whole || (base.contains(0) && exponent.low() < 0)) {
            return Interval.UNKNOWN;
        }
        return base.contains(0) ? hull(ends.low(), ends.high(), Math.pow(0, exponent.low())) : ends;
    }

    private static boolean isZero(Interval a) {
        return a.isPoint() && a.low() == 0;
    }

    private static Interval truth(Interval a) {
        return isZero(a) ? a : a.contains(0) ? Interval.UNIT : Interval.exactly(1);
    }

    private static Interval corners(Expression operation, Interval a, Interval b) {
        return hull(
                at(operation, a.low(), b.low(), 0),
                at(operation, a.low(), b.high(), 0),
                at(operation, a.high(), b.low(), 0),
                at(operation, a.high(), b.high(), 0));
    }

    /** An undefined corner, such as 0 / 0, is left out: the limits towards it lie between its neighbours. */
    static Interval hull(double... values) {
        double[] defined =
                Arrays.stream(values).filter(x -> !Double.isNaN(x)).sorted().toArray();
        return defined.length == 0 ? Interval.UNKNOWN : Interval.between(defined[0], defined[defined.length - 1]);
    }
}
