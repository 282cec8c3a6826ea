/* The chain behind its co-simulation interface. Variables are given by their place in net_variables, times in seconds.
 * No listener is told anything, since no firing has a time of its own. */

static bool chain_start(Chain *chain) {
    chain->failed = false;
    chain->seconds = chain->seconds_error = chain->work.spent = 0;
    memcpy(chain->values, net_initial_values, sizeof chain->values);
    memcpy(chain->values, chain->settings + NET_FIRST_PARAMETER, (NET_PARAMETER_COUNT + NET_INPUT_COUNT) * sizeof(double));
    memset(chain->probabilities, 0, sizeof chain->probabilities);
    memset(chain->totals, 0, sizeof chain->totals);
    memset(chain->work.gains, 0, sizeof chain->work.gains);
    chain->probabilities[0] = 1;
    for (int clock = 0; clock < CHAIN_CLOCK_COUNT; clock++) chain->due[clock] = (ChainTime){HUGE_VAL, 0};
    chain_derive(chain);
    chain_settle(chain, chain_now(chain));
    chain_publish(chain);
    chain->dirty = chain->failed;
    return !chain->failed;
}

static bool net_get(Chain *chain, int index, double *value) {
    const NetVariable *variable = &net_variables[index];
    if (!net_is_settable(variable->role) && !chain->initialized && chain->dirty && !chain_start(chain)) return false;
    switch (variable->role) {
    case NET_OUTPUT: *value = chain->outputs[variable->index]; break;
    case NET_REWARD: *value = chain->totals[variable->index]; break;
    case NET_MARKING: *value = chain_mean_tokens(chain, variable->index); break;
    case NET_FIRED: *value = chain->totals[NET_REWARD_COUNT + variable->index]; break;
    case NET_CALCULATED_PARAMETER: case NET_CONSTANT: *value = chain->values[variable->index]; break;
    case NET_SEED: case NET_STREAM: case NET_PARAMETER: case NET_INPUT: case NET_INJECT:
        *value = chain->settings[index];
    }
    return true;
}

/* Injections wait for the first step. */
static bool net_initialize(Chain *chain, double start_time, const NetListener *listener) {
    (void)listener;
    chain->start_time = start_time;
    chain->initialized = chain_start(chain);
    chain->dirty = true;
    return chain->initialized;
}

static void chain_apply_settings(Chain *chain) {
    chain->dirty = false;
    chain_apply_inputs(chain, chain->settings + NET_FIRST_INPUT);
    for (int i = NET_FIRST_INPUT + NET_INPUT_COUNT; i < NET_FIRST_OUTPUT && !chain->failed; i++) {
        const bool level = chain->settings[i] != 0;
        if (level && !chain->injected[i]) chain_inject(chain, net_variables[i].index);
        chain->injected[i] = level;
    }
}

/* A step lasts as long as its size says, which has more digits than the difference of two late times. Only where the
 * sum of the sizes strays from the master's time by more than rounding does the master's time count. */
static double chain_length_of_step(const Chain *chain, double time, double size) {
    const double behind = (time - chain->start_time - chain->seconds) - chain->seconds_error;
    const double rounding = 4 * DBL_EPSILON * (fabs(time) + fabs(chain->start_time));
    return fabs(behind) <= rounding ? size : net_max(size + behind, size / 2);
}

/* Kahan's summation. */
static void chain_add_seconds(Chain *chain, double length) {
    const double added = length + chain->seconds_error, sum = chain->seconds + added;
    chain->seconds_error = added - (sum - chain->seconds);
    chain->seconds = sum;
}

static bool net_step(Chain *chain, double time, double size, const NetListener *listener) {
    (void)listener;
    if (!net_accepts_step(chain, time, size)) return false;
    const double length = chain_length_of_step(chain, time, size);
    /* Forgives the rounding in a master's times, as a sampled run does. */
    const double slack = net_min(1e-12 * (chain->seconds + length), 1e-3 * size) + 2 * DBL_EPSILON * (fabs(time) + size);
    chain->work.spent = 0;
    if (chain->dirty) chain_apply_settings(chain);
    if (!chain->failed) chain_pass_ticks(chain, length / NET_SECONDS_PER_UNIT, slack / NET_SECONDS_PER_UNIT);
    if (chain->failed) return false;
    chain_add_seconds(chain, length);
    chain_publish(chain);
    return !chain->failed;
}
