package org.petrifmu.engine.trajectory;

/** Allocates the random streams of a seed, so that no two uses share one and pilot runs never enter an estimate. */
public final class Streams {
    /** The uses that prepare or check an estimate. Each has a block of negative streams. */
    public enum Use {
        RESTART_PILOT,
        PARTICLE_PILOT,
        STRATA_PILOT,
        USUAL_MARKINGS,
        FIRST_HORIZON,
        FORCED_FIRINGS,
        ABSORPTION_SEARCH,
        REGENERATION_SEARCH,
        REAL_RUNS,
        PILOT_LIVES
    }

    /** The numbers of experiments: plain ones count from 0, those of RESTART from here. */
    public static final int FIRST_SPLIT_EXPERIMENT = 1024;

    /** The number of the experiment that finds a warm-up for RESTART. */
    public static final int WARM_UP_EXPERIMENT = FIRST_SPLIT_EXPERIMENT - 1;

    private static final int BLOCK_BITS = 44;

    private long next;

    /** Hands out the streams of one use, from the first. */
    public Streams(Use use) {
        next = first(use);
    }

    public long next() {
        return next--;
    }

    /** The stream with this number, from 0, among those of a use. */
    public static long of(Use use, long number) {
        return first(use) - number;
    }

    /** An experiment's replications take the streams from this one up. */
    public static long firstOfExperiment(int number) {
        return (long) number << BLOCK_BITS;
    }

    /** The seed for a method's own decisions within a replication, such as when to force, which the model must not share. */
    public static long decisionSeed(long seed) {
        return ~seed;
    }

    /**
     * The stream that draws the length of a long-run path. It mirrors the path's own into the negative block with the number of its
     * experiment: that of the particles' pilot, which never runs beside plain paths, or for a warm-up one that has no other use.
     */
    public static long ofPathLength(long stream) {
        return ~stream;
    }

    /** The seed for the choices into which a model's draws are cut. */
    public static long choiceSeed(long seed) {
        return seed ^ Long.MIN_VALUE;
    }

    /** The seed for the choices of a plant that is played from its measurements. */
    public static long plantSeed(long seed) {
        return ~choiceSeed(seed);
    }

    private static long first(Use use) {
        return -2 - ((long) use.ordinal() << BLOCK_BITS);
    }
}
