package org.petrifmu.application;

import org.petrifmu.engine.analysis.Estimate;

/** A number between its bounds, as a front sees it. One that has not converged is not vouched for. */
public record Value(double value, double low, double high, boolean converged, String remark) {
    public static Value of(Estimate found) {
        return new Value(found.value(), found.low(), found.high(), found.converged(), found.remark());
    }
}
