package org.petrifmu.formats.netwriter;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.io.xml.XmlWriter;

/**
 * Prints expressions in GreatSPN's language, in which each is an integer, a real or a Boolean one.
 *
 * <p>Its parser takes as much as it can for an integer expression, even inside a real one: {@code 0.5 * #A + #B} is
 * half of the sum, and {@code #A / #B} truncates. Its minus sign binds more loosely than a plus. So only sums and
 * products of integers go without parentheses, and a division always has a real operand.
 */
final class GreatSpnExpressions {
    private final Baseline baseline;
    private final Function<Expression, String> names;
    private final Predicate<Expression> isIntegerName;

    /** Both functions take a reference to a place, a parameter or an input. */
    GreatSpnExpressions(Baseline baseline, Function<Expression, String> names, Predicate<Expression> isIntegerName) {
        this.baseline = baseline;
        this.names = names;
        this.isIntegerName = isIntegerName;
    }

    String real(Expression e, Losses.Site site) {
        return asReal(held(e, site));
    }

    /** As {@link #real}, but fit to be an operand. */
    String factor(Expression e, Losses.Site site) {
        Expression held = held(e, site);
        return enclosed(held, asReal(held));
    }

    String count(Expression e, Losses.Site site) {
        Expression held = held(Reduction.whole(e), site);
        return isInteger(held) ? number(held) : "Round[" + number(held) + "]";
    }

    String condition(Expression e, Losses.Site site) {
        return truth(held(e, site));
    }

    private Expression held(Expression e, Losses.Site site) {
        if (e.operator() == Operator.LOG) {
            return baseline.fixed(e, site, "GreatSPN has no logarithm");
        }
        return e.uses(Operator.LOG) ? e.mapOperands(operand -> held(operand, site)) : e;
    }

    boolean isInteger(Expression e) {
        return switch (e.operator()) {
            case CONSTANT -> e.value() == (int) e.value();
            case PLACE, FLOOR, CEIL -> true;
            case PARAMETER, INPUT -> isIntegerName.test(e);
            case NEGATE, ABS, ADD, SUBTRACT, MULTIPLY, MIN, MAX ->
                e.operands().stream().allMatch(this::isInteger);
            case CHOOSE -> e.operands().stream().skip(1).allMatch(this::isInteger);
            default -> Algebra.isCondition(e);
        };
    }

    /** A real literal needs digits on both sides of its point. */
    static String literal(double value) {
        if (!Double.isFinite(value)) {
            return "(" + literal(Double.isNaN(value) ? 0 : Math.signum(value)) + " / 0.0)";
        }
        String digits = XmlWriter.number(Math.abs(value)).replaceFirst("^(\\d+)(e|$)", "$1.0$2");
        return value < 0 ? "(-" + digits + ")" : digits;
    }

    private String asReal(Expression e) {
        return e.isConstant() ? literal(e.value()) : number(e);
    }

    private String number(Expression e) {
        boolean integer = isInteger(e);
        List<String> parts = new ArrayList<>();
        if (!Algebra.isCondition(e)) {
            e.operands().stream()
                    .skip(e.operator() == Operator.CHOOSE ? 1 : 0)
                    .forEach(operand -> parts.add(integer ? number(operand) : asReal(operand)));
        }
        boolean widen = e.operands().stream().allMatch(operand -> !operand.isConstant() && isInteger(operand));
        return switch (e.operator()) {
            case CONSTANT -> integer ? literal(e.value()).replace(".0", "") : literal(e.value());
            case PLACE -> "#" + names.apply(e);
            case PARAMETER, INPUT -> names.apply(e);
            case NEGATE -> "(-" + enclosed(e.operands().get(0), parts.get(0)) + ")";
            case ABS, EXP, SQRT, FLOOR, CEIL, MIN, MAX -> {
                String name = e.operator().methodName();
                yield Character.toUpperCase(name.charAt(0)) + name.substring(1) + "[" + String.join(", ", parts) + "]";
            }
            case POWER -> "Pow[" + (widen ? widened(e, parts) : parts.get(0)) + ", " + parts.get(1) + "]";
            case DIVIDE ->
                (widen ? "(" + widened(e, parts) + ")" : operand(e, 0, parts, false)) + " / "
                        + operand(e, 1, parts, false);
            case ADD, SUBTRACT, MULTIPLY ->
                operand(e, 0, parts, integer) + " " + symbol(e.operator()) + " " + operand(e, 1, parts, integer);
            case CHOOSE -> "If[" + truth(e.operands().get(0)) + ", " + String.join(", ", parts) + "]";
            default -> "If[" + truth(e) + ", 1, 0]";
        };
    }

    private static String widened(Expression e, List<String> parts) {
        return "1.0 * " + enclosed(e.operands().get(0), parts.get(0));
    }

    private static String operand(Expression e, int index, List<String> parts, boolean integer) {
        Expression operand = e.operands().get(index);
        boolean bare = integer
                && (e.operator() == Operator.MULTIPLY
                        ? operand.operator() == Operator.MULTIPLY
                        : index == 0 || e.operator() == Operator.ADD || operand.operator() == Operator.MULTIPLY);
        return bare ? parts.get(index) : enclosed(operand, parts.get(index));
    }

    private static String enclosed(Expression e, String text) {
        return switch (e.operator()) {
            case ADD, SUBTRACT, MULTIPLY, DIVIDE -> "(" + text + ")";
            default -> text;
        };
    }

    private String truth(Expression e) {
        if (e.isConstant()) {
            return e.value() == 0 ? "False" : "True";
        }
        if (!Algebra.isCondition(e)) {
            return truth(Algebra.truth(e));
        }
        if (e.operator() == Operator.NOT) {
            return "!(" + truth(e.operands().get(0)) + ")";
        }
        boolean integer = e.operands().stream().allMatch(this::isInteger);
        return e.operands().stream()
                .map(operand -> {
                    if (e.operator().isComparison()) {
                        return integer ? number(operand) : asReal(operand);
                    }
                    boolean other = operand.operator() == (e.operator() == Operator.AND ? Operator.OR : Operator.AND);
                    return other ? "(" + truth(operand) + ")" : truth(operand);
                })
                .collect(Collectors.joining(" " + symbol(e.operator()) + " "));
    }

    private static String symbol(Operator operator) {
        return switch (operator) {
            case ADD -> "+";
            case SUBTRACT -> "-";
            case MULTIPLY -> "*";
            case LESS -> "<";
            case AT_MOST -> "<=";
            case GREATER -> ">";
            case AT_LEAST -> ">=";
            case EQUAL -> "==";
            case UNEQUAL -> "!=";
            case AND -> "&&";
            case OR -> "||";
            default -> throw new IllegalArgumentException(operator + " has no symbol");
        };
    }
}
