/* Keeps what is enabled, and how fast clocks and rewards run, in step with the marking and the inputs. */

enum { NET_UNKNOWN = -2 }; /* as a degree: it matches no gate, and is even as a closed one is, so the next look goes all the way */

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

static inline double net_plain_rate(Net *net, int transition) {
    return net_checked(net, transition, "rate", net->values[net_gates[transition].rate_slot]);
}

static void net_update_rate(Net *net, int dependent) {
    const int32_t flags = net_gates[dependent].flags, degree = net->degrees[dependent];
    if (NET_TRANSITION_COUNT == 0 || dependent >= NET_TRANSITION_COUNT) {
        if (NET_REWARD_COUNT > 0) net_update_reward(net, dependent - NET_TRANSITION_COUNT);
    } else if (NET_DELAY_COUNT > 0 && flags & NET_GATE_DELAY) {
        net_set_speed(net, dependent, degree > 0 ? net_speed(net, dependent) : 0);
    } else if (flags & NET_GATE_RATE_IN_SLOT) {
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

static inline void net_catch_up_if_tangible(Net *net) {
    if (net_is_vanishing(net)) return;
    if (NET_HAS_IMMEDIATES) {
        for (int i = 0; i < net->postponed.size; i++) net_update_rate(net, net->postponed.members[i]);
        net_set_clear(&net->postponed);
    }
    net_settle_agenda(net);
}

static void net_refresh(Net *net, int dependent, int32_t open) {
    const int32_t flags = net_gates[dependent].flags;
    if (NET_TRANSITION_COUNT > 0 && dependent < NET_TRANSITION_COUNT) {
        const int32_t degree = !open || flags & NET_GATE_DECIDES ? open : net_degree(net, dependent);
        net->degrees[dependent] = degree;
        if (NET_HAS_IMMEDIATES && flags & NET_GATE_IMMEDIATE) {
            if (degree > 0 && net_weight(net, dependent) > 0) net_set_add(&net->enabled_immediates, dependent);
            else net_set_remove(&net->enabled_immediates, dependent);
            return;
        }
        if (NET_DELAY_COUNT > 0 && flags & NET_GATE_DELAY) net_set_running(net, dependent, degree);
        else if (degree == 0 && !(flags & NET_GATE_KEEPS_CLOCKS)) net_drop_rate_clock(net, dependent);
    }
    net_postpone(net, dependent);
}

static inline uint32_t net_margin(const Net *net, NetBound bound) {
    return (uint32_t)net->marking[bound.place] - bound.offset;
}

static inline int32_t net_is_open(const Net *net, int dependent) {
    const NetBound *bounds = net_gates[dependent].bounds;
    return (int32_t)(~(net_margin(net, bounds[0]) | net_margin(net, bounds[1]) | net_margin(net, bounds[2])) >> 31);
}

static inline bool net_is_plain(int dependent) {
    return !NET_HAS_IMMEDIATES && NET_TRANSITION_COUNT > 0 && net_gates[dependent].flags & NET_GATE_PLAIN_RATE;
}

/* Adds a dependent to the count that need attention, unless its gate stays closed, or is steady and stays open. A plain
 * rate whose gate closes is dealt with on the spot. None of this branches on the marking. */
static inline int net_sift(Net *net, int dependent, int count) {
    const int32_t open = net_is_open(net, dependent), degree = net->degrees[dependent];
    net->sifted[count] = dependent;
    if (!net_is_plain(dependent)) return count + (((open ^ degree) | (open & ~net_gates[dependent].flags)) != 0);
    net->degrees[dependent] = open;
    net_keep_if(net, dependent, open);
    return count + (open & ~degree);
}

static inline void net_attend(Net *net, int count) {
    for (int i = 0; i < count && !net->failed; i++) {
        const int dependent = net->sifted[i];
        if (net_is_plain(dependent)) net_start_rate_clock(net, dependent, net_plain_rate(net, dependent));
        else net_refresh(net, dependent, net_is_open(net, dependent));
    }
}

static void net_look_at_group(Net *net, int group) {
    int count = 0;
    for (int i = net_groups[group].first; i < net_groups[group].end; i++) count = net_sift(net, net_dependents[i], count);
    net_attend(net, count);
}

static void net_look_at_all(Net *net) {
    int count = 0;
    net_set_clear(&net->enabled_immediates);
    net_set_clear(&net->postponed);
    for (int dependent = 0; dependent < NET_DEPENDENT_COUNT; dependent++) {
        net->degrees[dependent] = NET_UNKNOWN;
        count = net_sift(net, dependent, count);
    }
    net_attend(net, count);
    net_catch_up_if_tangible(net);
}

/* Takes the clock that has fired, and goes through the second list of the firing's script. */
static inline void net_look_after_firing(Net *net, int transition, const int32_t *word) {
    const int32_t flags = net_gates[transition].flags;
    int count = 0;
    if (net_is_plain(transition)) net_schedule(net, transition, HUGE_VAL);
    else if (NET_DELAY_COUNT > 0 && flags & NET_GATE_DELAY) net_consume_clock(net, net_rules[transition].delay);
    else if (!(flags & NET_GATE_IMMEDIATE)) net_drop_rate_clock(net, transition);
    net->degrees[transition] = NET_UNKNOWN;
    for (; *word != NET_SCRIPT_END; word++) {
        if (*word >= 0) {
            count = net_sift(net, *word, count);
        } else {
            net_attend(net, count);
            count = 0;
            net_look_at_group(net, NET_SCRIPT_GROUP - *word);
        }
    }
    net_attend(net, count);
    net_catch_up_if_tangible(net);
}

static inline int net_group_size(int group) { return net_groups[group].end - net_groups[group].first; }

static void net_look_after_inputs(Net *net, const bool *changed) {
    int looks = 0;
    for (int i = 0; i < NET_INPUT_COUNT; i++) looks += changed[i] ? net_group_size(net_input_groups[i]) : 0;
    if (looks > net_group_size(NET_ALL_INPUTS_GROUP)) {
        net_look_at_group(net, NET_ALL_INPUTS_GROUP);
    } else {
        for (int i = 0; i < NET_INPUT_COUNT; i++) {
            if (changed[i]) net_look_at_group(net, net_input_groups[i]);
        }
    }
    net_catch_up_if_tangible(net);
}
