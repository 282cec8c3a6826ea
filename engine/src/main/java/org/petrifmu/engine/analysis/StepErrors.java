package org.petrifmu.engine.analysis;

import java.util.List;
import java.util.Map;

/**
 * What the check of a co-simulation's communication step has found.
 *
 * @param step in seconds
 * @param runs the plain runs that were repeated at half the step
 * @param errors by measure, how far its value lies above the one that an ever smaller step would give; converged if that is acceptable
 * @param tooCoarse the measures for which the step is; one that is neither that nor acceptable has had too few runs
 * @param suggestedStep one that should do, in seconds; NaN unless the step is too coarse
 */
public record StepErrors(
        double step, long runs, Map<String, Estimate> errors, List<String> tooCoarse, double suggestedStep) {}
