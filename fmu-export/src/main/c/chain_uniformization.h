/* Moves the distribution through time at constant rates, and finds the mean time spent in each state.
 * Uniformization: with q above every rate of leaving and P = I + Q / q, p(t) is the sum of p P^k (q t)^k / k!,
 * scaled to 1. Nothing in it is negative, so each probability keeps its relative accuracy, however small it is. */

/* q over the fastest rate of leaving. It keeps the one difference, on the diagonal of P, above 1 / 17. */
#define CHAIN_HEADROOM 1.0625
/* The most q t for one series, whose terms add up to exp(q t). */
#define CHAIN_LONGEST_SERIES 500.0

static double chain_jump_cost(const Chain *chain) {
    return (double)chain->work.graph.reached_count + chain->work.graph.link_count + chain->work.blocks.factor_count;
}

/* Adds term P to work.inflow. */
static void chain_jump(Chain *chain, const double *term, double per_rate) {
    const ChainGraph *graph = &chain->work.graph;
    double *inflow = chain->work.inflow;
    for (int i = 0; i < graph->tangible_count; i++) {
        const int state = graph->tangible[i];
        const double share = term[state] * per_rate;
        const ChainLink *end = graph->links + graph->links_of[state].end;
        if (term[state] == 0) continue;
        inflow[state] += term[state] * (1 - graph->leaving[state] * per_rate);
        for (const ChainLink *link = graph->links + graph->links_of[state].first; link < end; link++) {
            inflow[link->target] += share * link->intensity;
        }
    }
    chain_eliminate_vanishing(chain, inflow, false);
}

/* Moves a distribution on, and adds to work.sojourns. The series ends when its k-th term is below epsilon times the sum in
 * every state; all later terms together are then below (k + 1) epsilon times the result, in every state too. */
static void chain_series(Chain *chain, double *sum, double span) {
    ChainWork *work = &chain->work;
    const int32_t *tangible = work->graph.tangible;
    const int count = work->graph.tangible_count;
    const double jumps = net_max(CHAIN_HEADROOM * work->graph.fastest * span, 1e-20), per_rate = span / jumps;
    double weight = 1, weights = 1, total = 0;
    bool done = false;
    for (int i = 0; i < count; i++) {
        work->term[tangible[i]] = sum[tangible[i]];
        work->terms[i] = work->area[i] = 0;
    }
    for (int k = 1; !done && chain_spend(chain, chain_jump_cost(chain)); k++) {
        chain_jump(chain, work->term, per_rate);
        weight *= jumps / k;
        weights += weight;
        done = true;
        for (int i = 0; i < count; i++) {
            const int state = tangible[i];
            work->terms[i] += work->term[state];
            work->area[i] += weight * work->terms[i];
            work->term[state] = chain_floored(work->inflow[state]);
            work->inflow[state] = 0;
            const double added = weight * work->term[state];
            sum[state] += added;
            if (added > DBL_EPSILON * sum[state] && added > CHAIN_FLOOR * weights) done = false;
        }
    }
    for (int i = 0; i < count; i++) total += sum[tangible[i]];
    for (int i = 0; i < count; i++) {
        sum[tangible[i]] = chain_floored(sum[tangible[i]] / total);
        work->sojourns[i] += work->area[i] / total * per_rate;
    }
}

/* q t: the mean number of jumps by P. */
static double chain_jumps(const Chain *chain, double span) { return CHAIN_HEADROOM * chain->work.graph.fastest * span; }

/* About what chain_uniformize takes. */
static double chain_series_cost(const Chain *chain, double span) {
    return (1.4 * chain_jumps(chain, span) + 10) * chain_jump_cost(chain);
}

static void chain_uniformize(Chain *chain, double span) {
    const double least = chain_jumps(chain, span) * chain_jump_cost(chain);
    const double pieces = net_max(1, ceil(chain_jumps(chain, span) / CHAIN_LONGEST_SERIES));
    /* What is bound to pass the limit is not begun. */
    if (chain->work.spent + least > chain_work_limit(chain)) chain_spend(chain, least);
    for (double piece = 0; piece < pieces && !chain->failed; piece++) chain_series(chain, chain->probabilities, span / pieces);
}
