/* Clocks. An unchanged rate or speed touches nothing, so a run does not depend on how its time is cut into steps. */

#define NET_UNDRAWN (-1.0)
#define NET_STALE (-1.0) /* as a rate or speed: the scheduled event no longer holds */

static inline double net_at_least_zero(double x) { return x > 0 ? x : 0; }

/* An exponential transition works off one unit exponential, at the summed rate of its servers. */

static inline void net_drop_rate_clock(Net *net, int transition) {
    NetRateClock *clock = &net->rate_clocks[transition];
    clock->work = NET_UNDRAWN;
    if (clock->rate > 0) clock->rate = NET_STALE;
}

/* Draws a new clock, whatever was there. */
static inline void net_start_rate_clock(Net *net, int transition, double rate) {
    const double work = rate > 0 ? net_exponential(net) : NET_UNDRAWN;
    net->rate_clocks[transition] = (NetRateClock){rate, work, net->now};
    net_schedule(net, transition, rate > 0 ? net->now + work / rate : HUGE_VAL);
}

static void net_set_rate(Net *net, int transition, double rate) {
    NetRateClock *clock = &net->rate_clocks[transition];
    if (rate == clock->rate) return;
    if (clock->rate > 0) {
        clock->work = net_at_least_zero(clock->work - (net->now - clock->since) * clock->rate);
    } else if (clock->work < 0 && rate > 0) {
        clock->work = net_exponential(net);
    }
    clock->rate = rate;
    clock->since = net->now;
    net_schedule(net, transition, rate > 0 ? net->now + clock->work / rate : HUGE_VAL);
}

/* A transition with a delay has a clock for each busy server, oldest first; under age memory more may wait behind
 * them. A clock is the work left, the work drawn, and the numbers of the distribution that it was drawn from. */

enum { NET_LEFT, NET_DRAWN, NET_NUMBERS };

static int net_clock_size(int delay) {
    return NET_NUMBERS + NET_COMPONENT_SIZE * (net_delays[delay].components.end - net_delays[delay].components.first);
}

static double *net_clock(Net *net, int delay, int index) {
    return net->clocks + net_delays[delay].first_number + index * net_clock_size(delay);
}

static int net_earliest_clock(Net *net, int delay) {
    int best = 0;
    for (int i = 1; i < net->counts[delay].running; i++) {
        if (net_clock(net, delay, i)[NET_LEFT] < net_clock(net, delay, best)[NET_LEFT]) best = i;
    }
    return best;
}

/* Accrues the work done so far. net_set_speed has to follow before time moves on. */
static void net_accrue_work(Net *net, int delay) {
    NetDelayPace *pace = &net->paces[delay];
    if (pace->speed > 0) {
        const double work = net_at_least_zero((net->now - pace->since) + (net->now_error - pace->since_error)) * pace->speed;
        for (int i = 0; i < net->counts[delay].running; i++) {
            double *clock = net_clock(net, delay, i);
            clock[NET_LEFT] = net_at_least_zero(clock[NET_LEFT] - work);
        }
    }
    pace->since = net->now;
    pace->since_error = net->now_error;
    pace->speed = NET_STALE;
}

/* A finite result keeps the age of a clock a number, also when its delay overflows. */
static double net_draw_delay(Net *net, int delay, const double *clock, double age) {
    const double drawn = net_draw(net, net_delays[delay].components, clock + NET_NUMBERS, age);
    return drawn < DBL_MAX ? net_at_least_zero(drawn) : DBL_MAX;
}

/* Starts, resumes or stops clocks until as many run as the degree says. */
static void net_set_running(Net *net, int transition, int32_t degree) {
    const int delay = net_rules[transition].delay;
    NetDelayCount *count = &net->counts[delay];
    if (degree == count->running) return;
    if (degree > net_delays[delay].clock_limit) {
        net_fail(net, "transition", net_transition_name(transition),
                 "needs %ld clocks at once, more than the limit of %ld; raise limits: clocks", (long)degree,
                 (long)net_delays[delay].clock_limit);
        return;
    }
    net_accrue_work(net, delay);
    count->running = degree;
    if (!net_rules[transition].keeps_clocks && count->held > degree) count->held = degree;
    for (; count->held < degree; count->held++) {
        double *clock = net_clock(net, delay, count->held);
        const bool valid = net_evaluate_draw(net, net_delays[delay].components, clock + NET_NUMBERS, true,
                                             net_transition_name(transition));
        clock[NET_LEFT] = clock[NET_DRAWN] = valid ? net_draw_delay(net, delay, clock, 0) : 0;
    }
}

static void net_set_speed(Net *net, int transition, double speed) {
    const int delay = net_rules[transition].delay;
    NetDelayPace *pace = &net->paces[delay];
    double due = HUGE_VAL;
    if (speed == pace->speed) return;
    net_accrue_work(net, delay);
    pace->speed = speed;
    if (speed > 0) {
        const double wait = net_clock(net, delay, net_earliest_clock(net, delay))[NET_LEFT] / speed;
        const double sum = pace->since + wait;
        if (sum < due) {
            /* Knuth's two-sum gives the rounding error of now + wait exactly. */
            const double part = sum - pace->since;
            const double error = (pace->since - (sum - part)) + (wait - part) + pace->since_error;
            due = sum + error;
            pace->due_error = error - (due - sum);
        }
    }
    net_schedule(net, transition, due);
}

/* Removes the clock that fires. */
static void net_consume_clock(Net *net, int delay) {
    NetDelayCount *count = &net->counts[delay];
    int earliest;
    net_accrue_work(net, delay);
    earliest = net_earliest_clock(net, delay);
    count->held--;
    count->running--;
    for (double *to = net_clock(net, delay, earliest); to < net_clock(net, delay, count->held); to++) {
        *to = to[net_clock_size(delay)];
    }
}

/* Draws every delay again, given the work that its clock has already done. */
static void net_redraw_clocks(Net *net, int delay) {
    net_accrue_work(net, delay);
    for (int i = 0; i < net->counts[delay].held; i++) {
        double *clock = net_clock(net, delay, i);
        const double age = clock[NET_DRAWN] - clock[NET_LEFT], drawn = net_draw_delay(net, delay, clock, age);
        if (drawn != clock[NET_DRAWN]) {
            clock[NET_DRAWN] = drawn;
            clock[NET_LEFT] = net_at_least_zero(drawn - age);
        }
    }
}
