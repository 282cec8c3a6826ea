/* A run of the chain: new inputs, injections, time, ticks, and the means that it reports. */

/* What a tick costs even in the smallest chain, in multiplications. */
#define CHAIN_TICK_COST 500.0

static double chain_evaluate(const Chain *chain, NetTerm term) {
    if (term >= 0) return chain->values[term];
    const NetFunction *function = &net_functions[-1 - term];
    return function->code(NULL, chain->values, net_operands + function->first_operand);
}

/* Works out all that follows from the settable parameters and the inputs. */
static void chain_derive(Chain *chain) {
    for (int i = 0; i < NET_PARAMETER_COUNT; i++) {
        const NetVariable *variable = &net_variables[NET_FIRST_PARAMETER + i];
        const double value = chain->values[i] = chain_evaluate(chain, chain_parameters[i]);
        if (!(isfinite(value) && value >= variable->min && value <= variable->max)) {
            chain_fail(chain, CHAIN_NO_STATE, "parameter", variable->name,
                       "is %.10g, but must be finite and from %.10g to %.10g", value, variable->min, variable->max);
        }
    }
    for (int i = 0; i < NET_DERIVED_COUNT; i++) chain->values[net_derived[i].slot] = chain_evaluate(chain, net_derived[i].value);
    for (int f = 0; f < CHAIN_FORMULA_COUNT; f++) chain->work.formulas[f] = chain_evaluate(chain, chain_formulas[f].term);
}

static void chain_root_in_probabilities(Chain *chain) {
    for (int state = 0; state < CHAIN_STATE_COUNT; state++) chain->roots[state] = chain->probabilities[state] > 0;
}

static void chain_fire_immediates(Chain *chain) {
    chain->mapped = false;
    chain_root_in_probabilities(chain);
    chain_search(chain, false);
    if (!chain->failed) chain_sort_vanishing(chain);
    if (!chain->failed) chain_eliminate_vanishing(chain, chain->probabilities, true);
}

/* Fires all that fires at this instant. */
static void chain_settle(Chain *chain, ChainTime now) {
    chain_fire_immediates(chain);
    /* Nothing is left to fire the second time, but the graph has to hold the states that have the probability. */
    if (!chain->failed && chain_start_clocks(chain, now)) chain_fire_immediates(chain);
}

/* Finds all that can happen as time passes. */
static void chain_map(Chain *chain) {
    chain_search(chain, true);
    if (!chain->failed) chain_sort_vanishing(chain);
    chain_rate_links(chain);
    chain->mapped = !chain->failed;
}

static bool chain_is_positive(double rate) { return rate > 0 && rate <= DBL_MAX; }

/* Only the formulas that read a changed input are evaluated, and the graph stays while no rate starts or stops. */
static void chain_apply_inputs(Chain *chain, const double *inputs) {
    bool changed[NET_INPUT_COUNT + 1], rerated = false, reshaped = false;
    for (int i = 0; i < NET_INPUT_COUNT; i++) {
        changed[i] = chain->values[NET_PARAMETER_COUNT + i] != inputs[i];
        if (changed[i]) chain->values[NET_PARAMETER_COUNT + i] = inputs[i];
    }
    for (int i = 0; i < NET_INPUT_COUNT; i++) {
        for (int r = chain_readers_of[i].first; changed[i] && r < chain_readers_of[i].end; r++) {
            const ChainFormula *formula = &chain_formulas[chain_readers[r]];
            const double old = chain->work.formulas[chain_readers[r]], value = chain_evaluate(chain, formula->term);
            if (value == old || (isnan(value) && isnan(old))) continue;
            chain->work.formulas[chain_readers[r]] = value;
            rerated |= formula->is_rate;
            reshaped |= formula->is_weight || (formula->is_rate && !(chain_is_positive(old) && chain_is_positive(value)));
        }
    }
    if (reshaped) chain_settle(chain, chain_now(chain));
    if (rerated && chain->mapped) {
        chain_rate_links(chain);
        chain->usual_span = 0;
    }
}

/* Fires a transition in every state in which it is enabled. */
static void chain_inject(Chain *chain, int transition) {
    double *moved = chain->work.inflow;
    for (int state = 0; state < CHAIN_STATE_COUNT; state++) {
        for (int e = chain_states[state].first_injection; e < chain_states[state + 1].first_immediate; e++) {
            const ChainEdge *edge = &chain_edges[e];
            if (chain_actions[edge->action].transition == transition && chain->probabilities[state] > 0 &&
                chain_checked_intensity(chain, state, edge->action, "number of servers") > 0) {
                chain_count_action(chain, state, edge->action, chain->probabilities[state]);
                moved[edge->target] += chain->probabilities[state];
                chain->probabilities[state] = 0;
            }
        }
    }
    for (int state = 0; state < CHAIN_STATE_COUNT; state++) {
        chain->probabilities[state] += moved[state];
        moved[state] = 0;
    }
    chain_settle(chain, chain_now(chain));
}

/* Of an output, or of the rate of a reward after the outputs. */
static double chain_observe(Chain *chain, int state, int column) {
    const double value = chain->work.formulas[chain_observations[state * (NET_OUTPUT_COUNT + NET_REWARD_COUNT) + column]];
    if (isfinite(value)) return value;
    if (column < NET_OUTPUT_COUNT) {
        chain_fail(chain, state, "output", net_variables[NET_FIRST_OUTPUT + column].name,
                   "its value is undefined, or none that its type allows");
    } else {
        chain_fail(chain, state, "reward", chain_member_name(NET_FIRST_OUTPUT + column),
                   "its rate is %.10g, but must be a finite number", value);
    }
    return 0;
}

