package org.petrifmu.formats.netwriter;

import static org.petrifmu.engine.expression.Expression.ONE;
import static org.petrifmu.engine.expression.Expression.ZERO;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.io.xml.XmlWriter;

/**
 * Prints expressions over the marking in PIPE's language, which has the four operations, {@code floor} and {@code
 * ceil}. A condition becomes 0 or 1: divided by something larger than its size, such as 1 + d * d, a difference d
 * lies between -1 and 1, and its ceiling says whether d is positive.
 */
final class PipeExpressions {
    private static final int LARGEST = 20_000;
    private static final int HIGHEST_POWER = 8;
    private static final Expression HUGE = Expression.constant(1e12);

    private final Baseline baseline;
    private final List<String> places;

    PipeExpressions(Baseline baseline, List<String> places) {
        this.baseline = baseline;
        this.places = places;
    }

    String of(Expression e, Losses.Site site) {
        Expression plain = arithmetic(e, false, site);
        return print(
                plain.size() > LARGEST
                        ? baseline.fixed(e, site, "is too long when written without conditionals")
                        : plain);
    }

    /** PIPE cuts a multiplicity off, where we round it. */
    String count(Expression e, Losses.Site site) {
        return of(isWhole(e) ? e : Expression.of(Operator.FLOOR, Algebra.plus(e, Expression.constant(0.5))), site);
    }

    private static boolean isWhole(Expression e) {
        return switch (e.operator()) {
            case CONSTANT -> e.value() == Math.rint(e.value());
            case PLACE, FLOOR, CEIL -> true;
            case NEGATE, ABS, ADD, SUBTRACT, MULTIPLY, MIN, MAX ->
                e.operands().stream().allMatch(PipeExpressions::isWhole);
            case CHOOSE -> e.operands().stream().skip(1).allMatch(PipeExpressions::isWhole);
            default -> Algebra.isCondition(e);
        };
    }

    /** Where a value may go {@code unused} it is multiplied by 0, so it must not come from a division by 0. */
    private Expression arithmetic(Expression e, boolean unused, Losses.Site site) {
        if (e.operands().isEmpty()) {
            return unused && e.isConstant() && !Double.isFinite(e.value()) ? ZERO : e;
        }
        Operator operator = e.operator();
        Expression last = e.operands().get(e.operands().size() - 1);
        if (operator == Operator.EXP || operator == Operator.LOG || operator == Operator.SQRT) {
            return baseline.fixed(e, site, "PIPE has no " + operator.methodName());
        }
        if (operator == Operator.POWER
                && !(last.isConstant() && isWhole(last) && Math.abs(last.value()) <= HIGHEST_POWER)) {
            return baseline.fixed(e, site, "PIPE has no powers");
        }
        boolean logical = operator == Operator.AND || operator == Operator.OR || operator == Operator.NOT;
        boolean lazy = unused || logical || operator == Operator.CHOOSE;
        List<Expression> parts = new ArrayList<>();
        for (Expression operand : e.operands()) {
            boolean condition = logical || (operator == Operator.CHOOSE && parts.isEmpty());
            parts.add(arithmetic(condition ? Algebra.truth(operand) : operand, lazy, site));
        }
        Expression a = parts.get(0);
        Expression b = parts.get(parts.size() - 1);
        return switch (operator) {
            case NEGATE -> Expression.of(Operator.SUBTRACT, ZERO, a);
            case ABS -> choose(exceeds(a, ZERO), a, Expression.of(Operator.SUBTRACT, ZERO, a));
            case DIVIDE -> divide(a, b, unused);
            case POWER -> {
                Expression product = Collections.nCopies((int) Math.abs(b.value()), a).stream()
                        .reduce(ONE, Algebra::times);
                yield b.value() < 0 ? divide(ONE, product, unused) : product;
            }
            case MIN -> choose(exceeds(a, b), b, a);
            case MAX -> choose(exceeds(a, b), a, b);
            case GREATER -> exceeds(a, b);
            case LESS -> exceeds(b, a);
            case AT_MOST -> not(exceeds(a, b));
            case AT_LEAST -> not(exceeds(b, a));
            case UNEQUAL -> differs(a, b);
            case EQUAL -> not(differs(a, b));
            case NOT -> not(a);
            case AND -> Algebra.times(a, b);
            case OR -> not(Algebra.times(not(a), not(b)));
            case CHOOSE -> choose(a, parts.get(1), b);
            default -> Expression.of(operator, parts.toArray(Expression[]::new));
        };
    }

