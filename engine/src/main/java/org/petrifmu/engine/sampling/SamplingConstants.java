package org.petrifmu.engine.sampling;

/** The constants of plain simulation. Work is counted in firings, so that no decision depends on the machine. */
final class SamplingConstants {
    /** An interval that is wider by less than this share is as good as unchanged. */
    static final double SLIGHT = 0.2;

    /** Replications may go on to this multiple of the patience to show a rare contribution. */
    static final double MOST_PATIENCE = 10;

    /** The work that a delay has gathered counts in this many steps to its mean, so that a rare spell of wear is not forgotten. */
    static final int WEAR_STEPS = 8;

    /** Paths show the long run once what is still to come is below this share of the error that is asked for. */
    static final double DRIFT_ALLOWED = 0.1;

    /** The search for rare contributions to a mean time follows runs for this multiple of the mean, by when most have ended. */
    static final double PASSAGE_HORIZON = 4;

    private SamplingConstants() {}
}
