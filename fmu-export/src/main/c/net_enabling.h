/* Updates enabling degrees, clocks and reward rates after a firing or a change of inputs. Only the dependents of
 * what changed are checked: the transitions and rewards that read it. Each goes through its NetFilter first. */

enum { NET_UNKNOWN = -2 }; /* even, like disabled, but forces a full update at the next check */

static inline bool net_is_vanishing(const Net *net) { return NET_HAS_IMMEDIATES && net->enabled_immediates.size > 0; }

static double net_reward(const Net *net, int reward) {
    const NetAccount *account = &net->accounts[reward];
    return account->accumulated + account->rate * (net->now - account->since);
}

static double net_reward_term(Net *net, int reward, const char *what, NetTerm term) {
    const double value = net_value(net, term);
    if (isfinite(value)) return value;
    net_fail(net, "reward", net_member_name(NET_FIRST_REWARD + reward), "its %s " NET_MUST_BE_FINITE, what, value);
    return 0;
}

/* A reward is accumulated only when its rate changes, so its sum does not depend on how time is cut into steps. */
static void net_update_reward(Net *net, int reward) {
    NetAccount *account = &net->accounts[reward];
    const double rate = net_reward_term(net, reward, "rate", net_reward_rates[reward]);
    if (rate != account->rate) {
        account->accumulated = net_reward(net, reward);
        account->rate = rate;
        account->since = net->now;
    }
}

static inline double net_plain_rate(Net *net, int transition) {
    return net_checked(net, transition, "rate", net->values[net_filters[transition].rate_slot]);
}

static void net_update_rate(Net *net, int dependent) {
    const int32_t flags = net_filters[dependent].flags, degree = net->degrees[dependent];
    if (NET_TRANSITION_COUNT == 0 || dependent >= NET_TRANSITION_COUNT) {
        if (NET_REWARD_COUNT > 0) net_update_reward(net, dependent - NET_TRANSITION_COUNT);
    } else if (NET_DELAY_COUNT > 0 && flags & NET_FILTER_DELAY) {
        net_set_speed(net, dependent, degree > 0 ? net_speed(net, dependent) : 0);
    } else if (flags & NET_FILTER_RATE_IN_SLOT) {
        net_set_rate(net, dependent, degree > 0 ? net_plain_rate(net, dependent) : 0);
    } else {
        net_set_rate(net, dependent, degree > 0 ? net_rate(net, dependent, degree) : 0);
    }
}

/* Rates wait for the next tangible marking: in a vanishing one they need not make sense. */
static inline void net_postpone(Net *net, int dependent) {
    if (NET_HAS_IMMEDIATES) net_set_add(&net->postponed, dependent);
    else net_update_rate(net, dependent);
}

static inline void net_update_rates_if_tangible(Net *net) {
    if (net_is_vanishing(net)) return;
    if (NET_HAS_IMMEDIATES) {
        for (int i = 0; i < net->postponed.size; i++) net_update_rate(net, net->postponed.members[i]);
        net_set_clear(&net->postponed);
    }
    net_update_event_list(net);
}

static void net_refresh(Net *net, int dependent, int32_t open) {
    const int32_t flags = net_filters[dependent].flags;
    if (NET_TRANSITION_COUNT > 0 && dependent < NET_TRANSITION_COUNT) {
        const int32_t degree = !open || flags & NET_FILTER_DECIDES ? open : net_degree(net, dependent);
        net->degrees[dependent] = degree;
        if (NET_HAS_IMMEDIATES && flags & NET_FILTER_IMMEDIATE) {
            if (degree > 0 && net_weight(net, dependent) > 0) net_set_add(&net->enabled_immediates, dependent);
            else net_set_remove(&net->enabled_immediates, dependent);
            return;
        }
        if (NET_DELAY_COUNT > 0 && flags & NET_FILTER_DELAY) net_set_running(net, dependent, degree);
        else if (degree == 0 && !(flags & NET_FILTER_KEEPS_CLOCKS)) net_drop_rate_clock(net, dependent);
    }
    net_postpone(net, dependent);
}

