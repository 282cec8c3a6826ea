package org.petrifmu.engine.compile;

import org.petrifmu.engine.net.Timing;

/**
 * A compiled transition. Its numbers are terms (see {@link Terms}), and its arcs a range of the net's arc arrays.
 *
 * @param dynamicArcs whether a multiplicity depends on the marking or the inputs
 * @param guard includes the capacities
 * @param intensity the weight or the rate
 * @param singleServer whether the enabling degree is of no account
 * @param clockLimit the most clocks that a delay transition can hold
 * @param impulseRewards the rewards that a firing adds to, beside {@code impulseAmounts}
 * @param affected the groups of {@link DependencyGraph} to check again after a firing; they include this transition
 */
public record FiringRule(
        Kind kind,
        int firstInput,
        int firstInhibitor,
        int firstOutput,
        int endOfArcs,
        boolean dynamicArcs,
        int guard,
        int intensity,
        int speed,
        int priority,
        int servers,
        boolean singleServer,
        boolean keepsClocks,
        CompiledDistribution delay,
        int clockLimit,
        int[] impulseRewards,
        int[] impulseAmounts,
        int[] affected) {

    /** Mirrors {@code Timing}. */
    public enum Kind {
        IMMEDIATE,
        RATE,
        DELAY;

        static Kind of(Timing timing) {
            if (timing instanceof Timing.Immediate) {
                return IMMEDIATE;
            }
            if (timing instanceof Timing.Rate) {
                return RATE;
            }
            if (timing instanceof Timing.Delay) {
                return DELAY;
            }
            throw new IllegalArgumentException("no kind of rule for " + timing);
        }
    }
}
