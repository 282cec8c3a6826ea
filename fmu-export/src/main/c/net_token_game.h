/* The net without time: its marking, parameters and inputs, and the rules of enabling and firing. */

static double net_call(const Net *net, const NetFunction *function) {
    return function->code(net->marking, net->values, net_operands + function->first_operand);
}

static inline double net_value(const Net *net, NetTerm term) {
    return term >= 0 ? net->values[term] : net_call(net, &net_functions[-1 - term]);
}

/* Writes out a distribution's numbers, and says whether they are valid. */
static bool net_evaluate_draw(Net *net, NetSpan span, double *numbers, bool delay, const char *owner) {
    const char *kind = delay ? "transition" : "parameter";
    double total = 0;
    for (int i = span.first; i < span.end; i++, numbers += NET_COMPONENT_SIZE) {
        const NetFamily family = net_components[i].family;
        for (int k = 0; k < NET_COMPONENT_SIZE; k++) numbers[k] = net_value(net, net_components[i].terms[k]);
        if (!net_not_negative(numbers[0])) {
            net_fail(net, kind, owner, "a mixture weight " NET_MUST_NOT_BE_NEGATIVE, numbers[0]);
        } else if (!net_family_accepts(family, numbers[1], numbers[2], numbers[3], delay)) {
            net_fail(net, kind, owner, "%s needs %s, but its arguments are %.10g, %.10g, %.10g",
                     net_families[family].name, delay ? net_families[family].needs_as_delay : net_families[family].needs,
                     numbers[1], numbers[2], numbers[3]);
        }
        total += numbers[0];
    }
    if (!(total > 0)) net_fail(net, kind, owner, "all weights of the mixture are 0");
    return !net->failed;
}

static void net_evaluate_arc(Net *net, int transition, int arc) {
    const double multiplicity = net_value(net, net_arcs[arc].multiplicity);
    net->multiplicities[arc] = net_count(multiplicity);
    if (net->multiplicities[arc] < 0) {
        net->multiplicities[arc] = 0;
        net_fail(net, "transition", net_transition_name(transition), "the multiplicity of '%s' " NET_MUST_BE_COUNT,
                 net_place_name(net_arcs[arc].place), multiplicity);
    }
}

static void net_evaluate_varying_arcs(Net *net, int transition, int first, int end) {
    for (int arc = first; arc < end; arc++) {
        if (net_arcs[arc].multiplicity < 0) net_evaluate_arc(net, transition, arc);
    }
}

static void net_derive_parameters(Net *net) {
    for (int i = 0; i < NET_PARAMETER_COUNT && !net->failed; i++) {
        const NetParameter *parameter = &net_parameters[i];
        const NetVariable *variable = &net_variables[NET_FIRST_PARAMETER + i];
        double numbers[NET_COMPONENT_SIZE * NET_MAX_DRAWN_COMPONENTS] = {0}, value = net_value(net, parameter->value);
        if (parameter->draw.end > parameter->draw.first &&
            net_evaluate_draw(net, parameter->draw, numbers, false, variable->name)) {
            value = net_draw(net, parameter->draw, numbers, -HUGE_VAL);
        }
        if (!isfinite(value)) {
            net_fail(net, "parameter", variable->name, NET_MUST_BE_FINITE, value);
        } else if (value < variable->min || value > variable->max) {
            net_fail(net, "parameter", variable->name, "is %.10g, but must be from %.10g to %.10g", value,
                     variable->min, variable->max);
        }
        net->values[i] = value;
    }
}

static void net_derive_constants(Net *net) {
    for (int i = 0; i < NET_DERIVED_COUNT; i++) net->values[net_derived[i].slot] = net_value(net, net_derived[i].value);
    for (int t = 0; t < NET_TRANSITION_COUNT; t++) {
        for (int arc = net_rules[t].first_input; arc < net_rules[t].end_of_arcs; arc++) {
            if (net_arcs[arc].multiplicity >= 0) net_evaluate_arc(net, t, arc);
        }
    }
}

static void net_lay_out_marking(Net *net) {
    for (int p = 0; p < NET_PLACE_COUNT && !net->failed; p++) {
        const double tokens = net_value(net, net_places[p].tokens);
        net->marking[p] = net_count(tokens);
        if (net->marking[p] < 0) {
            net_fail(net, "place", net_place_name(p), "its number of tokens " NET_MUST_BE_COUNT, tokens);
        }
    }
    for (int p = 0; p < NET_PLACE_COUNT && !net->failed; p++) {
        if (net_value(net, net_places[p].within_capacity) != 1) {
            net_fail(net, "place", net_place_name(p), "starts with %ld tokens, more than its capacity",
                     (long)net->marking[p]);
        }
    }
}

