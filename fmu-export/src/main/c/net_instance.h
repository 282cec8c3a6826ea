/* The net behind its co-simulation interface. Variables are given by their place in net_variables, times in seconds. */

enum { NET_SEED_VARIABLE, NET_STREAM_VARIABLE };

static void net_update_outputs(Net *net) {
    for (int i = 0; i < NET_REWARD_SLOT_COUNT; i++) {
        net->values[net_reward_slots[i].slot] = net_reward(net, net_reward_slots[i].reward);
    }
    for (int i = 0; i < NET_OUTPUT_COUNT; i++) {
        const NetVariable *variable = &net_variables[NET_FIRST_OUTPUT + i];
        double value = net_value(net, net_output_terms[i]);
        if (variable->type != NET_REAL && !net_type_holds(variable->type, value)) {
            const double whole = floor(value + 0.5);
            if (fabs(value - whole) <= 1e-9) value = whole;
        }
        if (!net_type_holds(variable->type, value)) {
            net_fail(net, "output", variable->name, "its value is %.10g, but must be %s", value,
                     net_type_words(variable->type));
        } else if (value < variable->min || value > variable->max) {
            net_fail(net, "output", variable->name, "its value is %.10g, but must be from %.10g to %.10g", value,
                     variable->min, variable->max);
        } else {
            net->outputs[i] = value;
        }
    }
}

static void net_fire_and_notify(Net *net, int transition, const NetListener *listener) {
    if (net->failed) return;
    net_fire(net, transition);
    if (net->firings_this_step == NET_FIRINGS_PER_STEP) {
        net_fail(net, "transition", net_transition_name(transition),
                 "more than %ld firings in one step; check the rates, take shorter steps, or raise limits: "
                 "firings_per_step", (long)NET_FIRINGS_PER_STEP);
        return;
    }
    net->firings_this_step++;
    if (listener && !net->failed) listener->fired(listener->context, net_transition_name(transition), net_seconds(net));
}

/* Fires all that is due by the horizon, which is in the net's time. A negative one lets only immediates fire. */
static void net_run_to(Net *net, double horizon, const NetListener *listener) {
    while (!net->failed) {
        const int transition = net_await(net, horizon);
        if (transition == NET_NONE) break;
        net_fire_and_notify(net, transition, listener);
    }
}

static uint64_t net_as_bits(double integer) { return (uint64_t)(int64_t)integer; }

static bool net_start(Net *net, const NetListener *listener) {
    net->failed = false;
    net->firings_this_step = 0;
    memcpy(net->values, net_initial_values, sizeof net->values);
    memcpy(net->values, net->settings + NET_FIRST_PARAMETER, (NET_PARAMETER_COUNT + NET_INPUT_COUNT) * sizeof(double));
    net->stream = net->settings[NET_STREAM_VARIABLE];
    net_start_run(net, net_as_bits(net->settings[NET_SEED_VARIABLE]), net_as_bits(net->stream));
    net_run_to(net, 0, listener);
    net_update_outputs(net);
    net->dirty = net->failed;
    return !net->failed;
}

/* Before net_initialize, gives what the variable would be if the run started now. */
static bool net_get(Net *net, int index, double *value) {
    const NetVariable *variable = &net_variables[index];
    if (!net_is_settable(variable->role) && !net->initialized && net->dirty && !net_start(net, NULL)) return false;
    switch (variable->role) {
    case NET_OUTPUT: *value = net->outputs[variable->index]; break;
    case NET_REWARD: *value = net_reward(net, variable->index); break;
    case NET_MARKING: *value = net->marking[variable->index]; break;
    /* FMI 2 integers have 32 bits, so the count wraps; differences stay right modulo 2^31. */
    case NET_FIRED: *value = (int32_t)(net->fired[variable->index] & INT32_MAX); break;
    case NET_CALCULATED_PARAMETER: case NET_CONSTANT: *value = net->values[variable->index]; break;
    case NET_SEED: case NET_STREAM: case NET_PARAMETER: case NET_INPUT: case NET_INJECT:
        *value = net->settings[index];
    }
    return true;
}

