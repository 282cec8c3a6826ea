package org.petrifmu.engine.splitting;

/** The constants of RESTART. None can bias an estimate: they decide what it costs, and when it is trusted. */
final class RestartConstants {
    // Which kind of runs serves, and for how long.

    /** A result that still rests on too few runs is given up after this multiple of the patience. */
    static final int MOST_PATIENCE = 3;

    /** Plain simulation serves if it needs no more than this share of the patience, even where the user has asked for RESTART. */
    static final double PLAIN_IF_ASKED = 0.1;

    /** A masked contribution asks for strata if it would take this share of the error from plain runs or from one importance function. */
    static final double MASKED = 0.5;

    /** Without one, strata serve up to this number. Beyond it most are far from the event, and an importance function is cheaper. */
    static final int FEW_STRATA = 100;

    /** The walk that looks for a regeneration point. Where it meets the event 30 times, plain runs are short enough. */
    static final long WALK_WORK = 200_000;

    // The unsplit runs of the pilot.

    /** The least work of a round, about a millisecond. */
    static final long LEAST_ROUND = 30_000;

    /** Unsplit runs get the affordable work over this. At an error of 1 %, an event that is common then shows about 200 times. */
    static final int UNSPLIT_DIVISOR = 200;

    /** Fewer runs say too little of their spread, even if all see the event. */
    static final int LEAST_UNSPLIT_RUNS = 8;

    // The search for thresholds.

    /** The inspections of a run in the first round, so that even one without firings forces some events. */
    static final int LEAST_INSPECTIONS = 8;

    /** A longer run gets one inspection for this much work, which adds little to its cost. */
    static final int WORK_PER_INSPECTION = 16;

    /** The crossings of each level that a round aims at, which give its flow to about 6 % if they are independent. */
    static final int CROSSINGS_PER_ROUND = 300;

    /** A run that takes this multiple of its round's budget is given up, as its factors are too large. */
    static final int OVERRUN = 8;

    /** A round that got no further multiplies the trials of the highest level by this, to get past a hard step. */
    static final int PUSH = 4;

    /** All levels together get about this multiple of the work of the unsplit path. */
    static final int SPLIT_WORK = 5;

    /** That work is shared among at least so many levels, since later rounds will add some. */
    static final int LEAST_PLANNED_LEVELS = 8;

    /** The rounds that reach the event before the last one, so that the final factors come from runs that split all the way. */
    static final int ARRIVALS = 2;

    /** The pilot ends at the patience over this, to leave work for the estimate. */
    static final int PILOT_DIVISOR = 2;

    /** Past the patience over this, better thresholds would not earn what they cost. */
    static final int REFINING_DIVISOR = 10;

    /** No round gets more than the patience over this, so that the pilot has room for several. */
    static final double ROUND_DIVISOR = 16.0;

    /** Past the patience over this, a round ends as soon as it has enough hits. */
    static final int ARRIVED_DIVISOR = 50;

    /** The values of the importance that are told apart, which bounds the memory where it is continuous. */
    static final int MOST_CELLS = 2048;

    /** When they are merged, the middle half of the values gets about one in so many of the cells, which leaves room for the tails. */
    static final int CELL_SPREAD = 8;

    /** Retrials nest as deep as there are levels, so this bounds the stack and the saved states. */
    static final int MOST_LEVELS = 400;

    /** From one level to the next. Closer thresholds would cost more copies than they save in variance. */
    static final double LEAST_FACTOR = 2.5;

    /** The trials of a level, whose inverse is a weight that must not underflow. */
    static final double MOST_TRIALS = 1e290;

    /** A flow that rests on fewer crossings is too noisy to set a threshold by. */
    static final int LEAST_CROSSINGS = 10;

    /** The firings that a retrial is taken to cost at least, beside saving and restoring its state. */
    static final double LEAST_CROSSING_WORK = 4.0;

    /** The inspections of a level for each trial that enters it, so that forcing costs about as much as splitting. */
    static final int INSPECTIONS_PER_ENTRY = 2;

    // Forced events and side trials.

    /** An event is forced where it is this much rarer than the inspections, or than its immediate rivals together. */
    static final double RARE = 1.0 / 32;

    /** The share of the vanishing markings in which rare choices are forced. Each costs a copy for every such choice. */
    static final double CHOICES_FORCED = 0.25;

    /** Forced choices within forced choices, or side trials within side trials. The work grows exponentially with it. */
    static final int MOST_NESTING = 3;

    /** The rare choice that comes next after a forced one is forced too, since several in a row may be needed. */
    static final int MOST_CHAINED_CHOICES = 32;

    /** A jump that asks for more retrials gets these, with more weight each. */
    static final double MOST_RETRIALS = 10_000;

    /** However brief they are, so many states get one inspection, or fewer where copies are costly. */
    static final int STATES_PER_INSPECTION = 32;

    /** So many hazards cost about as much as a firing. */
    static final int HAZARDS_PER_WORK = 4;

    /** An event that this many trials of a run take by themselves needs no help. */
    static final double FOLLOWED = 0.05;

    /** An event is fruitful if its side trials bring this share of the rare event. */
    static final double FRUITFUL = 0.05;

    /** It is then forced this many times as often, as it carries much of the variance. */
    static final int FAVOUR = 8;

    // When an estimate on thresholds is trusted.

    /** Trials that have to go on from an event before its consequences count as explored. */
    static final int EXPLORED = 10;

    /** A drift counts from this many standard errors, which chance hardly ever gives although it is tested after every round. */
    static final double DRIFT = 4.5;

    /** A missed way fails an estimate only from this relative error on. Before that, more runs are due anyway. */
    static final double PRECISE = 0.1;

    /** A way needs no exploring if it can add no more than the error that is asked for over this. */
    static final int NEGLIGIBLE_DIVISOR = 4;

    private RestartConstants() {}
}
