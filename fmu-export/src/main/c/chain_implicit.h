/* Extrapolated implicit Euler, of order 8, for a very stiff step of a chain that is too large for a dense matrix.
 * Each Euler step solves p' (I - h Q) = p by pushing probability along the links until none is left over, which
 * subtracts nothing. That takes few sweeps, whatever the rates, unless fast transitions form a cycle. The
 * extrapolation does subtract, but its weights add up to no more than 3,400 in size, and its error is estimated and
 * kept small in every state. */

enum { CHAIN_ORDER = 8 };

/* The error allowed in one piece of a step, relative to a probability or, if that is less, to the smallest. */
#define CHAIN_TOLERANCE 1e-9
#define CHAIN_SMALLEST 1e-18
/* An extrapolated piece costs about as much as a series of this q t. */
#define CHAIN_SHORTEST_PIECE 2000.0

/* Whether all that waited in work.inflow was next to nothing. */
static bool chain_sweep(Chain *chain, double span, bool forward) {
    ChainWork *work = &chain->work;
    const ChainGraph *graph = &work->graph;
    bool done = true;
    for (int i = 0; i < graph->tangible_count; i++) {
        const int state = graph->tangible[forward ? i : graph->tangible_count - 1 - i];
        const double waiting = work->inflow[state];
        work->inflow[state] = 0;
        if (waiting < CHAIN_FLOOR) continue;
        const double staying = waiting / (1 + span * graph->leaving[state]), time = staying * span;
        work->term[state] += staying;
        if (staying > DBL_EPSILON / 16 * work->term[state] && waiting > DBL_EPSILON / 16 * CHAIN_SMALLEST) done = false;
        for (int l = graph->links_of[state].first; l < graph->links_of[state].end; l++) {
            work->inflow[graph->links[l].target] += time * graph->links[l].intensity;
        }
    }
    chain_eliminate_vanishing(chain, work->inflow, false);
    return done;
}

/* Takes work.term through one Euler step. False if the work of the whole step would pass the budget. */
static bool chain_euler(Chain *chain, double span, double budget) {
    ChainWork *work = &chain->work;
    const int32_t *tangible = work->graph.tangible;
    bool done = false;
    for (int i = 0; i < work->graph.tangible_count; i++) {
        work->inflow[tangible[i]] = work->term[tangible[i]];
        work->term[tangible[i]] = 0;
    }
    for (bool forward = true; !done && work->spent < budget && chain_spend(chain, chain_jump_cost(chain)); forward = !forward) {
        done = chain_sweep(chain, span, forward);
    }
    for (int i = 0; i < work->graph.tangible_count; i++) work->inflow[tangible[i]] = 0;
    return done;
}

/* Lagrange's weight of the result of so many Euler steps, among those of first to CHAIN_ORDER steps. */
static double chain_extrapolation_weight(int steps, int first) {
    double weight = steps >= first;
    for (int other = first; other <= CHAIN_ORDER; other++) {
        if (other != steps) weight *= (double)steps / (steps - other);
    }
    return weight;
}

/* Fills work.estimates. Their errors are what leaving out the coarsest result would change. */
static bool chain_extrapolate(Chain *chain, double span, double budget) {
    ChainWork *work = &chain->work;
    const int32_t *tangible = work->graph.tangible;
    const int count = work->graph.tangible_count;
    memset(work->estimates, 0, (size_t)count * sizeof(ChainEstimate));
    for (int steps = 1; steps <= CHAIN_ORDER; steps++) {
        const double weight = chain_extrapolation_weight(steps, 1), change = weight - chain_extrapolation_weight(steps, 2);
        for (int i = 0; i < count; i++) {
            work->term[tangible[i]] = chain->probabilities[tangible[i]];
            work->area[i] = 0;
        }
        for (int step = 0; step < steps; step++) {
            if (!chain_euler(chain, span / steps, budget)) return false;
            for (int i = 0; i < count; i++) work->area[i] += span / steps * work->term[tangible[i]];
        }
        for (int i = 0; i < count; i++) {
            work->estimates[i].end += weight * work->term[tangible[i]];
            work->estimates[i].end_error += change * work->term[tangible[i]];
            work->estimates[i].stay += weight * work->area[i];
            work->estimates[i].stay_error += change * work->area[i];
        }
    }
    return true;
}

/* The largest error over what is allowed. */
static double chain_error_ratio(const Chain *chain, double span) {
    double worst = 0;
    for (int i = 0; i < chain->work.graph.tangible_count; i++) {
        const ChainEstimate *estimate = &chain->work.estimates[i];
        worst = net_max(worst, fabs(estimate->end_error) / net_max(estimate->end, CHAIN_SMALLEST));
        worst = net_max(worst, fabs(estimate->stay_error) / net_max(chain->work.sojourns[i] + estimate->stay, CHAIN_SMALLEST * span));
    }
    return worst / CHAIN_TOLERANCE;
}

static void chain_accept_estimates(Chain *chain) {
    ChainWork *work = &chain->work;
    for (int i = 0; i < work->graph.tangible_count; i++) {
        work->area[i] = chain_floored(work->estimates[i].end);
        work->sojourns[i] += net_max(work->estimates[i].stay, 0);
    }
    chain_normalize(work->area, work->graph.tangible_count);
    for (int i = 0; i < work->graph.tangible_count; i++) chain->probabilities[work->graph.tangible[i]] = work->area[i];
}

/* Goes as far as a quarter of the series' work allows, and returns the span that is left. */
static double chain_try_implicit(Chain *chain, double span) {
    const double budget = chain->work.spent + net_min(chain_series_cost(chain, span) / 4, chain_work_limit(chain) / 2);
    double left = span, piece = span;
    if (chain->work.graph.tangible_count <= CHAIN_MATRIX_SIZE || chain_jumps(chain, span) < 10 * CHAIN_SHORTEST_PIECE) return span;
    const double shortest = CHAIN_SHORTEST_PIECE / chain_jumps(chain, 1);
    while (left > 0 && chain->work.spent < budget && !chain->failed) {
        piece = net_min(net_max(piece, shortest), left);
        if (piece <= shortest) {
            chain_uniformize(chain, piece);
            left -= piece;
            piece *= 2;
        } else if (chain_extrapolate(chain, piece, budget)) {
            const double excess = chain_error_ratio(chain, piece);
            if (excess <= 1) {
                chain_accept_estimates(chain);
                left -= piece;
            }
            piece *= excess <= 1e6 ? net_min(0.8 / sqrt(sqrt(sqrt(excess + 1e-30))), 4) : 0.1;
        }
    }
    return left;
}
