package org.petrifmu.cosim.regime;

/**
 * The course of the quantities after one change of regime, until they have settled. Times are in seconds since the change.
 *
 * @param origin the key of the regime before, or {@link #START}
 * @param ends of its slices
 * @param values in each slice
 * @param hits for each margin, when its condition first held; infinity if it did not
 * @param before the settled values of the regime before
 * @param after those that it ends in
 */
public record StepResponse(
        long origin,
        double[] features,
        double[] ends,
        double[][] values,
        double[] hits,
        double[] before,
        double[] after,
        double timeConstant) {
    /** As an origin: the start of a life. */
    public static final long START = 0;
}
