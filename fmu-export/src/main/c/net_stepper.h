/* One run of the net, firing by firing. After a firing only what depends on it is looked at again. */

static inline bool net_is_vanishing(const Net *net) { return NET_HAS_IMMEDIATES && net->enabled_immediates.size > 0; }

static double net_reward(const Net *net, int reward) {
    const NetAccount *account = &net->accounts[reward];
    return account->booked + account->rate * (net->now - account->since);
}

static double net_reward_term(Net *net, int reward, const char *what, NetTerm term) {
    const double value = net_value(net, term);
    if (isfinite(value)) return value;
    net_fail(net, "reward", net_member_name(NET_FIRST_REWARD + reward), "its %s " NET_MUST_BE_FINITE, what, value);
    return 0;
}

/* A reward is booked only when its rate changes, so its sum does not depend on how time is cut into steps. */
static void net_update_reward(Net *net, int reward) {
    NetAccount *account = &net->accounts[reward];
    const double rate = net_reward_term(net, reward, "rate", net_reward_rates[reward]);
    if (rate != account->rate) {
        account->booked = net_reward(net, reward);
        account->rate = rate;
        account->since = net->now;
    }
}

static void net_update_rate(Net *net, int dependent) {
    if (NET_TRANSITION_COUNT == 0 || dependent >= NET_TRANSITION_COUNT) {
        if (NET_REWARD_COUNT > 0) net_update_reward(net, dependent - NET_TRANSITION_COUNT);
    } else if (NET_DELAY_COUNT > 0 && net_rules[dependent].kind == NET_DELAY) {
        net_set_speed(net, dependent, net->degrees[dependent] > 0 ? net_speed(net, dependent) : 0);
    } else {
        net_set_rate(net, dependent, net->degrees[dependent] > 0 ? net_rate(net, dependent, net->degrees[dependent]) : 0);
    }
}

/* Rates wait for the next tangible marking: in a vanishing one they need not make sense. */
static void net_postpone(Net *net, int dependent) {
    if (NET_HAS_IMMEDIATES) net_set_add(&net->postponed, dependent);
    else net_update_rate(net, dependent);
}

static void net_catch_up_if_tangible(Net *net) {
    if (!NET_HAS_IMMEDIATES || net_is_vanishing(net)) return;
    for (int i = 0; i < net->postponed.size; i++) net_update_rate(net, net->postponed.members[i]);
    net_set_clear(&net->postponed);
}

static void net_refresh(Net *net, int dependent) {
    if (NET_TRANSITION_COUNT > 0 && dependent < NET_TRANSITION_COUNT) {
        const NetRule *rule = &net_rules[dependent];
        const int32_t degree = net->degrees[dependent] = net_degree(net, dependent);
        if (NET_HAS_IMMEDIATES && rule->kind == NET_IMMEDIATE) {
            if (degree > 0 && net_weight(net, dependent) > 0) net_set_add(&net->enabled_immediates, dependent);
            else net_set_remove(&net->enabled_immediates, dependent);
            return;
        }
        if (NET_DELAY_COUNT > 0 && rule->kind == NET_DELAY) net_set_running(net, dependent, degree);
        else if (degree == 0 && !rule->keeps_clocks) net_drop_rate_clock(net, dependent);
    }
    net_postpone(net, dependent);
}

static void net_refresh_group(Net *net, int group) {
    for (int i = net_groups[group].first; i < net_groups[group].end; i++) net_refresh(net, net_dependents[i]);
}

/* Begins a run in the initial marking, which may be vanishing. The settable parameters and inputs are in place. */
static void net_start_run(Net *net, uint64_t seed, uint64_t stream) {
    net_seed(net, seed, stream);
    net->now = net->now_error = 0;
    net->firings_this_instant = 0;
    memset(net->fired, 0, sizeof net->fired);
    memset(net->paces, 0, sizeof net->paces);
    memset(net->counts, 0, sizeof net->counts);
    memset(net->accounts, 0, sizeof net->accounts);
    for (int t = 0; t < NET_TRANSITION_COUNT; t++) net->rate_clocks[t] = (NetRateClock){0, NET_UNDRAWN, 0};
    for (int t = 0; t < NET_AGENDA_LEAVES; t++) net->due[NET_AGENDA_LEAVES + t] = net_bits_of(HUGE_VAL);
    net_rebuild_agenda(net);
    net_set_clear(&net->enabled_immediates);
    net_set_clear(&net->postponed);
    net_derive_parameters(net);
    net_derive_constants(net);
    net_lay_out_marking(net);
    for (int dependent = 0; dependent < NET_DEPENDENT_COUNT && !net->failed; dependent++) net_refresh(net, dependent);
    net_catch_up_if_tangible(net);
}

