package org.petrifmu.cosim.analysis;

/** How much work the check of a communication step gets. Work is counted in firings of a small net. */
final class StepConstants {
    /** The first round of pairs. Each later one doubles them. */
    static final int FIRST_PAIRS = 32;

    /** The look before the analysis ends at so many pairs, which show a step that changes one run in twenty. */
    static final int FIRST_LOOK_PAIRS = 512;

    /** Or at this work, a fraction of a second. */
    static final long FIRST_LOOK_WORK = 5_000_000;

    /** Or after this share of a time limit. */
    static final double FIRST_LOOK_SHARE = 0.25;

    /** The share of the analysis's runs that is always repeated, since a few pairs that agree say little of rare ones that do not. */
    static final double LEAST_SHARE = 0.1;

    /** Pairs that drift apart tell a difference of the error asked for at one standard error with this share. */
    static final double USUAL_SHARE = 0.5;

    /** With this multiple they tell it at nearly three, so a suspect step gets no more. */
    static final int MOST_SHARE = 4;

    /** The most halvings that are tried in search of a step that would do. */
    static final int MOST_HALVINGS = 5;

    /** The work for each of them: about a second. */
    static final long HALVING_WORK = 20_000_000;

    /** Or so many pairs, where they are cheap: four times the first look. */
    static final int HALVING_PAIRS = 2048;

    /** An extrapolated step aims at this share of the tolerance, since the error is not exactly in proportion to the step. */
    static final double AIM = 0.5;

    private StepConstants() {}
}
