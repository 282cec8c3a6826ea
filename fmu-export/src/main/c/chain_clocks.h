/* Scheduled clocks: fixed delays that start at the same time in all states that hold them, so that each has one time at
 * which it is due. Times are in the net's unit, since the start. */

/* Due times that differ by rounding alone are the same instant, as in a sampled run. */
#define CHAIN_SAME_INSTANT (1 + 8 * DBL_EPSILON)
/* Above what a step forgives in a master's times: a tick on a step's end and an input after it start the same clock. */
#define CHAIN_SAME_START 1e-11

static const ChainHold *chain_hold(int state, int clock) { return &chain_holds[state * CHAIN_CLOCK_COUNT + clock]; }

/* Knuth's two-sum keeps a long row of delays from drifting. */
static ChainTime chain_later(ChainTime time, double delay) {
    const double added = delay + time.error, sum = time.value + added, part = sum - time.value;
    return (ChainTime){sum, isfinite(sum) ? (time.value - (sum - part)) + (added - part) : 0};
}

static double chain_time_between(ChainTime from, ChainTime to) { return (to.value - from.value) + (to.error - from.error); }

static ChainTime chain_now(const Chain *chain) {
    return (ChainTime){chain->seconds / NET_SECONDS_PER_UNIT, chain->seconds_error / NET_SECONDS_PER_UNIT};
}

/* A tangible state with probability in which a clock has this status, or CHAIN_NO_STATE. */
static int chain_find_holder(const Chain *chain, int clock, ChainClockStatus status) {
    const ChainGraph *graph = &chain->work.graph;
    for (int i = 0; i < graph->tangible_count; i++) {
        const int state = graph->tangible[i];
        if (chain->probabilities[state] > 0 && chain_hold(state, clock)->status == status) return state;
    }
    return CHAIN_NO_STATE;
}

/* A clock that has just been due is running in the states that have started it again, and has no due time yet. */
static void chain_start_clock(Chain *chain, int clock, ChainTime now) {
    const char *name = chain_transition_name(chain_clocks[clock].transition);
    const double delay = chain->work.formulas[chain_clocks[clock].formula];
    const int started = chain_find_holder(chain, clock, CHAIN_STARTED);
    const bool running = chain_find_holder(chain, clock, CHAIN_RUNNING) != CHAIN_NO_STATE;
    const bool was_set = chain->due[clock].value < HUGE_VAL;
    if (started == CHAIN_NO_STATE && (was_set || !running)) return;
    const ChainTime due = chain_later(now, delay);
    if (!(delay > 0 && due.value > now.value * CHAIN_SAME_INSTANT)) {
        chain_fail(chain, CHAIN_NO_STATE, "transition", name,
                   "its delay over its speed is %.10g, but must be above 0 and not lost in rounding; make it immediate", delay);
    } else if (!running || !was_set) {
        chain->due[clock] = due;
    } else if (!(fabs(chain_time_between(chain->due[clock], due)) <= CHAIN_SAME_START * due.value)) {
        chain_fail(chain, started, "transition", name,
                   "follows no fixed schedule, and needs the mode 'sample': at %.10g s it runs on in some states and starts "
                   "anew in others", chain->start_time + now.value * NET_SECONDS_PER_UNIT);
    }
}

static void chain_move_probability(Chain *chain, int from, int to) {
    const double probability = chain->probabilities[from];
    chain->probabilities[from] = 0;
    chain->probabilities[to] += probability;
}

/* Ends an instant whose firings are over: sets the clocks that it has started, and forgets which they were. Returns
 * whether that has moved any probability. */
static bool chain_start_clocks(Chain *chain, ChainTime now) {
    const ChainGraph *graph = &chain->work.graph;
    bool moved = false;
    for (int clock = 0; clock < CHAIN_CLOCK_COUNT; clock++) chain_start_clock(chain, clock, now);
    for (int i = 0; CHAIN_CLOCK_COUNT > 0 && i < graph->tangible_count; i++) {
        const int state = graph->tangible[i];
        moved |= chain_after_instant[state] != state;
        chain_move_probability(chain, state, chain_after_instant[state]);
    }
    return moved;
}

static ChainTime chain_next_tick(const Chain *chain) {
    ChainTime next = {HUGE_VAL, 0};
    for (int clock = 0; clock < CHAIN_CLOCK_COUNT; clock++) {
        if (chain->due[clock].value < next.value) next = chain->due[clock];
    }
    return next;
}

/* Moves the probability to the states in which the clocks of a tick are due. Those fire like immediate transitions. */
static void chain_mark_due(Chain *chain, ChainTime tick) {
    for (int clock = 0; clock < CHAIN_CLOCK_COUNT; clock++) {
        if (chain->due[clock].value > net_min(tick.value * CHAIN_SAME_INSTANT, DBL_MAX)) continue;
        chain->due[clock] = (ChainTime){HUGE_VAL, 0};
        for (int state = 0; state < CHAIN_STATE_COUNT; state++) {
            const ChainHold *hold = chain_hold(state, clock);
            if (hold->status != CHAIN_RUNNING || chain->probabilities[state] == 0) continue;
            if (hold->when_due != CHAIN_NO_STATE) {
                chain_move_probability(chain, state, hold->when_due);
            } else {
                chain_fail(chain, state, "transition", chain_transition_name(chain_clocks[clock].transition),
                           "is due with more tokens than the export foresaw; export with the delays as they are set now, "
                           "or give the places that grow a capacity");
            }
        }
    }
}

/* Of a state that was read from bytes. */
static bool chain_clocks_are_valid(const Chain *chain) {
    bool valid = true;
    for (int clock = 0; clock < CHAIN_CLOCK_COUNT; clock++) {
        const ChainTime due = chain->due[clock];
        valid = valid && due.value >= chain_now(chain).value * (1 - CHAIN_SAME_START) && isfinite(due.error) &&
                fabs(due.error) <= due.value * DBL_EPSILON;
    }
    for (int state = 0; CHAIN_CLOCK_COUNT > 0 && state < CHAIN_STATE_COUNT; state++) {
        valid = valid && (chain->probabilities[state] == 0 || chain_after_instant[state] == state);
    }
    return valid;
}
