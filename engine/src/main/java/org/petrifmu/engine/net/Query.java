package org.petrifmu.engine.net;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.engine.statistics.Interval;

/**
 * One question about a model's behaviour, of which measures are made. Times are in the model's time unit, and depend on
 * parameters only.
 */
public sealed interface Query {
    /** The functions that a measure may call. Switch over them in an expression without a default. */
    enum Kind {
        STEADY(Argument.X),
        THROUGHPUT(Argument.TRANSITION),
        AT(Argument.T, Argument.X),
        AVERAGE(Argument.T, Argument.X),
        TOTAL(Argument.T, Argument.REWARD),
        REACH(Argument.T, Argument.CONDITION),
        MEAN_TIME_TO(Argument.CONDITION);

        @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
        private final List<Argument> arguments;

        Kind(Argument... arguments) {
            this.arguments = List.of(arguments);
        }

        /** From the arguments that are expressions, and the indices that a transition's or reward's name stands for. */
        public Query of(List<Expression> values, List<Integer> named) {
            return switch (this) {
                case STEADY -> new Steady(values.get(0));
                case THROUGHPUT -> new Throughput(named);
                case AT -> new At(values.get(0), values.get(1));
                case AVERAGE -> new Average(values.get(0), values.get(1));
                case TOTAL -> new Total(values.get(0), named);
                case REACH -> new Reach(values.get(0), values.get(1));
                case MEAN_TIME_TO -> new MeanTimeTo(values.get(0));
            };
        }

        public List<Argument> arguments() {
            return arguments;
        }

        public String keyword() {
            return name().toLowerCase(Locale.ROOT);
        }

        /** Whether the first argument is a time. */
        public boolean isTimed() {
            return arguments.get(0) == Argument.T;
        }

        public String usage() {
            return arguments.stream()
                    .map(argument -> argument.name().toLowerCase(Locale.ROOT))
                    .collect(Collectors.joining(", ", keyword() + "(", ")"));
        }
    }

    /** The sorts of argument, named as the manual writes them. */
    enum Argument {
        T,
        X,
        CONDITION,
        TRANSITION,
        REWARD
    }

    /** How a query with a time t is read off the course of its reward. */
    enum Reading {
        /** The rate at t. */
        INSTANT,
        /** What has accumulated by t, divided by t. */
        TIME_AVERAGE,
        /** What has accumulated by t. */
        ACCUMULATED,
        /** 1 if the rate has been other than 0 by t. */
        REACHED;

        /** Whether the reward is summed over time, and not just looked at. */
        public boolean accumulates() {
            return switch (this) {
                case TIME_AVERAGE, ACCUMULATED -> true;
                case INSTANT, REACHED -> false;
            };
        }
    }

    Kind kind();

    /** The arguments that are expressions. */
    Stream<Expression> expressions();

    /** What is observed, as rewards to be added up, given those that the net declares. A condition is a rate. */
    List<Reward> asRewards(List<Reward> declared, Measure asker);

    /** The sum of {@link #asRewards}. */
    default Reward asReward(List<Reward> declared, Measure asker) {
        List<Reward> parts = asRewards(declared, asker);
        return reward(
                Expression.balanced(
                        Operator.ADD, parts.stream().map(Reward::rate).toList()),
                parts.stream().flatMap(part -> part.impulses().stream()).toList(),
                asker);
    }

    /** Where the value must lie on every path, given where any expression over the state must. */
    Interval range(Function<Expression, Interval> bounds);

    default boolean isProbability() {
        return complement().isPresent();
    }

    /** Whether a run gives only 0 or 1. */
    default boolean isIndicator() {
        return isProbability()
                && this instanceof Timed timed
                && !timed.reading().accumulates();
    }

    /** The query whose value is 1 minus this one's, if there is one. */
    default Optional<Query> complement() {
        return Optional.empty();
    }

    private static Reward reward(Expression rate, List<Reward.Impulse> impulses, Measure asker) {
        return new Reward(asker.name(), rate, impulses, "", "", asker.location());
    }

    /** A transient query: it looks no further than a time. */
    sealed interface Timed extends Query {
        Expression time();

        Timed withTime(Expression other);

        Reading reading();
    }

    /** The mean of an expression over the state; for a condition, its probability. */
    sealed interface StateMean extends Query {
        Expression value();

        StateMean withValue(Expression other);

        @Override
        default List<Reward> asRewards(List<Reward> declared, Measure asker) {
            return List.of(reward(value(), List.of(), asker));
        }

        @Override
        default Interval range(Function<Expression, Interval> bounds) {
            return bounds.apply(value());
        }

