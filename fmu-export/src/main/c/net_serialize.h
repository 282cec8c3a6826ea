/* What a saved run holds, and how its fields are checked against each other. */

static const NetField net_fields[] = {
    NET_FIELD(settings, 8),   NET_FIELD(injected, 4),    NET_FIELD(outputs, 8),     NET_FIELD(stream, 8),
    NET_FIELD(start_time, 8), NET_FIELD(initialized, 4), NET_FIELD(failed, 4),      NET_FIELD(random, 8),
    NET_FIELD(now, 8),        NET_FIELD(now_error, 8),   NET_FIELD(marking, 4),     NET_FIELD(values, 8),
    NET_FIELD(degrees, 4),    NET_FIELD(fired, 8),       NET_FIELD(due, 8),         NET_FIELD(rate_clocks, 8),
    NET_FIELD(paces, 8),      NET_FIELD(counts, 4),      NET_FIELD(clocks, 8),      NET_FIELD(accounts, 8),
    NET_FIELD(pause, 8),      NET_FIELD(shown, 8),       NET_FIELD(awaited, 4),
};

static bool net_is_past(const Net *net, double time, double error) {
    return time >= 0 && time <= net->now && fabs(error) <= time * DBL_EPSILON;
}

static bool net_clocks_are_valid(Net *net, int transition) {
    const int delay = net_rules[transition].delay;
    const NetDelayCount count = net->counts[delay];
    const NetDelayPace pace = net->paces[delay];
    const double due = net_time_of(net->due[transition]);
    bool valid = count.running == net->degrees[transition] && count.running <= count.held &&
                 count.held <= net_delays[delay].clock_limit && net_is_past(net, pace.since, pace.since_error) &&
                 pace.speed == (count.running > 0 ? net_speed(net, transition) : 0) &&
                 (due == HUGE_VAL || (pace.speed > 0 && fabs(pace.due_error) <= due * DBL_EPSILON));
    for (int i = 0; valid && i < count.held; i++) {
        const double *clock = net_clock(net, delay, i);
        valid = net_not_negative(clock[NET_LEFT]) && net_not_negative(clock[NET_DRAWN]);
    }
    return valid;
}

static bool net_transition_is_valid(Net *net, int transition) {
    const int32_t degree = net_degree(net, transition);
    const bool never = net_time_of(net->due[transition]) == HUGE_VAL;
    const NetRateClock clock = net->rate_clocks[transition];
    if (degree != net->degrees[transition]) return false;
    switch (net_rules[transition].kind) {
    case NET_IMMEDIATE: return never && (degree == 0 || net_weight(net, transition) == 0);
    case NET_DELAY: return net_clocks_are_valid(net, transition);
    case NET_RATE: break;
    }
    if (degree == 0 && net_filters[transition].flags & NET_FILTER_PLAIN_RATE) return never;
    return clock.rate == (degree > 0 ? net_rate(net, transition, degree) : 0) && (never || clock.rate > 0) &&
           net_is_past(net, clock.since, 0) && (net_not_negative(clock.work) || (never && clock.work == NET_UNDRAWN));
}

static bool net_run_is_valid(Net *net) {
    bool valid = net_not_negative(net->now) && net_is_past(net, net->now, net->now_error) && isfinite(net->start_time);
    const double rounding = 1e-9 * (net->now + fabs(net->start_time) / NET_SECONDS_PER_UNIT);
    valid = valid && net_not_negative(net->pause.time) && net->pause.horizon >= net->pause.time &&
            net->pause.horizon <= net->now + rounding;
    for (int p = 0; p < NET_PLACE_COUNT; p++) valid = valid && net->marking[p] >= 0;
    for (int i = 0; i < NET_OUTPUT_COUNT; i++) {
        valid = valid && net_type_holds(net_variables[NET_FIRST_OUTPUT + i].type, net->outputs[i]);
    }
    for (int r = 0; r < NET_REWARD_COUNT; r++) valid = valid && !isnan(net_reward(net, r));
    for (int t = 0; t < NET_EVENT_LIST_SIZE; t++) {
        const int64_t due = net->due[t], never = net_bits_of(HUGE_VAL);
        valid = valid && due >= (t < NET_TRANSITION_COUNT ? 0 : never) && due <= never;
    }
    net_derive_constants(net);
    for (int t = 0; t < NET_TRANSITION_COUNT; t++) valid = valid && net_transition_is_valid(net, t);
    if (valid) net_rebuild_event_list(net);
    return valid && !net->failed;
}

static double net_elapsed_seconds(const Net *net) { return net->now * NET_SECONDS_PER_UNIT; }

#include "net_bytes.h"
