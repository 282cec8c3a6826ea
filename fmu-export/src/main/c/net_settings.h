/* What every model of a net accepts from an importer. Variables are given by their place in net_variables. */

/* Turns a call down without harm to the run. Always false. */
FMU_PRINTF(2) static bool net_refuse(Net *net, const char *format, ...) {
    va_list arguments;
    net->error[0] = '\0';
    va_start(arguments, format);
    fmu_append_list(net->error, sizeof net->error, format, arguments);
    va_end(arguments);
    return false;
}

/* An input this far outside its bounds, relative to them, is a solver's rounding and is clipped. */
#define NET_BOUND_TOLERANCE 1e-6

static bool net_is_settable(NetRole role) {
    switch (role) {
    case NET_SEED: case NET_STREAM: case NET_PARAMETER: case NET_INPUT: case NET_INJECT: return true;
    case NET_CALCULATED_PARAMETER: case NET_CONSTANT:
    case NET_OUTPUT: case NET_REWARD: case NET_MARKING: case NET_FIRED: break;
    }
    return false;
}

static bool net_type_holds(NetType type, double value) {
    switch (type) {
    case NET_REAL: return isfinite(value);
    case NET_INTEGER: return value >= INT32_MIN && value <= INT32_MAX && value == (int32_t)value;
    case NET_BOOLEAN: return value == 0 || value == 1;
    }
    return false;
}

static const char *net_type_words(NetType type) {
    switch (type) {
    case NET_REAL: return "a finite number";
    case NET_INTEGER: return "a whole number of 32 bits";
    case NET_BOOLEAN: return "true or false";
    }
    return "";
}

static void net_reset(Net *net) {
    memset(net, 0, sizeof *net);
    for (int i = 0; i < NET_FIRST_OUTPUT; i++) net->settings[i] = net_variables[i].start;
    net->dirty = true;
}

static bool net_set(Net *net, int index, double value) {
    const NetVariable *variable = &net_variables[index];
    const char *kind = variable->role == NET_INPUT || variable->role == NET_INJECT ? "input" : "variable";
    if (!net_is_settable(variable->role)) {
        return net_refuse(net, "variable '%s': %s", variable->name,
                          variable->role == NET_CONSTANT ? "is fixed with the net's structure"
                                                         : "is calculated by the net and cannot be set");
    }
    if (net->initialized && (variable->role == NET_SEED || variable->role == NET_PARAMETER)) {
        return net_refuse(net, "variable '%s': can only be set before the start", variable->name);
    }
    if (!net_type_holds(variable->type, value)) {
        return net_refuse(net, "%s '%s': is %.10g, but must be %s", kind, variable->name, value,
                          net_type_words(variable->type));
    }
    if (value < variable->min || value > variable->max) {
        const double bound = value < variable->min ? variable->min : variable->max;
        if (variable->role != NET_INPUT || variable->type != NET_REAL ||
            fabs(bound - value) > NET_BOUND_TOLERANCE * net_max(1, fabs(bound))) {
            return net_refuse(net, "%s '%s': is %.10g, but must be at %s %.10g", kind, variable->name, value,
                              value < bound ? "least" : "most", bound);
        }
        value = bound;
    }
    net->dirty |= value != net->settings[index];
    net->settings[index] = value;
    return true;
}

static bool net_can_hold(const NetVariable *variable, double value) {
    return net_type_holds(variable->type, value) && value >= variable->min && value <= variable->max;
}

static bool net_accepts_step(Net *net, double time, double size) {
    if (!net->initialized || net->failed) return net_refuse(net, "the run has not started, or has failed; reset it");
    if (!(size > 0) || !isfinite(time + size) || !isfinite(time - net->start_time + size)) {
        return net_refuse(net, "step: its size is %.10g s, but must be positive and finite", size);
    }
    return true;
}