/* Accumulates the rewards and the firings that go with work.sojourns. */
static void chain_accumulate_rewards(Chain *chain) {
    ChainWork *work = &chain->work;
    const ChainGraph *graph = &work->graph;
    for (int i = 0; i < graph->tangible_count; i++) {
        const int state = graph->tangible[i];
        if (work->sojourns[i] == 0) continue;
        for (int r = 0; r < NET_REWARD_COUNT; r++) {
            work->gains[r] += work->sojourns[i] * chain_observe(chain, state, NET_OUTPUT_COUNT + r);
        }
        for (int l = graph->links_of[state].first; l < graph->links_of[state].end; l++) {
            const ChainLink *link = &graph->links[l];
            const double flow = work->sojourns[i] * chain_intensity(chain, link->action);
            chain_count_action(chain, state, link->action, flow);
            work->inflow[link->target] += flow;
        }
    }
    chain_eliminate_vanishing(chain, work->inflow, true);
    for (int i = 0; i < graph->tangible_count; i++) work->inflow[graph->tangible[i]] = 0;
}

/* The span is in the net's time unit. Leaves the mean time in the i-th tangible state in work.sojourns[i]. */
static void chain_advance(Chain *chain, double span) {
    /* Past this, what CHAIN_FLOOR drops could add up to something. The series refuses such a step. */
    const bool in_reach = chain_jumps(chain, span) <= 1e40;
    if (in_reach && chain_try_matrix(chain, span)) return;
    memset(chain->work.sojourns, 0, (size_t)chain->work.graph.tangible_count * sizeof(double));
    const double left = in_reach ? chain_try_implicit(chain, span) : span;
    if (left > 0) chain_uniformize(chain, left);
}

static void chain_pass_time(Chain *chain, double span) {
    if (!chain->mapped) {
        chain_root_in_probabilities(chain);
        chain_map(chain);
        chain->usual_span = 0;
    }
    if (!chain->failed) chain_advance(chain, span);
    if (!chain->failed) chain_accumulate_rewards(chain);
}

/* Passes the time of a step from tick to tick. A tick within the slack of its end is taken to lie on it. */
static void chain_pass_ticks(Chain *chain, double span, double slack) {
    const ChainTime start = chain_now(chain);
    ChainTime now = start;
    double left = span;
    while (!chain->failed) {
        const ChainTime tick = chain_next_tick(chain);
        const double after = span - chain_time_between(start, tick);
        if (!(after >= -slack)) break;
        const double piece = after > slack ? chain_time_between(now, tick) : left;
        if (piece > 0) chain_pass_time(chain, piece);
        if (!chain_spend(chain, CHAIN_TICK_COST + (CHAIN_CLOCK_COUNT + 4.0) * CHAIN_STATE_COUNT + 4 * chain_jump_cost(chain))) return;
        chain_mark_due(chain, tick);
        if (!chain->failed) chain_settle(chain, tick);
        now = tick;
        left = after > slack ? after : 0;
    }
    if (!chain->failed && left > 0) chain_pass_time(chain, left);
}

/* A step's gains are summed apart, or the many small ones would be lost in a large total. */
static void chain_publish(Chain *chain) {
    const ChainGraph *graph = &chain->work.graph;
    double outputs[NET_OUTPUT_COUNT + 1] = {0};
    for (int i = 0; i < graph->tangible_count && !chain->failed; i++) {
        const int state = graph->tangible[i];
        const double probability = chain->probabilities[state];
        for (int o = 0; probability > 0 && o < NET_OUTPUT_COUNT; o++) outputs[o] += probability * chain_observe(chain, state, o);
    }
    for (int i = 0; i < CHAIN_REWARD_TERM_COUNT && !chain->failed; i++) {
        const ChainRewardTerm term = chain_reward_terms[i];
        outputs[term.output] += chain->work.formulas[term.formula] * (chain->totals[term.reward] + chain->work.gains[term.reward]);
        if (!isfinite(outputs[term.output])) {
            chain_fail(chain, CHAIN_NO_STATE, "output", net_variables[NET_FIRST_OUTPUT + term.output].name,
                       "its value is %.10g, but must be a finite number", outputs[term.output]);
        }
    }
    if (chain->failed) return;
    /* Rounding must not lift a probability above 1. */
    for (int o = 0; o < NET_OUTPUT_COUNT; o++) chain->outputs[o] = net_min(outputs[o], net_variables[NET_FIRST_OUTPUT + o].max);
    for (int i = 0; i < CHAIN_TOTAL_COUNT; i++) {
        chain->totals[i] += chain->work.gains[i];
        chain->work.gains[i] = 0;
    }
}

/* Worked out when it is asked for, since most masters read few places or none. */
static double chain_mean_tokens(const Chain *chain, int place) {
    const ChainGraph *graph = &chain->work.graph;
    double mean = 0;
    for (int i = 0; i < graph->tangible_count; i++) {
        const int state = graph->tangible[i];
        mean += chain->probabilities[state] * chain_markings[state * NET_PLACE_COUNT + place];
    }
    return mean;
}
