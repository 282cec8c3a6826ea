package org.petrifmu.cosim.cyclejump;

import java.util.Arrays;

/**
 * The period after a firing at its most uneven: each quantity is first at its peak, and then so low that its mean stays. No condition on the plant
 * comes to hold meanwhile. Lives on means do not know the instant of the cycle at which a brief marking lies, and this shows how much that matters.
 *
 * @param high when the peak ends
 * @param swings of each quantity, as a share of its mean
 */
record Burst(double high, double end, double[] swings, double largest) {
    static Burst from(double now, double period, double[] swings) {
        double largest = Math.max(1, Arrays.stream(swings).max().orElse(0));
        return new Burst(now + period / (1 + largest), now + period, swings, largest);
    }

    double factor(int q, double now) {
        return 1 + (now < high ? swings[q] : -swings[q] / largest);
    }

    double nextChange(double now) {
        return now < high ? high : end;
    }
}
