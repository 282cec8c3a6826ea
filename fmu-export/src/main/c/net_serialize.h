/* A state as portable bytes: the fingerprint of the sources, the fields below in little-endian words, and a checksum.
 * What follows from those fields is worked out again on reading, and they are checked against each other. */

typedef struct {
    size_t offset, size, word;
} NetField;

#define NET_FIELD(name, word) {offsetof(Net, name), sizeof((Net *)0)->name, word}

static const NetField net_fields[] = {
    NET_FIELD(settings, 8),   NET_FIELD(injected, 4),    NET_FIELD(outputs, 8),     NET_FIELD(stream, 8),
    NET_FIELD(start_time, 8), NET_FIELD(initialized, 4), NET_FIELD(failed, 4),      NET_FIELD(random, 8),
    NET_FIELD(now, 8),        NET_FIELD(now_error, 8),   NET_FIELD(marking, 4),     NET_FIELD(values, 8),
    NET_FIELD(degrees, 4),    NET_FIELD(fired, 8),       NET_FIELD(due, 8),         NET_FIELD(rate_clocks, 8),
    NET_FIELD(paces, 8),      NET_FIELD(counts, 4),      NET_FIELD(clocks, 8),      NET_FIELD(accounts, 8),
    NET_FIELD(pause, 8),      NET_FIELD(shown, 8),       NET_FIELD(awaited, 4),
};

enum { NET_FIELD_COUNT = sizeof net_fields / sizeof net_fields[0], NET_CHECKSUM_SIZE = 8 };

static size_t net_serialized_size(void) {
    size_t size = sizeof NET_FINGERPRINT + NET_CHECKSUM_SIZE;
    for (int i = 0; i < NET_FIELD_COUNT; i++) size += net_fields[i].size;
    return size;
}

/* Copies words, turning them round on a big-endian machine. */
static void net_copy_words(unsigned char *to, const unsigned char *from, size_t size, size_t word) {
    const uint16_t probe = 1;
    const size_t flip = *(const unsigned char *)&probe ? 0 : word - 1;
    for (size_t i = 0; i < size; i++) to[i] = from[i ^ flip];
}

/* FNV-1a. It finds accidents; the checks below keep made-up bytes from doing harm. */
static void net_checksum(const unsigned char *bytes, size_t size, unsigned char *checksum) {
    uint64_t hash = UINT64_C(0xCBF29CE484222325);
    for (size_t i = 0; i < size; i++) hash = (hash ^ bytes[i]) * UINT64_C(0x100000001B3);
    net_copy_words(checksum, (const unsigned char *)&hash, sizeof hash, sizeof hash);
}

static void net_serialize(const Net *net, unsigned char *bytes) {
    size_t at = sizeof NET_FINGERPRINT;
    memcpy(bytes, NET_FINGERPRINT, at);
    for (int i = 0; i < NET_FIELD_COUNT; at += net_fields[i++].size) {
        net_copy_words(bytes + at, (const unsigned char *)net + net_fields[i].offset, net_fields[i].size, net_fields[i].word);
    }
    net_checksum(bytes, at, bytes + at);
}

static bool net_is_past(const Net *net, double time, double error) {
    return time >= 0 && time <= net->now && fabs(error) <= time * DBL_EPSILON;
}

static bool net_clocks_are_sound(Net *net, int transition) {
    const int delay = net_rules[transition].delay;
    const NetDelayCount count = net->counts[delay];
    const NetDelayPace pace = net->paces[delay];
    const double due = net_due_at(net, NET_AGENDA_LEAVES + transition);
    bool sound = count.running == net->degrees[transition] && count.running <= count.held &&
                 count.held <= net_delays[delay].clock_limit && net_is_past(net, pace.since, pace.since_error) &&
                 pace.speed == (count.running > 0 ? net_speed(net, transition) : 0) &&
                 (due == HUGE_VAL || (pace.speed > 0 && fabs(pace.due_error) <= due * DBL_EPSILON));
    for (int i = 0; sound && i < count.held; i++) {
        const double *clock = net_clock(net, delay, i);
        sound = net_not_negative(clock[NET_LEFT]) && net_not_negative(clock[NET_DRAWN]);
    }
    return sound;
}