static inline uint32_t net_margin(const Net *net, NetBound bound) {
    return (uint32_t)net->marking[bound.place] - bound.offset;
}

static inline int32_t net_passes_filter(const Net *net, int dependent) {
    const NetBound *bounds = net_filters[dependent].bounds;
    return (int32_t)(~(net_margin(net, bounds[0]) | net_margin(net, bounds[1]) | net_margin(net, bounds[2])) >> 31);
}

static inline bool net_is_plain(int dependent) {
    return !NET_HAS_IMMEDIATES && NET_TRANSITION_COUNT > 0 && net_filters[dependent].flags & NET_FILTER_PLAIN_RATE;
}

/* Adds a dependent to the pending ones, unless it still fails its filter, or is steady and still passes. A plain
 * rate that fails is cancelled at once. None of this branches on the marking. */
static inline int net_filter(Net *net, int dependent, int count) {
    const int32_t open = net_passes_filter(net, dependent), degree = net->degrees[dependent];
    net->pending[count] = dependent;
    if (!net_is_plain(dependent)) return count + (((open ^ degree) | (open & ~net_filters[dependent].flags)) != 0);
    net->degrees[dependent] = open;
    net_keep_if(net, dependent, open);
    return count + (open & ~degree);
}

static inline void net_update_pending(Net *net, int count) {
    for (int i = 0; i < count && !net->failed; i++) {
        const int dependent = net->pending[i];
        if (net_is_plain(dependent)) net_start_rate_clock(net, dependent, net_plain_rate(net, dependent));
        else net_refresh(net, dependent, net_passes_filter(net, dependent));
    }
}

static void net_update_group(Net *net, int group) {
    int count = 0;
    for (int i = net_groups[group].first; i < net_groups[group].end; i++) count = net_filter(net, net_dependents[i], count);
    net_update_pending(net, count);
}

static void net_update_all(Net *net) {
    int count = 0;
    net_set_clear(&net->enabled_immediates);
    net_set_clear(&net->postponed);
    for (int dependent = 0; dependent < NET_DEPENDENT_COUNT; dependent++) {
        net->degrees[dependent] = NET_UNKNOWN;
        count = net_filter(net, dependent, count);
    }
    net_update_pending(net, count);
    net_update_rates_if_tangible(net);
}

/* Takes the clock that has fired, and goes through the second list of the firing's script. */
static inline void net_update_after_firing(Net *net, int transition, const int32_t *word) {
    const int32_t flags = net_filters[transition].flags;
    int count = 0;
    if (net_is_plain(transition)) net_schedule(net, transition, HUGE_VAL);
    else if (NET_DELAY_COUNT > 0 && flags & NET_FILTER_DELAY) net_consume_clock(net, net_rules[transition].delay);
    else if (!(flags & NET_FILTER_IMMEDIATE)) net_drop_rate_clock(net, transition);
    net->degrees[transition] = NET_UNKNOWN;
    for (; *word != NET_SCRIPT_END; word++) {
        if (*word >= 0) {
            count = net_filter(net, *word, count);
        } else {
            net_update_pending(net, count);
            count = 0;
            net_update_group(net, NET_SCRIPT_GROUP - *word);
        }
    }
    net_update_pending(net, count);
    net_update_rates_if_tangible(net);
}

static inline int net_group_size(int group) { return net_groups[group].end - net_groups[group].first; }

static void net_update_after_inputs(Net *net, const bool *changed) {
    int looks = 0;
    for (int i = 0; i < NET_INPUT_COUNT; i++) looks += changed[i] ? net_group_size(net_input_groups[i]) : 0;
    if (looks > net_group_size(NET_ALL_INPUTS_GROUP)) {
        net_update_group(net, NET_ALL_INPUTS_GROUP);
    } else {
        for (int i = 0; i < NET_INPUT_COUNT; i++) {
            if (changed[i]) net_update_group(net, net_input_groups[i]);
        }
    }
    net_update_rates_if_tangible(net);
}
