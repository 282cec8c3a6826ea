package org.petrifmu.engine.sampling;

import org.petrifmu.engine.statistics.Interval;

/** What an experiment knows of one query, or what follows for a measure. */
public record QueryEstimate(Interval interval, Standing standing, String remark) {
    /** How far the interval can be relied on, from the best to the worst. */
    public enum Standing {
        SOUND,
        /** Its width rests on so few observations that it may be too small by a fair factor. */
        ROUGH,
        /** More replications are due, however narrow the interval. */
        PROVISIONAL,
        /** More replications will not help. */
        FAILED
    }
}
