package org.petrifmu.cosim.averaging;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.petrifmu.cosim.master.Signal;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.expression.ValueType;

/** Collects the quantities that an averaged net reads, and the slow state on which they depend. */
final class Quantities {
    final List<Quantity> all = new ArrayList<>();

    /** Slow and discrete. Their values make a regime. */
    final Set<Expression> keys = new LinkedHashSet<>();

    /** Slow and continuous. A regime is interpolated over their values. */
    final Set<Expression> features = new LinkedHashSet<>();

    private final Map<Object, Integer> positions = new HashMap<>();
    private final TimeScales scales;
    private final List<Signal> signals;

    Quantities(TimeScales scales, List<Signal> signals) {
        this.scales = scales;
        this.signals = signals;
    }

    /** The input that stands for a quantity. Those with equal identities are one. */
    Expression input(Object identity, Supplier<Quantity> quantity) {
        if (!positions.containsKey(identity)) {
            Quantity made = quantity.get();
            positions.put(identity, all.size());
            all.add(made);
        }
        return Expression.reference(Operator.INPUT, Objects.requireNonNull(positions.get(identity)), ValueType.REAL);
    }

    Expression mean(String name, Expression value) {
        return sampled(Quantity.of(Quantity.Kind.MEAN, name, value));
    }

    Expression instant(String name, Expression value, long phase) {
        return sampled(new Quantity(Quantity.Kind.INSTANT, name, value, -1, phase, -1));
    }

    /** {@code transition} is one of a member's fast part that fires when the condition comes about. Without one, both are -1. */
    Expression margin(String name, Expression condition, boolean lasting, int member, int transition) {
        int share = mean(name, condition).index();
        return sampled(new Quantity(
                Quantity.Kind.MARGIN,
                name,
                lasting ? Expression.constant(-1) : margin(condition),
                member,
                transition,
                share));
    }

    Expression lag() {
        return input(Quantity.Kind.LAG, () -> Quantity.of(Quantity.Kind.LAG, "lag", Expression.ZERO));
    }

    private Expression sampled(Quantity quantity) {
        dependOn(quantity.value());
        return input(List.of(quantity.kind(), quantity.value(), quantity.member(), quantity.index()), () -> quantity);
    }

    /** The robustness of a condition, as in signal temporal logic: positive where it holds, and continuous in the signals. */
    private Expression margin(Expression condition) {
        List<Expression> operands = condition.operands();
        if (!scales.isFast(condition)) {
            return signed(condition, CycleJumpConstants.CERTAIN);
        }
        return switch (condition.operator()) {
            case AND -> Expression.of(Operator.MIN, margin(operands.get(0)), margin(operands.get(1)));
            case OR -> Expression.of(Operator.MAX, margin(operands.get(0)), margin(operands.get(1)));
            case NOT -> Expression.of(Operator.NEGATE, margin(operands.get(0)));
            case GREATER, AT_LEAST -> distance(condition, operands.get(0), operands.get(1));
            case LESS, AT_MOST -> distance(condition, operands.get(1), operands.get(0));
            default -> signed(condition, 1);
        };
    }

    /** A signal that rests on its bound, as a count or a saturated value can, is decided by the condition. */
    private static Expression distance(Expression condition, Expression larger, Expression smaller) {
        return Expression.of(
                Operator.CHOOSE,
                Expression.of(Operator.EQUAL, larger, smaller),
                signed(condition, 0.5),
                Expression.of(Operator.SUBTRACT, larger, smaller));
    }

    private static Expression signed(Expression condition, double size) {
        return Expression.of(Operator.CHOOSE, condition, Expression.constant(size), Expression.constant(-size));
    }

    /** Notes that real steps depend on a merged expression. */
    void dependOn(Expression expression) {
        if (expression.operator() == Operator.INPUT) {
            input(
                    expression.index(),
                    () -> Quantity.of(
                            Quantity.Kind.SIGNAL,
                            "signal '" + signals.get(expression.index()).name() + "'",
                            expression));
        } else if (scales.isFast(expression)) {
            expression.operands().forEach(this::dependOn);
        } else if (isContinuous(expression)) {
            features.add(expression);
            addKeys(expression);
        } else if (!expression.isConstant()) {
            keys.add(expression);
        }
    }

    private void addKeys(Expression slow) {
        if (isContinuous(slow)) {
            slow.operands().forEach(this::addKeys);
        } else if (!slow.isConstant()) {
            keys.add(slow);
        }
    }

    private static boolean isContinuous(Expression slow) {
        return slow.type() != ValueType.BOOLEAN && (slow.uses(Operator.REWARD) || slow.uses(Operator.PARAMETER));
    }
}
