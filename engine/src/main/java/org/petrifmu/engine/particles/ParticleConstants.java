package org.petrifmu.engine.particles;

import org.petrifmu.engine.sampling.SamplingConstants;

/** The constants of multi-trajectory simulation. Work is counted in moves of particles, so that no decision depends on the machine. */
final class ParticleConstants {
    // The number of particles.

    /** With a budget of its own choice, the method solves chains up to this size, which is faster than sampling them. */
    static final int OWN_STATES = 10_000;

    /** The work that such a solution may take, in the numerical method's nominal seconds. */
    static final double OWN_SECONDS = 10;

    /** With fewer particles, steering would leave too few for the likely states. */
    static final int LEAST_STEERED = 16;

    /** A budget of its own choice has so many particles for each kind of rare state, so that none dies out by chance. */
    static final int PARTICLES_PER_KIND = 6;

    /** It has at least so many, since the first pilot runs know no kinds yet. */
    static final int LEAST_OWN_BUDGET = 128;

    /** And at most so many, since an interval needs many runs. */
    static final int MOST_OWN_BUDGET = 4096;

    // Pilot runs and limits on work.

    /** The pilot ends after this many moves, a few milliseconds: ranks need only be right to a factor of 2. */
    static final long PILOT_WORK = 100_000;

    /** Or after so many runs, where they are short. */
    static final int MOST_PILOT_RUNS = 256;

    /** The first run starts without ranks, so another has to follow it. */
    static final int LEAST_PILOT_RUNS = 2;

    /** A pilot run that takes the patience over this leaves no hope of enough runs for an interval. */
    static final int PILOT_DIVISOR = 4;

    /** Above this probability the opposite event is the rare one, and particles are led to that. */
    static final double NEARLY_SURE = 0.9;

    /** A run that counts is given up at this multiple of the patience, well beyond any that the pilot let pass. */
    static final int MOST_RUN_PATIENCE = 2;

    /** With fewer runs, or a variance that rests on fewer, not even a rough interval is given. */
    static final int LEAST_SUPPORT = SamplingConstants.SUPPORT / 3;

    /** However costly they are, so many runs are made before an unreliable interval is the last word. */
    static final int RUNS_TO_FAIL = 4 * SamplingConstants.SUPPORT;

    /** A spread below this share of the reward is rounding. */
    static final double ROUNDING = 1e-11;

    // Ranks and resampling.

    /** Weights are scaled by up to 2 to this power, which a double still holds. */
    static final int RANKS = 900;

    /** Distances are told apart to one part in this of a factor of e, well below the factor of 2 between ranks. */
    static final int LEVELS_PER_UNIT = 16;

    /** They then reach 512, a probability of 1e-222. */
    static final int LEVELS = 1 << 13;

    /** A rare token count gets this many ranks less than a state as rare on the way to the event, as it may not matter. */
    static final int DISCOUNT = 3;

    /** Lighter particles are dropped, well before their weights would lose precision. */
    static final double LEAST_WEIGHT = 1e-280;

    /** Ending a cycle as soon as the budget allows would leave its long tail, and most of the variance, to a few. */
    static final double DEPTH = 8;

    /** The threshold of every pass keeps the budget; further passes only use more of it. */
    static final int PASSES = 5;

    /** The fewest ticks of a run's clock. With n, the estimate for an event that takes k firings varies by about k / sqrt(n). */
    static final int LEAST_TICKS = 128;

    /** Rarer events take more firings, so they get more ticks. */
    static final int TICKS_PER_RANK = 32;

    /** The cache of the chain holds about 16 MB, in units of four bytes. */
    static final int CACHE_CAPACITY = 1 << 22;

    /** Or this multiple of what the particles' own states take, so that it is not emptied at every step. */
    static final int CACHE_ROOM = 32;

    // The search for a regeneration state.

    /** A search, or the return of a probe, may take the patience over this. Longer cycles would be too few. */
    static final int SEARCH_DIVISOR = 20;

    /** The steps of the first stretch in which visits are counted; enough for a small net. Each next one is twice as long. */
    static final int FIRST_STRETCH = 1 << 11;

    /** A stretch keeps all its states, so this bounds the memory. */
    static final int LONGEST_STRETCH = 1 << 19;

    /** So many visits give the length of a cycle to about a tenth. */
    static final int LEAST_VISITS = 100;

    /** The probes for a mode that does not return. Most start in the state, as cycles do. */
    static final int PROBES_FROM_STATE = 192;

    /** These start in the initial marking, which may lead to another mode. */
    static final int PROBES_FROM_START = 16;

    /** Probes take 1, 2, 4 and more even steps, in so many lengths, to find both near and far modes. */
    static final int PROBE_LENGTHS = 8;

    /** The states that are tried, since the first may belong to a start-up phase. */
    static final int ATTEMPTS = 3;

    /** A step counts towards the rarity of an excursion below this probability. Likelier ones have many alternatives. */
    static final double RARE_STEP = 0.01;

    /** The share of the steps of a cycle from which a rare excursion matters. */
    static final double NOTABLE = 1e-3;

    private ParticleConstants() {}
}