        @Override
        default Optional<Query> complement() {
            return value().type() == ValueType.BOOLEAN
                    ? Optional.of(withValue(Expression.of(Operator.NOT, value())))
                    : Optional.empty();
        }
    }

    /** A query about the first time at which a condition holds, be it only in a vanishing marking. */
    sealed interface Passage extends Query {
        Expression condition();

        @Override
        default List<Reward> asRewards(List<Reward> declared, Measure asker) {
            return List.of(reward(condition(), List.of(), asker));
        }
    }

    /** The long-run mean of an expression. */
    record Steady(Expression value) implements StateMean {
        @Override
        public Kind kind() {
            return Kind.STEADY;
        }

        @Override
        public Stream<Expression> expressions() {
            return Stream.of(value);
        }

        @Override
        public Steady withValue(Expression other) {
            return new Steady(other);
        }
    }

    /** The long-run firings of some transitions together, per time unit. */
    record Throughput(List<Integer> transitions) implements Query {
        @Override
        public Kind kind() {
            return Kind.THROUGHPUT;
        }

        @Override
        public Stream<Expression> expressions() {
            return Stream.empty();
        }

        @Override
        public List<Reward> asRewards(List<Reward> declared, Measure asker) {
            return List.of(reward(
                    Expression.ZERO,
                    transitions.stream()
                            .map(t -> new Reward.Impulse(t, Expression.ONE))
                            .toList(),
                    asker));
        }

        @Override
        public Interval range(Function<Expression, Interval> bounds) {
            return Interval.NOT_NEGATIVE;
        }
    }

    /** The mean of an expression at a time. */
    record At(Expression time, Expression value) implements Timed, StateMean {
        @Override
        public Kind kind() {
            return Kind.AT;
        }

        @Override
        public Reading reading() {
            return Reading.INSTANT;
        }

        @Override
        public Stream<Expression> expressions() {
            return Stream.of(time, value);
        }

        @Override
        public At withTime(Expression other) {
            return new At(other, value);
        }

        @Override
        public At withValue(Expression other) {
            return new At(time, other);
        }
    }

    /** The mean of an expression over the span from the start to a time. */
    record Average(Expression time, Expression value) implements Timed, StateMean {
        @Override
        public Kind kind() {
            return Kind.AVERAGE;
        }

        @Override
        public Reading reading() {
            return Reading.TIME_AVERAGE;
        }

        @Override
        public Stream<Expression> expressions() {
            return Stream.of(time, value);
        }

        @Override
        public Average withTime(Expression other) {
            return new Average(other, value);
        }

        @Override
        public Average withValue(Expression other) {
            return new Average(time, other);
        }
    }

    /** What some rewards together have accumulated by a time, on average. */
    record Total(Expression time, List<Integer> rewards) implements Timed {
        @Override
        public Kind kind() {
            return Kind.TOTAL;
        }

        @Override
        public Reading reading() {
            return Reading.ACCUMULATED;
        }

        @Override
        public Stream<Expression> expressions() {
            return Stream.of(time);
        }

        @Override
        public Total withTime(Expression other) {
            return new Total(other, rewards);
        }

        @Override
        public List<Reward> asRewards(List<Reward> declared, Measure asker) {
            return rewards.stream().map(declared::get).toList();
        }

        @Override
        public Interval range(Function<Expression, Interval> bounds) {
            return Interval.UNKNOWN;
        }
    }

    /** The probability that a condition has held by a time. */
    record Reach(Expression time, Expression condition) implements Timed, Passage {
        @Override
        public Kind kind() {
            return Kind.REACH;
        }

        @Override
        public Reading reading() {
            return Reading.REACHED;
        }

        @Override
        public Stream<Expression> expressions() {
            return Stream.of(time, condition);
        }

        @Override
        public Reach withTime(Expression other) {
            return new Reach(other, condition);
        }

        @Override
        public Interval range(Function<Expression, Interval> bounds) {
            return bounds.apply(Expression.of(Operator.UNEQUAL, condition, Expression.ZERO));
        }

        @Override
        public boolean isProbability() {
            return true;
        }
    }

    /** The mean time until a condition first holds. */
    record MeanTimeTo(Expression condition) implements Passage {
        @Override
        public Kind kind() {
            return Kind.MEAN_TIME_TO;
        }

        @Override
        public Stream<Expression> expressions() {
            return Stream.of(condition);
        }

        @Override
        public Interval range(Function<Expression, Interval> bounds) {
            return Interval.NOT_NEGATIVE;
        }
    }
}
