package org.petrifmu.application;

import org.petrifmu.engine.analysis.Estimate;

/** A number between its bounds, as a front sees it. One that has not converged is not vouched for.
 *
 * @param method that of an analysis which gave it; else empty
 */
public record Value(double value, double low, double high, boolean converged, String remark, String method) {
    public static Value of(Estimate found, String method) {
        return new Value(found.value(), found.low(), found.high(), found.converged(), found.remark(), method);
    }
}
