package org.petrifmu.engine.net;

import java.util.List;
import java.util.Locale;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;

/**
 * One question about a net's behaviour, of which measures are made.
 *
 * @param time in the net's time unit, over parameters only; 0 for the kinds that take none
 * @param operand the expression or condition asked about; 0 for throughput and total
 * @param targets the transitions of a throughput or the rewards of a total, to be added up
 */
public record Query(Kind kind, Expression time, Expression operand, List<Integer> targets) {
    /** The functions that a measure may call. */
    public enum Kind {
        STEADY("x"),
        THROUGHPUT("transition"),
        AT("t, x"),
        AVERAGE("t, x"),
        TOTAL("t, reward"),
        REACH("t, condition"),
        MEAN_TIME_TO("condition");

        private final String arguments;

        Kind(String arguments) {
            this.arguments = arguments;
        }

        public String keyword() {
            return name().toLowerCase(Locale.ROOT);
        }

        public boolean isTimed() {
            return arguments.startsWith("t,");
        }

        public String usage() {
            return keyword() + "(" + arguments + ")";
        }
    }

    /** What is asked about, as a rate and impulses, given the net's rewards; a condition is a rate of 1 or 0. */
    public Reward asReward(List<Reward> rewards, Measure asker) {
        Expression rate = operand;
        List<Reward.Impulse> impulses = List.of();
        if (kind == Kind.THROUGHPUT) {
            impulses = targets.stream()
                    .map(t -> new Reward.Impulse(t, Expression.ONE))
                    .toList();
        } else if (kind == Kind.TOTAL) {
            List<Reward> parts = targets.stream().map(rewards::get).toList();
            rate = Expression.balanced(
                    Operator.ADD, parts.stream().map(Reward::rate).toList());
            impulses = parts.stream().flatMap(part -> part.impulses().stream()).toList();
        }
        return new Reward(asker.name(), rate, impulses, "", "", asker.location());
    }
}
