package org.petrifmu.engine.splitting;

/** Sees what the trials of a run do. A weight is the share of one unsplit path that an observation stands for. */
interface TrialObserver {
    /** An event has taken a trial from one importance and level to another. */
    default void moved(double from, double to, int fromLevel, int toLevel, double weight, boolean forced) {}

    /** The rare event has begun, {@code age} after the trial's line was first split off. See {@link Trial#origin}. */
    default void hit(double from, double weight, double age, boolean forced, int origin) {}

    /** A trial has spent some time and one event's work at an importance. */
    default void stayed(double importance, double weight, double span) {}

    /** That time was spent in the rare event. */
    default void dwelt(double weightedSpan, double age) {}

    default void happened(int candidate, int level) {}

    /** A forced event has led to no other level. It stands for {@code share} natural ones. */
    default void unnoticed(int candidate, int level, double share, double weight) {}

    /** A forced event has led up from a level. It stands for {@code followed} trials in the one that it reached. */
    default void raised(int candidate, int level, double followed, double weight) {}

    /** An inspection has forced a candidate, which stands for {@code share} natural ones. */
    default void forced(int candidate, double share) {}

    /** An inspection has found a hazard that is not low, in a state that may be too {@code brief} for it all the same. */
    default void fast(int candidate, boolean brief) {}

    /** A candidate's clock was running. */
    default void pending(int candidate) {}
}
