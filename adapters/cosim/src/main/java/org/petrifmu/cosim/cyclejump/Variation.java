package org.petrifmu.cosim.cyclejump;

import org.petrifmu.cosim.averaging.CycleJumpConstants;

/**
 * How lives are run. The variants of the usual way show what each approximation does to a measure.
 *
 * @param change the most by which a quantity may change in one jump, relatively
 * @param lags whether the waits, the plant and its interrupted transients are all taken as slower or faster than the means say
 * @param peaks 1 or -1 to move each margin by what the periods that were not run may give, else 0
 * @param leastJumps in a life
 * @param bursts whether the period after a firing is a {@link Burst}
 */
record Variation(double change, boolean lags, int peaks, int leastJumps, boolean bursts) {
    static Variation usual(double error) {
        return new Variation(
                Math.min(CycleJumpConstants.MOST_JUMP_CHANGE, CycleJumpConstants.JUMP_CHANGE * Math.sqrt(error)),
                false,
                0,
                1,
                false);
    }

    Variation exploring() {
        return new Variation(change, lags, peaks, CycleJumpConstants.EXPLORING_JUMPS, bursts);
    }

    Variation finer() {
        return new Variation(change / 2, lags, peaks, leastJumps, bursts);
    }

    Variation lagging() {
        return new Variation(change, true, peaks, leastJumps, bursts);
    }

    Variation bursting() {
        return new Variation(change, lags, peaks, leastJumps, true);
    }

    Variation withPeaks(int sign) {
        return new Variation(change, lags, sign, leastJumps, bursts);
    }
}
