package org.petrifmu.reports.analysis;

import java.util.List;
import org.petrifmu.engine.diagnostic.Numbers;

/** A formula in {@code t}, and the times at which it is wanted. */
public record Curve(Formula formula, List<Double> times) {
    /** Under which a result holds the point at this time. */
    public String nameAt(double time) {
        return formula.name() + " at " + Numbers.format(time, 15);
    }
}
