package org.petrifmu.engine.strata;

/** The constants of splitting over strata. None can bias an estimate: they decide what it costs, and what a pilot finds. */
final class StrataConstants {
    /** From one level to the next. With a smaller factor, noise in the pilot would split runs for nothing. */
    static final int FACTOR = 4;

    /** Weights down to 1e-72, whose fourth powers a tally can still hold. */
    static final int MOST_LEVELS = 120;

    /** The fewest events that a run aims at in each stratum, so that even one run shows something of all. */
    static final double LEAST_EVENTS = 16;

    /** In an estimate the retrials get about this multiple of the work of the unsplit path. */
    static final double SPLIT_WORK = 6;

    /** A stratum that has shown no bearing on the query still gets this share of the work of one that has. */
    static final double LEAST_EFFORT = 1.0 / 16;

    /** A timed firing is forced where its hazard is below this share of the rate of inspection, as forcing then shows it more often. */
    static final double RARE_HAZARD = 0.5;

    /** A choice is forced where it is this much less likely than the likeliest. */
    static final double RARE_CHOICE = 0.25;

    /** After so many even choices in one instant, or an uneven one, the next choice is a stratum too. Even ones are mostly only orders of firing. */
    static final int CHOICES_PER_STRATUM = 4;

    /** A delay is a time-out if it runs out in less than this share of its spells. */
    static final double RARELY_DUE = 0.02;

    /** A delay has a heavy tail if its mean square is this multiple of its squared mean, three times that of an exponential. */
    static final double HEAVY_TAIL = 6;

    /** A time-out's age counts in standard deviations of its spells, each about a factor of e, up to this many. */
    static final int MOST_AGE_STEPS = 100;

    /** The time left to an instant that is asked about counts in powers of this, up to the next constant. */
    static final double EPOCH_FACTOR = 16;

    static final int MOST_EPOCHS = 11;

    /** A time below this share of a run's length is lost in rounding. */
    static final double RESOLUTION = 1e-13;

    /** Past this many strata each would get too little work, so markings are only counted by their unusual tokens. */
    static final int MOST_STRATA = 500;

    /** The different markings that a stratum of unusual tokens keeps count of. */
    static final int MOST_MARKINGS = 20_000;

    /** Where a run could give this many times as much as those that see the event do, even one unseen marking in many may outweigh them. */
    static final double STEEP = 1e5;

    /** Where this share of the runs sees the event, unseen markings are allowed for, since more plain runs can rule them out. */
    static final double FREQUENT = 0.01;

    /** But not where every excursion ends within this share of a run, so that an unseen one can give little. */
    static final double BRIEF_EXCURSION = 1.0 / 8;

    /** They are also allowed for where an impulse is this many times the largest that a trial has earned. A smaller factor is often the slack of its bound. */
    static final double UNMET_IMPULSE = 16;

    /** Tokens count as unusual this many standard deviations from their mean; one token then is if it stays a tenth of the time. */
    static final double UNUSUAL = 3;

    /** More unusual tokens than this are all alike. */
    static final int MOST_UNUSUAL = 40;

    /** A stratum is explored after so many visits, and half as many inspections for each firing to force, which misses one with probability exp(-8). */
    static final int VISITS = 32;

    /** A pilot ends once so many runs in a row have left nothing to explore, which also steadies its estimates. */
    static final int QUIET_RUNS = 12;

    /** The arrivals that an estimate of a stratum's frequency waits for. */
    static final int ARRIVALS = 4;

    /** The weight of a pilot's earlier rounds. Less would forget the seldom but heavy arrivals, and more the lucky ones too slowly. */
    static final double KEPT = 0.85;

    /** What is left unexplored may come to this share of the error that is asked for. */
    static final double NEGLIGIBLE = 0.05;

    /** Where nothing bounds a query, markings are explored until even this multiple of its mean would be negligible. */
    static final double ASSUMED_RANGE = 1e4;

    /** The work of a round, and of the shortest pilot: one and ten milliseconds or so. */
    static final long ROUND_WORK = 30_000;

    static final long LEAST_WORK = 300_000;

    /** Up to this work, about a tenth of a second, a pilot also explores what cannot matter by the bounds above. */
    static final long THOROUGH_WORK = 3_000_000;

    /** Up to this work, about half a second, it also samples the markings of a large net that could still matter. */
    static final long SAMPLING_WORK = 15_000_000;

    /** An event of a split run, with its stratum and hazard, costs about this many plain firings. */
    static final int EVENT_WORK = 6;

    /** Plain runs show a stratum well enough once about this many have visited it. */
    static final double SEEN = 10;

    /** A pilot's estimate of a contribution is rough, so an interval allows for this multiple. */
    static final double MARGIN = 4;

    /** The confidence at which a pilot's own estimate may contradict another. It is asked once for each point of a curve. */
    static final double BEYOND_DOUBT = 1 - 1e-5;

    /** Delays of 0.1 and 0.2 have run out at 0.3, despite rounding. */
    static final double TIME_ROUNDING = 1 + 1e-14;

    /** In the chain of strata, a time is taken as this many exponential stages, so that what decays is soon gone. */
    static final int STAGES = 8;

    /** Stands for ever, as a multiple of the length of the runs. */
    static final double EVER = 1e100;

    /** Rewards that differ by less are the same but for rounding. */
    static final double SAME_REWARD = 1e-6;

    private StrataConstants() {}
}
