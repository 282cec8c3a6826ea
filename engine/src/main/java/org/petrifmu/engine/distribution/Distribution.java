package org.petrifmu.engine.distribution;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.petrifmu.engine.expression.Expression;

/** A mixture of one or more components, chosen in proportion to their weights. */
public record Distribution(List<Component> components) {
    /** A family with its arguments in the order of {@link Family#arguments()}. */
    public record Component(Expression weight, Family family, List<Expression> arguments) {}

    public static Distribution of(Family family, Expression... arguments) {
        return new Distribution(List.of(new Component(Expression.ONE, family, List.of(arguments))));
    }

    /** Every weight and argument. */
    public Stream<Expression> expressions() {
        return components.stream().flatMap(part -> Stream.concat(Stream.of(part.weight()), part.arguments().stream()));
    }

    /** With a change made to every weight and argument. */
    public Distribution map(UnaryOperator<Expression> change) {
        return new Distribution(components.stream()
                .map(part -> new Component(
                        change.apply(part.weight()),
                        part.family(),
                        part.arguments().stream().map(change).toList()))
                .toList());
    }
}
