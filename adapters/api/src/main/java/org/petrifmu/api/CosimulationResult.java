package org.petrifmu.api;

import java.util.Map;
import org.petrifmu.application.cosim.CosimResult;

/** How a {@link Cosimulation} has ended. Immutable. */
public final class CosimulationResult extends Result {
    private final CosimResult result;

    CosimulationResult(Finished<CosimResult> job) {
        super(job);
        result = job.result();
    }

    /** In seconds. It is before the stop time if a component has ended the run. */
    public double time() {
        return result.time();
    }

    /** Every signal at that time, by {@code COMPONENT.NAME}. Truth values are 0 and 1. */
    public Map<String, Double> values() {
        return result.values();
    }
}