static void net_fail_in_loop(Net *net) {
    const int remembered = NET_FIRINGS_PER_INSTANT < NET_REMEMBERED_FIRINGS ? NET_FIRINGS_PER_INSTANT : NET_REMEMBERED_FIRINGS;
    char names[600] = "";
    int named = 0;
    for (int t = 0; t < NET_TRANSITION_COUNT; t++) {
        bool in_loop = false;
        for (int i = 0; i < remembered; i++) in_loop = in_loop || net->recent[i] == t;
        if (in_loop) {
            const size_t used = strlen(names);
            if (snprintf(names + used, sizeof names - used, "%s%s", named++ ? "', '" : "", net_transition_name(t)) < 0) break;
        }
    }
    net_fail(net, named > 1 ? "transitions" : "transition", names,
             "endless loop: more than %ld firings with no time between them; give the loop an exit or a delay, "
             "or raise limits: firings_per_instant", (long)NET_FIRINGS_PER_INSTANT);
}

static void net_fire(Net *net, int transition) {
    const NetRule *rule = &net_rules[transition];
    if (net->firings_this_instant == NET_FIRINGS_PER_INSTANT) {
        net_fail_in_loop(net);
        return;
    }
    net->recent[net->firings_this_instant++ % NET_REMEMBERED_FIRINGS] = transition;
    for (int i = rule->impulses.first; i < rule->impulses.end; i++) {
        const int reward = net_impulses[i].reward;
        net->accounts[reward].booked += net_reward_term(net, reward, "impulse", net_impulses[i].amount);
    }
    net_move_tokens(net, transition);
    net->fired[transition]++;
    if (rule->kind == NET_RATE) net_drop_rate_clock(net, transition);
    else if (NET_DELAY_COUNT > 0 && rule->kind == NET_DELAY) net_consume_clock(net, rule->delay);
    for (int i = rule->affected.first; i < rule->affected.end; i++) net_refresh_group(net, net_affected[i]);
    net_catch_up_if_tangible(net);
}

static inline void net_move_time(Net *net, double time, double error) {
    if (time > net->now) {
        net->now = time;
        net->now_error = error;
        net->firings_this_instant = 0;
    }
}

/* Moves time on to the first entry of the agenda, and says whether that is a delay. */
static inline bool net_move_to_due(Net *net) {
    const NetRule *rule = &net_rules[net->winners[1]];
    const bool delay = NET_DELAY_COUNT > 0 && rule->kind == NET_DELAY;
    net_move_time(net, net_due_at(net, 1), delay ? net->paces[rule->delay].due_error : 0);
    return delay;
}

/* The transition that fires next, with time moved to that instant; or NET_NONE if none is due by the horizon. */
static int net_await(Net *net, double horizon) {
    const double due = net_due_at(net, 1);
    if (net_is_vanishing(net)) return net_choose_immediate(net);
    if (due > horizon || due == HUGE_VAL) return NET_NONE;
    /* Only delays can tie: an exponential clock hits a given instant with probability 0. */
    return net_move_to_due(net) && NET_DELAY_COUNT > 1 ? net_choose_among_due(net) : net->winners[1];
}

/* Starts a new random future: a new stream, and every pending delay drawn again given its age. The new state
 * depends on the old one too, so a stream number used before replays nothing. */
static void net_branch(Net *net, uint64_t stream) {
    net_seed(net, net_random_bits(net), stream);
    for (int t = 0; t < NET_TRANSITION_COUNT; t++) {
        if (net_rules[t].kind == NET_IMMEDIATE) continue;
        if (net_rules[t].kind == NET_RATE) net_drop_rate_clock(net, t);
        else net_redraw_clocks(net, net_rules[t].delay);
        net_postpone(net, t);
    }
    net_catch_up_if_tangible(net);
}
