package org.petrifmu.engine.sampling;

import org.petrifmu.engine.statistics.Interval;

/** What an experiment knows of one query, or what follows for a measure. */
public record QueryEstimate(Interval interval, Standing standing, String remark) {
    /** How far the interval can be relied on, from the best to the worst. */
    public enum Standing {
        SOUND,
        /** Its width rests on so few observations that it may be too small by a fair factor. */
        ROUGH,
        /** It holds, but allows for so much that no affordable number of replications would make it narrow enough. */
        LIMITED,
        /** More replications are due, however narrow the interval. */
        PROVISIONAL,
        /** More replications will not help. */
        FAILED
    }

    /** Of a mean time, once a marking has been found from which the condition cannot hold; {@code finder} says how, up to "to". */
    public static QueryEstimate never(String finder) {
        return new QueryEstimate(
                Interval.exactly(Double.POSITIVE_INFINITY),
                Standing.SOUND,
                "the condition may never hold: " + finder
                        + " to a marking from which it cannot; ask for reach(t, ...) instead");
    }

    /** The same, given the rare firings that lead there, if any. */
    public static QueryEstimate deadEndAfter(String way) {
        return never(way.isEmpty() ? "a run can come" : way + " can lead");
    }
}
