package org.petrifmu.engine.sampling;

/** The constants of plain simulation. Work is counted in firings, so that no decision depends on the machine. */
public final class SamplingConstants {
    // Rare contributions that replications may have missed.

    /** An interval that is wider by less than this share is as good as unchanged. */
    static final double SLIGHT = 0.2;

    /** Replications may go on to this multiple of the patience to show a rare contribution. */
    static final double MOST_PATIENCE = 10;

    /** The work that a delay has gathered counts in this many steps to its mean, so that a rare spell of wear is not forgotten. */
    static final int WEAR_STEPS = 8;

    /** Wear beyond twice the mean is all alike, which keeps the strata few. */
    static final int MOST_WEAR_STEPS = 2 * WEAR_STEPS;

    /** The draws for that mean, which only sets the size of a step. */
    static final int WEAR_DRAWS = 8;

    /** Paths show the long run once what is still to come is below this share of the error that is asked for. */
    static final double DRIFT_ALLOWED = 0.1;

    /** The search for rare contributions to a mean time follows runs for this multiple of the mean, by when most have ended. */
    static final double PASSAGE_HORIZON = 4;

    // When to stop.

    /** The work after which an event that does not show is given up: a few seconds of one core. */
    static final long PATIENCE = 100_000_000;

    /** The error that the patience is meant for. A smaller one gets more in proportion. */
    static final double USUAL_ERROR = 0.01;

    /** It grows by no more than this factor, so that its multiples still fit into a long. */
    static final double MOST_PATIENCE_GROWTH = 1e6;

    /** The fewest replications that are judged, and the size of the first round. */
    public static final int FIRST_ROUND = 32;

    /** Where replications are cheap, so many are made before any interval is accepted, to give a skewed tail a chance to show. */
    static final int LEAST_REPLICATIONS = 1000;

    /** The replications before few events, or none, are taken for the last word, however costly they are. */
    static final int LEAST_FOR_FEW_EVENTS = 100;

    /** The share of the patience that has to be spent as well, since more events are cheap to look for. */
    static final double DILIGENCE = 0.05;

    /** The fewest observations that a variance has to rest on, in every sampling method. With fewer, a handful decide the interval. */
    public static final int SUPPORT = 30;

    /** The fewest runs of a rare-event method. Twice the support, since not all of them bear on the variance. */
    public static final int LEAST_RUNS = 2 * SUPPORT;

    /** A variance is due to outliers if it rests on less than one in so many observations; a normal sample has one in three. */
    public static final double OUTLIER_RATIO = 10.0;

    /** So few outliers say next to nothing of how large others may be. */
    static final int LONE_OUTLIERS = 5;

    /** An allowance is what keeps an interval wide if it widens it by more than this factor. */
    static final int DOMINANT_ALLOWANCE = 2;

    /** A correlation this close to 1 differs from it by rounding alone. */
    static final double CORRELATION_ROUNDING = 1e-9;

    /** Columns that have always agreed are held apart by this many observations, about twice the bound on an event never seen. */
    static final int UNSEEN_DIFFERENCES = 7;

    /** A round multiplies the replications by at least this, so that the last rounds are not tiny. */
    static final double LEAST_GROWTH = 1.05;

    /** And by at most this, since an early estimate of what is needed may be far too high. */
    static final double MOST_GROWTH = 4;

    /** Where the need is unknown, doubling wastes at most half of the work. */
    static final int BLIND_GROWTH = 2;

    /** A rough interval has to be this much narrower than was asked for, since its width may be too small. */
    static final double ROUGH_MARGIN = 3;

    /** An interval this many times too wide would need a hundred times the work so far. */
    static final int HOPELESS_SHORTFALL = 10;

    // When to leave a measure to a rare-event method.

    /** The work that a screening spends before it takes an event for rare, as a share of the patience at one per cent. */
    static final double SCREENING_WORK = 0.005 * PATIENCE;

    /** It also takes so many replications, which show an event of 1 % with a probability of 95 %. */
    static final int SCREENING_REPLICATIONS = 300;

    /** Fewer do once they have cost this share of the patience. */
    static final double SCREENING_SHARE = 0.1;

    /** Unless the user asks for RESTART, plain simulation serves if it needs no more than this multiple of the patience. */
    public static final double AFFORDABLE = 3;

    /** The squared relative error of one replication for an event of 1 %. Splitting gains little on a likelier one. */
    static final double RARE_SPREAD = 400;

    // Batches, threads and single replications.

    /** Between reports of progress: often enough to look alive. */
    static final double REPORT_SECONDS = 0.25;

    /** A few milliseconds: long beside the cost of handing a batch over, short beside a round. */
    static final long BATCH_WORK = 100_000;

    /** The batches of one round, whose list has to stay small. */
    static final int MOST_BATCHES = 1 << 16;

    /** Tallying so many columns costs about as much as a firing. */
    static final int COLUMNS_PER_WORK = 4;

    /** So does copying the state of so many transitions. */
    static final int COPIES_PER_WORK = 4;

    /** How long a request to stop may go unnoticed. */
    static final long POLL_MILLISECONDS = 50;

