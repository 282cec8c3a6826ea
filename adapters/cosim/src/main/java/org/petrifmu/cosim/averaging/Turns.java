package org.petrifmu.cosim.averaging;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.expression.ValueType;

/** Where the signals that follow rewards may turn back, as one for a season does. A jump that looks at its ends alone would miss what lies between two turns. */
public record Turns(List<Expression> marks, boolean smooth) {
    /** The value of a mark changes at a turn. If {@code smooth}, there may be turns that none shows. */
    public static Turns of(AveragedSystem system) {
        List<Expression> signals = Stream.of(
                        system.keys().stream(),
                        system.features().stream(),
                        system.quantities().stream()
                                .filter(each -> each.kind() == Quantity.Kind.SLOW)
                                .map(Quantity::value))
                .flatMap(Function.identity())
                .toList();
        return new Turns(
                signals.stream()
                        .flatMap(signal -> parts(signal).flatMap(part -> Stream.ofNullable(mark(part, signal))))
                        .distinct()
                        .toList(),
                signals.stream().flatMap(Turns::parts).anyMatch(Turns::mayTurnSmoothly));
    }

    /** Those that follow a reward. */
    private static Stream<Expression> parts(Expression whole) {
        return whole.uses(Operator.REWARD)
                ? Stream.concat(Stream.of(whole), whole.operands().stream().flatMap(Turns::parts))
                : Stream.empty();
    }

    private static @Nullable Expression mark(Expression part, Expression signal) {
        Operator operator = part.operator();
        List<Expression> operands = part.operands();
        if (operator == Operator.ABS) {
            return Expression.of(Operator.GREATER, operands.get(0), Expression.ZERO);
        }
        if ((operator == Operator.MIN || operator == Operator.MAX) && allAge(operands)) {
            return Expression.of(Operator.GREATER, operands.get(0), operands.get(1));
        }
        if (operator == Operator.FLOOR || operator == Operator.CEIL) {
            // Mere stairs do not turn, and may have thousands of steps.
            return parts(signal)
                            .anyMatch(each ->
                                    each.operands().size() > 1 && allAge(each.operands()) && each.uses(operator))
                    ? part
                    : null;
        }
        return part.type() == ValueType.BOOLEAN && !part.equals(signal) ? part : null;
    }

    private static boolean allAge(List<Expression> operands) {
        return operands.stream().allMatch(each -> each.uses(Operator.REWARD));
    }

    private static boolean mayTurnSmoothly(Expression part) {
        return part.operator() == Operator.POWER
                ? part.operands().get(0).uses(Operator.REWARD)
                        && part.operands().get(0).uses(Operator.SUBTRACT)
                : part.operator() == Operator.MULTIPLY && allAge(part.operands()) && part.uses(Operator.SUBTRACT);
    }
}
