package org.petrifmu.cosim.averaging;

import org.petrifmu.engine.expression.Expression;

/**
 * One number that the averaged net reads as an input.
 *
 * @param name for a message
 * @param value merged; what is sampled at the communication points, or for a slow signal computed
 * @param member the net that measures it, by its position among the members, or -1
 * @param index in that net's fast part: of a reward, or of the transition whose firing shows a condition. For an instant, its step within the period
 * @param share for a margin, the position of the quantity that gives the share of the time for which its condition holds
 */
public record Quantity(Kind kind, String name, Expression value, int member, long index, int share) {
    /** Where a quantity comes from. */
    public enum Kind {
        /** The mean rate of a reward that a net's fast part gathers. */
        REWARD,
        /** The same, for a condition that has to hold throughout or not at all. */
        ENABLING,
        /** The mean of an expression. */
        MEAN,
        /** The mean of a signal that others depend on. It is only watched. */
        SIGNAL,
        /** An expression at one instant of the period. */
        INSTANT,
        /** The most by which a condition holds, negative if it never does. The averaged net gets the rate at which it comes to hold. */
        MARGIN,
        /** Follows from the accumulated rewards, with no physics. */
        SLOW,
        /** A wait that is added to those which follow the cycle, to see what that changes. */
        LAG;

        public boolean isMeasured() {
            return this != SLOW && this != LAG;
        }
    }

    static Quantity of(Kind kind, String name, Expression value) {
        return new Quantity(kind, name, value, -1, 0, -1);
    }
}
