package org.petrifmu.engine.splitting;

/** The constants of RESTART. None can bias an estimate: they decide what it costs, and when it is trusted. */
final class RestartConstants {
    /** The runs that a variance has to rest on. Poor levels leave the result to a few. */
    static final int SUPPORT = 30;

    /** A result that still rests on fewer is given up after this multiple of the patience. */
    static final int MOST_PATIENCE = 3;

    /** Plain simulation serves if it needs no more than this share of the patience; the second if the user has not asked for RESTART. */
    static final double PLAIN_IF_ASKED = 0.1;

    static final double PLAIN_IF_UNASKED = 3;

    /** A masked contribution asks for strata if it would take this share of the error from plain runs or from one importance function. */
    static final double MASKED = 0.5;

    /** Without one, strata serve up to this number. Beyond it most are far from the event, and an importance function is cheaper. */
    static final int FEW_STRATA = 100;

    /** The walk that looks for a regeneration point. Where it meets the event 30 times, plain runs are short enough. */
    static final long WALK_WORK = 200_000;

    private RestartConstants() {}
}
