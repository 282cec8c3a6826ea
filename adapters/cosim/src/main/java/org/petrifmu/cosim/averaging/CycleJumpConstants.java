package org.petrifmu.cosim.averaging;

/** The constants of cycle jumping. Work is counted in steps and firings, so that no decision depends on the machine. */
public final class CycleJumpConstants {
    public static final String METHOD = "cycle-jump";

    // When it applies.
    /** With fewer periods in a life there is too little to jump over. */
    public static final int LEAST_PERIODS = 20;

    /** The method {@code auto} jumps from so many periods, unless a life has fewer steps than the next constant, and so is cheap to run exactly. */
    public static final int AUTOMATIC_PERIODS = 50;

    public static final long AUTOMATIC_STEPS = 200_000;

    /** A life of so many steps takes a minute or more, so {@code auto} refuses rather than fall back on thousands of them. */
    public static final long HOPELESS_STEPS = 100_000_000;

    /** Two spans are taken as equal within this share, which forgives decimal fractions. */
    static final double SPAN_ROUNDING = 1e-9;

    /** The instants of the first period at which the transitions' pace is read. */
    static final int PROBES = 64;

    /** The draws whose median stands for a delay. */
    static final int DELAY_DRAWS = 9;

    /** An immediate transition that wins its choice less often than this in a period is slow. */
    static final double SELDOM = 0.02;

    /** Slow firings have to be this many periods apart in the mean, or the plant would never be settled. */
    public static final double LEAST_GAP = 2;

    /** Each regime costs tens of periods of physics. */
    public static final int MOST_REGIMES = 200;

    /** As a margin: a slow condition, which no change of a signal can outweigh. */
    public static final double CERTAIN = 1e30;

    // Settling.
    /** What is left of a transient may be this share of the error that is asked for. */
    public static final double SETTLING_SHARE = 0.05;

    /** Three values give the two changes that show a repeat. */
    public static final int LEAST_REPEATS = 3;

    /** A mean over irregular periods is taken over the later half of at least so many, or twice as many in a regime's first run. */
    public static final int LEAST_IRREGULAR = 12;

    /** A later run is stretched to so many periods at most, and then by up to half at random, so that no two end alike in a longer cycle of the plant. */
    public static final int MOST_STRETCHED = 250;

    /** From so many periods, the mean of a plant that is irregular but not random is tapered. */
    public static final int TAPERED_WIDTH = 64;

    /** The batches whose means give the error of such a mean. */
    public static final int BATCHES = 3;

    /** A regime whose runs share an error of this part of the one asked for gets longer runs. */
    public static final double NOISE_SHARE = 0.1;

    /** What has not settled by then is taken to drift, unless its changes die away. That may take up to the next constant, which a decay over 100 periods needs. */
    public static final int MOST_PERIODS = 400;

    public static final int MOST_DECAYING_PERIODS = 3000;

    /** The very first run goes on for so many steps, about a second, to show what the plant does only now and then. Another regime's first run gets a share. */
    public static final long WATCHED_STEPS = 1_000_000;

    public static final double WATCHED_SHARE = 0.05;

    /** An output that a whole run changes by less than this share of itself is a state, such as one of health, and no counter. */
    public static final double STATE_CHANGE = 0.1;

    /** The parts in which a period is read to see how far a quantity swings within it. */
    public static final int SWING_PARTS = 32;

    /** A share of the time is taken as 0 or 1 within this. */
    public static final double SHARE_ROUNDING = 1e-6;

    /** A trend counts from so many standard errors. */
    public static final double TREND = 3;

    /** A value that has fallen below this share of its largest is judged against that share. */
    public static final double LEAST_SCALE = 0.01;

    /** The first period after a firing is recorded in slices that double, beginning with 2^-4 of it. */
    public static final int FIRST_SLICES = 4;

    /** Later slices grow by this share of their age. */
    public static final double SLICE_GROWTH = 0.25;

    /** Two runs differ beyond chance at so many standard errors. There are many such comparisons, each with few degrees of freedom. */
    public static final double DIFFERENT = 6;

    /** The standard deviations by which a period's peak may still exceed those seen: in a random plant, and in an irregular but determined one. */
    public static final double RANDOM_PEAK = 6;

    public static final double IRREGULAR_PEAK = 2;

