package org.petrifmu.engine.analysis;

/**
 * A measure's value, with its confidence interval or, from a numerical solution, its error bound.
 *
 * @param value NaN where there is none; infinite for a mean time to something that may never happen
 * @param low negative infinity where nothing bounds the value
 * @param converged whether the accuracy that was asked for is reached
 * @param remark what the reader has to know about this number, or empty
 */
public record Estimate(double value, double low, double high, boolean converged, String remark) {
    public static final Estimate NONE =
            new Estimate(Double.NaN, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, false, "");

    public static final Estimate NOT_REACHED = new Estimate(
            Double.NaN,
            Double.NEGATIVE_INFINITY,
            Double.POSITIVE_INFINITY,
            false,
            "stopped before there was an estimate");
}
