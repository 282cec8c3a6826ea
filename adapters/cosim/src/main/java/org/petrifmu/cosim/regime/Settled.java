package org.petrifmu.cosim.regime;

import java.util.List;

/**
 * The quantities of a regime once the plant has settled.
 *
 * @param errors their standard errors
 * @param spreads their standard deviations from period to period
 * @param periods that it took to be sure
 * @param needed of those, what later runs go by: fewer, or twice as many if the plant changed after it had seemed settled
 * @param swings by how much each differs from its mean within a period, relatively. Only a first run measures them
 * @param irregular whether it has settled only in the mean
 * @param drifting the plant's outputs that kept rising or falling, and that nothing reads
 */
public record Settled(
        double[] values,
        double[] errors,
        double[] spreads,
        double[] swings,
        int periods,
        int needed,
        boolean irregular,
        List<String> drifting) {
    public boolean changedLate() {
        return needed > periods;
    }
}
