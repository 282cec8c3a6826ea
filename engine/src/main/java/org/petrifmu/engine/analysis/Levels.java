package org.petrifmu.engine.analysis;

import java.util.List;

/**
 * The thresholds that RESTART used for one measure, and how well each was crossed.
 *
 * @param importance the importance function, in words or as written
 * @param steps from the lowest threshold up, then the rare event itself
 */
public record Levels(String measure, String importance, List<Step> steps) {
    /**
     * One threshold.
     *
     * @param threshold NaN for the rare event
     * @param factor how many trials go on for each that arrives
     * @param crossings by all trials of all runs
     * @param frequency of crossings in one run without splitting
     */
    public record Step(double threshold, double factor, long crossings, double frequency) {}
}
