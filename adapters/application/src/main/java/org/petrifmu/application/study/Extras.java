package org.petrifmu.application.study;

import java.util.List;
import java.util.Map;
import org.petrifmu.engine.diagnostic.Text;

/**
 * What an analysis yields besides its measures.
 *
 * @param curves formulas in {@code t} by name; a formula that is just its own name stands for that measure
 * @param times of the curves' points, rising; empty for even steps up to the measures' last time
 * @param figures whether the standard figures of every place and transition are wanted
 * @param figuresUntil the end of the time over which those are averaged; infinity for the long run
 * @param reported whether a report is written, which for a whole life shows each measure over time and in open loop
 */
public record Extras(
        Map<String, Text> curves, List<Double> times, boolean figures, double figuresUntil, boolean reported) {
    public static final Extras NONE = new Extras(Map.of(), List.of(), false, Double.POSITIVE_INFINITY, false);
}