static bool net_transition_is_sound(Net *net, int transition) {
    const int32_t degree = net_degree(net, transition);
    const bool never = net_due_at(net, NET_AGENDA_LEAVES + transition) == HUGE_VAL;
    const NetRateClock clock = net->rate_clocks[transition];
    if (degree != net->degrees[transition]) return false;
    if (net_rules[transition].kind == NET_IMMEDIATE) return never && (degree == 0 || net_weight(net, transition) == 0);
    if (net_rules[transition].kind == NET_DELAY) return net_clocks_are_sound(net, transition);
    return clock.rate == (degree > 0 ? net_rate(net, transition, degree) : 0) && (never || clock.rate > 0) &&
           net_is_past(net, clock.since, 0) && (net_not_negative(clock.work) || (never && clock.work == NET_UNDRAWN));
}

static bool net_run_is_sound(Net *net) {
    bool sound = net_not_negative(net->now) && net_is_past(net, net->now, net->now_error) && isfinite(net->start_time);
    sound = sound && net_not_negative(net->pause.time) && net->pause.horizon >= net->pause.time;
    for (int p = 0; p < NET_PLACE_COUNT; p++) sound = sound && net->marking[p] >= 0;
    for (int i = 0; i < NET_OUTPUT_COUNT; i++) {
        sound = sound && net_type_holds(net_variables[NET_FIRST_OUTPUT + i].type, net->outputs[i]);
    }
    for (int r = 0; r < NET_REWARD_COUNT; r++) sound = sound && !isnan(net_reward(net, r));
    for (int t = 0; t < NET_AGENDA_LEAVES; t++) {
        const int64_t due = net->due[NET_AGENDA_LEAVES + t], never = net_bits_of(HUGE_VAL);
        sound = sound && due >= (t < NET_TRANSITION_COUNT ? 0 : never) && due <= never;
    }
    net_derive_constants(net);
    for (int t = 0; t < NET_TRANSITION_COUNT; t++) sound = sound && net_transition_is_sound(net, t);
    net_rebuild_agenda(net);
    return sound && !net->failed;
}

static bool net_settings_are_sound(const Net *net) {
    for (int i = 0; i < NET_FIRST_OUTPUT; i++) {
        const NetVariable *variable = &net_variables[i];
        const double value = net->settings[i];
        if (net_is_settable(variable->role) &&
            !(net_type_holds(variable->type, value) && value >= variable->min && value <= variable->max)) {
            return false;
        }
    }
    return true;
}

/* On failure the net is as after net_reset, apart from its message. */
static bool net_deserialize(Net *net, const unsigned char *bytes, size_t size) {
    unsigned char checksum[NET_CHECKSUM_SIZE];
    size_t at = sizeof NET_FINGERPRINT;
    net_reset(net);
    if (size >= at && memcmp(bytes, NET_FINGERPRINT, at) != 0) {
        return net_refuse(net, "the saved state belongs to another net, or to another export of this one");
    }
    if (size != net_serialized_size()) {
        return net_refuse(net, "the saved state has %lu bytes, but must have %lu", (unsigned long)size,
                          (unsigned long)net_serialized_size());
    }
    net_checksum(bytes, size - NET_CHECKSUM_SIZE, checksum);
    if (memcmp(checksum, bytes + size - NET_CHECKSUM_SIZE, NET_CHECKSUM_SIZE) != 0) {
        return net_refuse(net, "the saved state is damaged: its checksum is wrong");
    }
    for (int i = 0; i < NET_FIELD_COUNT; at += net_fields[i++].size) {
        net_copy_words((unsigned char *)net + net_fields[i].offset, bytes + at, net_fields[i].size, net_fields[i].word);
    }
    if (net->initialized && net->failed) {
        net_reset(net);
        return net_refuse(net, "the saved state is that of a run that had failed");
    }
    if (!net_settings_are_sound(net) || (net->initialized && !net_run_is_sound(net))) {
        net_reset(net);
        return net_refuse(net, "the saved state is damaged: its values contradict each other");
    }
    return true;
}