static bool net_changes_between_events(const NetVariable *variable) {
    return variable->role == NET_REWARD ||
           (NET_REWARD_SLOT_COUNT > 0 && variable->role == NET_OUTPUT && net_output_is_continuous[variable->index]);
}

/* Notes the outputs for net_get_shown, and says whether a discrete one has changed. */
static bool net_show(Net *net) {
    bool changed = false;
    for (int i = NET_FIRST_OUTPUT; i < NET_VARIABLE_COUNT; i++) {
        double *shown = &net->shown[i - NET_FIRST_OUTPUT];
        const double before = *shown;
        if (!net_changes_between_events(&net_variables[i]) && net_get(net, i, shown)) changed |= *shown != before;
    }
    return changed;
}

/* The horizon takes in what the importer's clock cannot tell from now. */
static void net_pause_now(Net *net) {
    net->pause.time = net->now;
    net->pause.horizon = net->now * NET_SAME_INSTANT + 2 * DBL_EPSILON * fabs(net_seconds(net)) / NET_SECONDS_PER_UNIT;
}

/* Starts the run and fires what is due at once. Injections wait for the first step. */
static bool net_initialize(Net *net, double start_time, const NetListener *listener) {
    net->start_time = start_time;
    net->initialized = net_start(net, listener);
    net->dirty = true;
    net_pause_now(net);
    if (net->initialized) net_show(net);
    return net->initialized;
}

/* All inputs are written before any dependent is checked, so that those which change together are seen together. */
static void net_apply_inputs(Net *net) {
    bool changed[NET_INPUT_COUNT + 1] = {false};
    for (int i = 0; i < NET_INPUT_COUNT; i++) {
        changed[i] = net->values[NET_PARAMETER_COUNT + i] != net->settings[NET_FIRST_INPUT + i];
        if (changed[i]) net->values[NET_PARAMETER_COUNT + i] = net->settings[NET_FIRST_INPUT + i];
    }
    net_update_after_inputs(net, changed);
}

static void net_apply_settings(Net *net, const NetListener *listener) {
    net->dirty = false;
    if (net->settings[NET_STREAM_VARIABLE] != net->stream) {
        net->stream = net->settings[NET_STREAM_VARIABLE];
        net_branch(net, net_as_bits(net->stream));
    }
    net_apply_inputs(net);
    for (int i = NET_FIRST_INPUT + NET_INPUT_COUNT; i < NET_FIRST_OUTPUT; i++) {
        const bool level = net->settings[i] != 0;
        if (level && !net->injected[i]) {
            net_run_to(net, -1, listener);
            if (net->degrees[net_variables[i].index] > 0) net_fire_and_notify(net, net_variables[i].index, listener);
        }
        net->injected[i] = level;
    }
}

/* Checks a step, notes where it ends, and lets new inputs act at its start. */
static bool net_begin_step(Net *net, double time, double size, const NetListener *listener) {
    const double end = time - net->start_time + size;
    /* Forgives the rounding in a master's times, and what it gathers by adding up its steps. */
    const double slack = net_min(1e-12 * end, 1e-3 * size) + 2 * DBL_EPSILON * (fabs(time) + size);
    if (!net_accepts_step(net, time, size)) return false;
    net->pause = (NetPause){end / NET_SECONDS_PER_UNIT, (end + slack) / NET_SECONDS_PER_UNIT};
    net->firings_this_step = 0;
    if (net->dirty) net_apply_settings(net, listener);
    return true;
}

/* A firing that is due at a step's end belongs to it. */
static void net_run_to_pause(Net *net, const NetListener *listener) {
    net_run_to(net, net->pause.horizon, listener);
    if (!net->failed) net_move_time(net, net->pause.time, 0);
}

static void net_finish_step(Net *net, bool changed, const NetListener *listener) {
    net_run_to_pause(net, listener);
    const bool stale = NET_REWARD_SLOT_COUNT > 0 || (changed && NET_OUTPUTS_READ_INPUTS) || net->firings_this_step > 0;
    if (stale && !net->failed) net_update_outputs(net);
}

static bool net_step(Net *net, double time, double size, const NetListener *listener) {
    const bool changed = net->dirty;
    if (!net_begin_step(net, time, size, listener)) return false;
    net_finish_step(net, changed, listener);
    return !net->failed;
}