    /** Batches are taken in order, so each thread needs several in hand to stay busy behind a slow one. */
    static final long BATCHES_PER_THREAD = 8L;

    /** Starting a replication costs about this many firings, and one more for every other transition. */
    static final int START_WORK = 2;

    /** From this many rows of a trace in one replication, the user is told why it is slow. */
    static final double MANY_ROWS = 1e6;

    /** The relative rounding of a sum of a few delays. */
    static final double TIME_ROUNDING = 1e-14;

    // The long run.

    /** The first horizon is the time of so many firings: cheap, and later ones grow from it. */
    static final int FIRST_FIRINGS = 64;

    /** From one horizon to the next. All earlier ones together then cost a third of the last. */
    static final double LENGTHENING = 4;

    /** Of finding a drift where there is none, in a trial round, where a false alarm costs little. */
    static final double TRIAL_RISK = 0.02;

    /** The same for paths that count, which are tested after every round and thrown away on an alarm. */
    static final double COUNTING_RISK = 0.001;

    /** The fewest paths that count: two rounds, so that their drift is tested twice. */
    static final int LEAST_PATHS = 2 * FIRST_ROUND;

    /** Paths get no longer once the patience over this is spent, since the next round would cost several times as much. */
    static final int TRIAL_DIVISOR = 2;

    /** Times must not overflow. */
    static final double MOST_HORIZON = Double.MAX_VALUE / 1e6;

    /** Drift is measured over stretches of one to two of so many parts of the horizon. The warm-up is four such stretches. */
    static final int STRETCHES = 32;

    /** The search for absorption starts at the horizon over this, which is as early as drift is tested. */
    static final int EARLY_DIVISOR = 16;

    /** The times at which a path notes the transitions that are on their way to firing. Each look visits all transitions. */
    static final int LOOKS = 8;

    /** Looking at so many transitions costs about as much as a firing. */
    static final int LOOKS_PER_WORK = 8;

    /** A share of the time this close to 1 differs from it by rounding alone. */
    static final double MEAN_ROUNDING = 1e-13;

    /** A drift below this share of the integral is rounding. */
    static final double DRIFT_ROUNDING = 1e-11;

    /** So many firings with a lasting effect make a drift of 5 standard deviations. */
    static final int ENOUGH_FIRINGS = 25;

    /** A rare firing is tried so many times, which shows an effect that lasts in one case of four with a probability of 97 %. */
    static final int FORCED_TRIALS = 12;

    /** An effect is brief if it is over within this share of the horizon. */
    static final double BRIEF = 1.0 / 64;

    /** A trial that takes more steps counts as one that did not recover. */
    static final int MOST_TRIAL_STEPS = 100_000;

    /** The trials of one study share this many steps, since they run between rounds, on one thread. */
    static final int ALL_TRIAL_STEPS = 4_000_000;

    /** The walks of one search for absorption. They run between rounds, on one thread, so they are few. */
    static final int WALKS = 8;

    /** A walk ignores probabilities, so it needs few steps to get far. */
    static final int WALK_STEPS = 500;

    /** The natural firings before a walk, which keep it to a few milliseconds. */
    static final int MOST_WARM_UP_STEPS = 50_000;

    /** The share of a walk's steps that are forced. The others let time pass, so that fixed delays run out too. */
    static final double FORCED_SHARE = 0.75;

    // The state equation. Its bounds are checked, so these decide only how tight they are.

    /** Beyond this many places times arcs a dense simplex is too slow. */
    static final long MOST_ENTRIES = 20_000;

    /** Beyond this weight it is too inexact. */
    static final double MOST_WEIGHT = 1000;

    /** The places that a program covers where all that are joined would be too many. */
    static final int NEAREST = 16;

    /** A place that more transitions change, such as a crew that all copies share, is not among the nearest. */
    static final int MOST_NEIGHBOURS = 64;

    /** A solution is rounded to multiples of 1 / GRID, which take in the usual fractions, to be checked exactly. */
    static final double GRID = 25_200;

    /** Far more than a program of that size needs. */
    static final int MOST_PIVOTS = 10_000;

    /** Sums on the grid differ by whole steps, so this share of a step is rounding. */
    static final double GRID_ROUNDING = 1e-3;

    /** Added before a bound is rounded down to whole tokens, so that rounding cannot lose one. */
    static final double BOUND_ROUNDING = 0.01;

    /** A drawn parameter's tails begin at this normal score, and are cut at so many steps of the next: the last holds 6e-8. */
    static final double FIRST_TAIL_SCORE = 1.3;

    static final double TAIL_SCORE_STEP = 0.8;
    static final int TAIL_STRATA = 6;

    /** The searches for the points of curves and for figures share this part of the patience, or as much work as the runs had. */
    static final double SIDE_SEARCH_SHARE = 0.5;

    /** The worst that no replication has met may take this share of the error, in place of a search for rare contributions. */
    static final double UNSEEN_SHARE = 0.7;

    /** Up to this work, more replications bring that about sooner than a search would end. */
    static final long CHEAPER_THAN_SEARCH = 3_000_000;

    private SamplingConstants() {}
}