    private static Expression divide(Expression a, Expression b, boolean unused) {
        return Algebra.over(a, unused ? Algebra.plus(b, not(differs(b, ZERO))) : b);
    }

    private static Expression exceeds(Expression a, Expression b) {
        Expression d = Algebra.minus(a, b);
        Expression above = d.operator() == Operator.PLACE
                ? Algebra.plus(ONE, d)
                : d.size() <= LARGEST && bound(d) < HUGE.value() ? HUGE : Algebra.plus(ONE, Algebra.times(d, d));
        return Expression.of(Operator.CEIL, Algebra.over(d, above));
    }

    /** No smaller than the size of the value, in any marking. */
    private static double bound(Expression e) {
        double[] parts =
                e.operands().stream().mapToDouble(PipeExpressions::bound).toArray();
        return switch (e.operator()) {
            case CONSTANT -> Math.abs(e.value());
            case PLACE -> Integer.MAX_VALUE;
            case FLOOR, CEIL -> parts[0] + 1;
            case ADD, SUBTRACT -> parts[0] + parts[1];
            case MULTIPLY -> parts[0] * parts[1];
            default -> e.operands().get(1).isConstant() ? parts[0] / parts[1] : Double.POSITIVE_INFINITY;
        };
    }

    private static Expression differs(Expression a, Expression b) {
        Expression d = Algebra.minus(a, b);
        return d.operator() == Operator.PLACE ? exceeds(d, ZERO) : Algebra.plus(exceeds(a, b), exceeds(b, a));
    }

    private static Expression not(Expression truth) {
        boolean negated =
                truth.operator() == Operator.SUBTRACT && truth.operands().get(0).isConstant(1);
        return negated ? truth.operands().get(1) : Algebra.minus(ONE, truth);
    }

    private static Expression choose(Expression truth, Expression a, Expression b) {
        return Algebra.plus(
                a.isConstant(0) ? ZERO : Algebra.times(truth, a),
                b.isConstant(0) ? ZERO : Algebra.times(not(truth), b));
    }

    /** PIPE's numbers have no sign and no exponent. */
    static String literal(double value) {
        if (!Double.isFinite(value)) {
            return "(" + literal(Double.isNaN(value) ? 0 : Math.signum(value)) + "/0)";
        }
        String digits = new BigDecimal(XmlWriter.number(Math.abs(value))).toPlainString();
        digits = Math.abs(value) > Integer.MAX_VALUE && !digits.contains(".") ? digits + ".0" : digits;
        return value < 0 ? "(0-" + digits + ")" : digits;
    }

    private String print(Expression e) {
        return switch (e.operator()) {
            case CONSTANT -> literal(e.value());
            case PLACE -> "#(" + places.get(e.index()) + ")";
            case FLOOR, CEIL ->
                e.operator().methodName() + "(" + print(e.operands().get(0)) + ")";
            case ADD -> join(e, "+");
            case SUBTRACT -> join(e, "-");
            case MULTIPLY -> join(e, "*");
            case DIVIDE -> join(e, "/");
            default -> throw new IllegalArgumentException(e.operator() + " has no form in PIPE");
        };
    }

    private String join(Expression e, String symbol) {
        Expression a = e.operands().get(0);
        Expression b = e.operands().get(1);
        return (binding(a) < binding(e) ? "(" + print(a) + ")" : print(a))
                + symbol
                + (binding(b) <= binding(e) ? "(" + print(b) + ")" : print(b));
    }

    private static int binding(Expression e) {
        return switch (e.operator()) {
            case ADD, SUBTRACT -> 0;
            case MULTIPLY, DIVIDE -> 1;
            default -> 2;
        };
    }
}