    // Lives.
    /** In one jump a mean may change by this multiple of the root of the error, up to the next constant. What is read within a jump is then off by less than the error at worst. */
    public static final double JUMP_CHANGE = 2.5;

    public static final double MOST_JUMP_CHANGE = 0.3;

    /** The error of the jumps' length is taken as this multiple of what halving them changes, as for a method of first order. */
    public static final double HALVING_FACTOR = 2;

    /** Jumps are halved at most so often, while that matters. */
    public static final int MOST_HALVINGS = 2;

    /** A discontinuity is located to half the life times the error, over this. */
    public static final double JUMP_RESOLUTION = 16;

    /** The lives that collect states make at least so many jumps. */
    public static final int EXPLORING_JUMPS = 16;

    /** And any life so many, if a signal that follows a reward may turn back smoothly. */
    public static final int TURNING_JUMPS = 64;

    /** A wait whose rate follows the cycle may be off by about this share of a period. */
    public static final double PHASE_LAG = 0.25;

    /** How far the plant has come in an interrupted transient is known to about this factor in time. */
    public static final double INTERRUPTION = 3;

    /** A jump costs about so many firings of a small net. */
    public static final int JUMP_WORK = 25;

    /** Lives are costlier than firings, and nothing else could answer, so they get this multiple of the usual patience. */
    public static final int PATIENCE = 5;

    // Calibration and the error of averaging.
    /** The lives that look for regimes and states in each round; as many again have forced firings. */
    public static final int EXPLORING_LIVES = 500;

    /** Among so many further lives, those with the extremes of each drawn parameter are explored too. */
    public static final int SCANNED_DRAWS = 20_000;

    /** The most forced firings in a life, and so the deepest cut set whose regimes are measured beforehand. */
    public static final int MOST_FORCED = 6;

    /** In steps: how soon a firing may be forced after another, where the usual forced lives have missed an event. */
    public static final double LEAST_FORCED_WAIT = 1e-3;

    /** The states of a regime, or of a change between two, from which the next runs are chosen. */
    public static final int POOL = 200;

    /** A state that lies so many spreads beyond all measured ones, as a rare kind of driver does, gets a run of its own. In a minor regime it takes the next constant. */
    public static final double OUTLYING = 1;

    public static final double FAR_OUTLYING = 3;

    /** A prediction stays below this multiple of the largest measurement, so that a first rough fit cannot run away. */
    public static final double MOST_EXTRAPOLATION = 20;

    /** A regime with this share of the time begins with more runs. */
    public static final double MAIN_SHARE = 0.05;

    /** The paired lives should see each event this many times, over the error, so that one life's change is a twentieth of the error. */
    public static final double PAIRED_EVENTS = 20;

    /** There are at least so many, and at most as many over the error. */
    public static final int PAIRED_LIVES = 1000;

    /** A forced life with more weight stands for what plain lives show anyway. */
    public static final double RARE_WEIGHT = 0.05;

    /** Each resample of a regime costs a set of lives, so there are just enough for Student's factor to be this multiple of the normal one: 4 at 95 %. */
    public static final double STUDENT_EXCESS = 1.45;

    /** Errors are magnified up to this share of their quantity, and by no more than the next constant. */
    public static final double LINEAR_CHANGE = 0.05;

    public static final double MOST_MAGNIFICATION = 16;

    /** The states of a main regime that are run again at half the step. Any other has one. */
    public static final int HALF_STEP_RUNS = 4;

    /** Regimes get more runs until their error is this share of the one asked for, which leaves sampling most of it. */
    public static final double AVERAGING_SHARE = 0.5;

    /** The jumps' length may add this share of that. Were it as much again, no number of lives would reach the error. */
    public static final double JUMP_SHARE = 0.4;

    /** From one round to the next. */
    public static final double RUN_GROWTH = 1.5;

    /** Interpolation costs in proportion to the runs of a regime. */
    public static final int MOST_RUNS = 150;

    /** The coupled steps after which no regime gets more runs than it needs at least: about a minute of one core. An error below 1 % gets more. */
    public static final long PHYSICS_STEPS = 50_000_000;

    /** Under a time limit, no further round of runs begins after this share of it, since the next is longer and the lives are still to come. */
    public static final double REFINING_SHARE = 0.25;

    /** The open-loop answer is only there to compare with. */
    public static final double OPEN_LOOP_ERROR = 0.05;

    private CycleJumpConstants() {}
}
