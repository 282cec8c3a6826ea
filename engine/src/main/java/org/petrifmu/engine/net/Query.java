package org.petrifmu.engine.net;

import java.util.List;
import java.util.Locale;
import org.petrifmu.engine.expression.Expression;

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
}
