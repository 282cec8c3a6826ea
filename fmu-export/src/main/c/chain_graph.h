/* The part of the chain that the probability can reach under the present inputs. An error in any other part, such as a
 * negative rate, does not stop the run. */

static double chain_intensity(const Chain *chain, int action) {
    return chain->work.formulas[chain_actions[action].formula];
}

static double chain_checked_intensity(Chain *chain, int state, int action, const char *what) {
    const double intensity = chain_intensity(chain, action);
    const char *name = chain_transition_name(chain_actions[action].transition);
    if (net_not_negative(intensity)) return intensity;
    if (isnan(intensity)) {
        chain_fail(chain, state, "transition", name, "its guard, a capacity or its %s is NaN", what);
    } else {
        chain_fail(chain, state, "transition", name, "its %s is %.10g, but must be finite and not negative", what, intensity);
    }
    return 0;
}

static void chain_reach(ChainGraph *graph, int state) {
    if (!graph->is_reached[state]) {
        graph->is_reached[state] = true;
        graph->reached[graph->reached_count++] = state;
    }
}

static void chain_link(ChainGraph *graph, const ChainEdge *edge, double intensity) {
    graph->links[graph->link_count++] = (ChainLink){edge->target, edge->action, intensity};
    chain_reach(graph, edge->target);
}

/* Gives the state a link for each immediate edge that it can take, with its probability. False if it is tangible. */
static bool chain_link_immediates(Chain *chain, int state) {
    ChainGraph *graph = &chain->work.graph;
    const int first = graph->link_count;
    int rank = 0;
    double total = 0;
    for (int e = chain_states[state].first_immediate; e < chain_states[state].first_timed; e++) {
        const int action = chain_edges[e].action;
        if (total > 0 && chain_actions[action].rank != rank) break;
        const double weight = chain_checked_intensity(chain, state, action, "weight");
        rank = chain_actions[action].rank;
        total += weight;
        if (weight > 0) chain_link(graph, &chain_edges[e], weight);
        if (total > DBL_MAX) {
            chain_fail(chain, state, "transition", chain_transition_name(chain_actions[action].transition),
                       "its weight and its rivals' add up to infinity; scale them down");
        }
    }
    for (int l = first; l < graph->link_count; l++) graph->links[l].intensity /= total;
    return total > 0;
}

static void chain_link_timed(Chain *chain, int state) {
    for (int e = chain_states[state].first_timed; e < chain_states[state].first_injection; e++) {
        if (chain_checked_intensity(chain, state, chain_edges[e].action, "rate or speed") > 0) {
            chain_link(&chain->work.graph, &chain_edges[e], 0);
        }
    }
}

/* Searches from chain->roots, through immediate edges and, if asked, timed ones. */
static void chain_search(Chain *chain, bool timed) {
    ChainGraph *graph = &chain->work.graph;
    memset(graph->is_reached, 0, sizeof graph->is_reached);
    graph->reached_count = graph->tangible_count = graph->link_count = 0;
    for (int state = 0; state < CHAIN_STATE_COUNT; state++) {
        if (chain->roots[state]) chain_reach(graph, state);
    }
    for (int i = 0; i < graph->reached_count; i++) {
        const int state = graph->reached[i];
        graph->links_of[state].first = graph->link_count;
        graph->is_vanishing[state] = chain_link_immediates(chain, state);
        if (timed && !graph->is_vanishing[state]) chain_link_timed(chain, state);
        graph->links_of[state].end = graph->link_count;
    }
    for (int state = 0; state < CHAIN_STATE_COUNT; state++) {
        if (graph->is_reached[state] && !graph->is_vanishing[state]) graph->tangible[graph->tangible_count++] = state;
    }
}

/* Reads the rates again. A firing that changes nothing moves no probability, however fast it is. */
static void chain_rate_links(Chain *chain) {
    ChainGraph *graph = &chain->work.graph;
    graph->fastest = 0;
    for (int i = 0; i < graph->tangible_count; i++) {
        const int state = graph->tangible[i];
        double leaving = 0;
        for (int l = graph->links_of[state].first; l < graph->links_of[state].end; l++) {
            ChainLink *link = &graph->links[l];
            link->intensity = link->target == state ? 0 : chain_intensity(chain, link->action);
            leaving += link->intensity;
        }
        graph->leaving[state] = leaving;
        if (leaving > graph->fastest) graph->fastest = leaving;
    }
    chain->work.matrix.ready = false;
}

/* Notes that an action is taken this often, in the mean. */
static void chain_count_action(Chain *chain, int state, int index, double count) {
    const ChainAction *action = &chain_actions[index];
    if (CHAIN_EDGE_COUNT == 0 || !action->fires || count == 0) return;
    chain->work.gains[NET_REWARD_COUNT + action->transition] += count;
    for (int i = action->impulses.first; i < action->impulses.end; i++) {
        const ChainImpulse *impulse = &chain_impulses[i];
        const double amount = chain->work.formulas[impulse->formula];
        if (isfinite(amount)) {
            chain->work.gains[impulse->reward] += count * amount;
        } else {
            chain_fail(chain, state, "reward", chain_member_name(NET_FIRST_REWARD + impulse->reward),
                       "its impulse is %.10g, but must be a finite number", amount);
        }
    }
}
