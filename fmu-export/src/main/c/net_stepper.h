/* One run of the net, firing by firing. After a firing only what depends on it is checked again. */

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
    for (int t = 0; t < NET_EVENT_LIST_SIZE; t++) net->due[t] = net_bits_of(HUGE_VAL);
    net_rebuild_event_list(net);
    net_derive_parameters(net);
    net_derive_constants(net);
    net_lay_out_marking(net);
    net_update_all(net);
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

static void net_fire_by_rule(Net *net, int transition) {
    const NetRule *rule = &net_rules[transition];
    for (int i = rule->impulses.first; i < rule->impulses.end; i++) {
        const int reward = net_impulses[i].reward;
        net->accounts[reward].accumulated += net_reward_term(net, reward, "impulse", net_impulses[i].amount);
    }
    net_move_tokens(net, transition);
}

static void net_fire(Net *net, int transition) {
    const int32_t *word = net_scripts + net_script_starts[transition];
    if (net->firings_this_instant == NET_FIRINGS_PER_INSTANT) {
        net_fail_in_loop(net);
        return;
    }
    net->recent[net->firings_this_instant++ & (NET_REMEMBERED_FIRINGS - 1)] = transition;
    if (*word == NET_SCRIPT_BY_RULE) net_fire_by_rule(net, transition);
    for (; *word >= 0; word += 2) net_add_tokens(net, transition, word[0], word[1]);
    net->fired[transition]++;
    net_update_after_firing(net, transition, word + 1);
}

static inline void net_move_time(Net *net, double time, double error) {
    if (time > net->now) {
        net->now = time;
        net->now_error = error;
        net->firings_this_instant = 0;
    }
}

/* Moves time on to the first entry of the event list, and says whether that is a delay. */
static inline bool net_move_to_due(Net *net) {
    const int first = net->winners[1];
    const bool delay = NET_DELAY_COUNT > 0 && net_filters[first].flags & NET_FILTER_DELAY;
    net_move_time(net, net_first_due(net), delay ? net->paces[net_rules[first].delay].due_error : 0);
    return delay;
}

/* The transition that fires next, with time moved to that instant; or NET_NONE if none is due by the horizon. */
static int net_await(Net *net, double horizon) {
    const double due = net_first_due(net);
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
        switch (net_rules[t].kind) {
        case NET_IMMEDIATE: continue;
        case NET_RATE: net_drop_rate_clock(net, t); break;
        case NET_DELAY: net_redraw_clocks(net, net_rules[t].delay); break;
        }
        net_postpone(net, t);
    }
    net_update_rates_if_tangible(net);
}