static inline bool net_arcs_allow(const Net *net, const NetRule *rule) {
    for (int arc = rule->first_input; arc < rule->first_inhibitor; arc++) {
        if (net->marking[net_arcs[arc].place] < net->multiplicities[arc]) return false;
    }
    for (int arc = rule->first_inhibitor; arc < rule->first_output; arc++) {
        if (net->marking[net_arcs[arc].place] >= net->multiplicities[arc]) return false;
    }
    return true;
}

static inline bool net_guard_holds(Net *net, int transition) {
    const double guard = net_value(net, net_rules[transition].guard);
    if (isnan(guard)) {
        net_fail(net, "transition", net_transition_name(transition),
                 "its guard or a capacity is NaN, but must be true or false");
    }
    return fabs(guard) > 0;
}

static int32_t net_busy_servers(Net *net, int transition) {
    const NetRule *rule = &net_rules[transition];
    const double servers = net_value(net, rule->servers);
    bool infinite = servers == HUGE_VAL;
    int32_t busy = infinite ? INT32_MAX : net_count(servers);
    if (busy < 0) {
        net_fail(net, "transition", net_transition_name(transition), "its number of servers " NET_MUST_BE_COUNT, servers);
        return 0;
    }
    for (int arc = rule->first_input; arc < rule->first_inhibitor; arc++) {
        const int32_t multiplicity = net->multiplicities[arc], tokens = net->marking[net_arcs[arc].place];
        if (multiplicity > 0) {
            const int32_t sets = multiplicity == 1 ? tokens : tokens / multiplicity;
            if (sets < busy) busy = sets;
            infinite = false;
        }
    }
    return infinite ? 1 : busy;
}

/* The fixed arcs and the guard go first, since they may be what keeps a multiplicity in its range. */
static bool net_enabled_with_varying_arcs(Net *net, int transition) {
    const NetRule *rule = &net_rules[transition];
    for (int arc = rule->first_input; arc < rule->first_output; arc++) {
        const bool too_few = net->marking[net_arcs[arc].place] < net->multiplicities[arc];
        if (net_arcs[arc].multiplicity >= 0 && too_few == (arc < rule->first_inhibitor)) return false;
    }
    if (!net_guard_holds(net, transition)) return false;
    net_evaluate_varying_arcs(net, transition, rule->first_input, rule->first_output);
    return net_arcs_allow(net, rule);
}

/* 0 if the transition is not enabled, else the number of its servers that are busy. */
static int32_t net_degree(Net *net, int transition) {
    const NetRule *rule = &net_rules[transition];
    const bool enabled = rule->dynamic_arcs ? net_enabled_with_varying_arcs(net, transition)
                                            : net_arcs_allow(net, rule) && net_guard_holds(net, transition);
    return !enabled ? 0 : rule->single_server ? 1 : net_busy_servers(net, transition);
}

static inline void net_add_tokens(Net *net, int transition, int place, int32_t change) {
    const int64_t tokens = (int64_t)net->marking[place] + change;
    if (tokens <= INT32_MAX) {
        net->marking[place] = (int32_t)tokens;
    } else {
        net_fail(net, "transition", net_transition_name(transition),
                 "token overflow: place '%s' would hold more than 2147483647 tokens", net_place_name(place));
    }
}

static void net_move_tokens(Net *net, int transition) {
    const NetRule *rule = &net_rules[transition];
    if (rule->dynamic_arcs) net_evaluate_varying_arcs(net, transition, rule->first_input, rule->end_of_arcs);
    for (int arc = rule->first_input; arc < rule->first_inhibitor; arc++) {
        net->marking[net_arcs[arc].place] -= net->multiplicities[arc];
    }
    for (int arc = rule->first_output; arc < rule->end_of_arcs; arc++) {
        net_add_tokens(net, transition, net_arcs[arc].place, net->multiplicities[arc]);
    }
}

static inline double net_checked(Net *net, int transition, const char *what, double value) {
    if (net_not_negative(value)) return value;
    net_fail(net, "transition", net_transition_name(transition), "its %s " NET_MUST_NOT_BE_NEGATIVE, what, value);
    return 0;
}

static double net_weight(Net *net, int transition) {
    return net_checked(net, transition, "weight", net_value(net, net_rules[transition].intensity));
}

static inline double net_speed(Net *net, int transition) {
    return net_checked(net, transition, "speed", net_value(net, net_rules[transition].speed));
}

/* Of an exponential transition with this many busy servers, its speed included. */
static double net_rate(Net *net, int transition, int32_t degree) {
    const double rate = net_checked(net, transition, "rate", net_value(net, net_rules[transition].intensity));
    return net_checked(net, transition, "rate", rate * net_speed(net, transition) * degree);
}

static double net_priority(Net *net, int transition) {
    const double priority = net_value(net, net_rules[transition].priority);
    if (isfinite(priority)) return priority;
    net_fail(net, "transition", net_transition_name(transition), "its priority " NET_MUST_BE_FINITE, priority);
    return 0;
}
