package org.petrifmu.engine.importance;

/** The constants of the derived importance function. None can bias an estimate: they decide how well it steers, and what it costs. */
final class ImportanceConstants {
    /** The cost of a step that there seems to be no way to take. Finite, so that other progress still shows. */
    static final double UNREACHABLE_STEP = 50;

    /** A goal that cannot hold costs so many such steps, more than any way is likely to have. */
    static final int IMPOSSIBLE_STEPS = 100;

    /** The subgoals that are followed upstream. Their number grows exponentially, and each is evaluated at every firing. */
    static final int MOST_DEPTH = 8;

    /** A deeper search may have this many subgoals and firings, which is cheap in any net. */
    static final int LEAST_SIZE = 200;

    /** And this multiple of those of the shallowest, so that its cost keeps in proportion to the query. */
    static final int SIZE_FACTOR = 10;

    /** Distances are rounded to the inverse of this, far above rounding errors and far below any difference that matters. */
    static final double RESOLUTION = 0x1p20;

    /** A strict inequality has to be exceeded by this share, so that a tie still takes a step. */
    static final double STRICT = 1e-9;

    /** Beyond this many steps, mixing ways is not worth the time. */
    static final int MOST_MIXED = 12;

    /** An amount is scaled by this, so that rounding does not add a step. */
    static final double ROUNDING = 1 - 1e-12;

    /** The draws for the median of a delay, which has to be right only to an order of magnitude. */
    static final int DRAWS = 31;

    /** About so many rows of a trace are tried for the highest rate, since it may have millions. */
    static final int ROWS_TRIED = 50;

    /** Stands for a delay of 0, so that its rate is finite. */
    static final double LEAST_DELAY = 1e-100;

    private ImportanceConstants() {}
}
