/* What a saved chain holds. Its work is done again on reading. */

static const NetField net_fields[] = {
    NET_FIELD(settings, 8),      NET_FIELD(injected, 4),   NET_FIELD(outputs, 8),    NET_FIELD(start_time, 8),
    NET_FIELD(initialized, 4),   NET_FIELD(failed, 4),     NET_FIELD(seconds, 8),    NET_FIELD(seconds_error, 8),
    NET_FIELD(probabilities, 8), NET_FIELD(totals, 8),     NET_FIELD(values, 8),     NET_FIELD(mapped, 4),
    NET_FIELD(roots, 4),         NET_FIELD(usual_span, 8), NET_FIELD(usual_cost, 8), NET_FIELD(due, 8),
};

static bool net_run_is_valid(Chain *chain) {
    const ChainGraph *graph = &chain->work.graph;
    double total = 0;
    bool valid = isfinite(chain->start_time) && net_not_negative(chain->seconds) &&
                 fabs(chain->seconds_error) <= chain->seconds && net_not_negative(chain->usual_span) &&
                 chain->usual_cost >= 0 && chain_clocks_are_valid(chain);
    chain_derive(chain);
    if (!valid || chain->failed) return false;
    if (chain->mapped) chain_map(chain);
    else chain_search(chain, false);
    for (int state = 0; state < CHAIN_STATE_COUNT; state++) {
        const double probability = chain->probabilities[state];
        valid = valid && (probability == 0 || (probability > 0 && graph->is_reached[state] && !graph->is_vanishing[state]));
        total += probability;
    }
    for (int i = 0; i < NET_OUTPUT_COUNT; i++) valid = valid && !isnan(chain->outputs[i]);
    for (int i = 0; i < CHAIN_TOTAL_COUNT; i++) valid = valid && !isnan(chain->totals[i]);
    return valid && fabs(total - 1) < 1e-9 && !chain->failed;
}

static double net_elapsed_seconds(const Chain *chain) { return chain->seconds; }

#include "net_bytes.h"
