/* Passes probability through the vanishing states. They are sorted into blocks, each a single state or a loop, so that
 * probability flows from later blocks to earlier ones only. A loop is solved by the elimination of Grassmann, Taksar and
 * Heyman, which takes each pivot as the sum of what leaves, and so subtracts nothing. */

/* A row of a loop's factors: the probability of going to each member, then that of leaving the loop. */
static double *chain_loop_row(ChainBlocks *blocks, const ChainBlock *block, int row) {
    return blocks->factors + block->first_factor + row * (block->size + 1);
}

static void chain_fail_in_loop(Chain *chain, int state, const char *reason) {
    const ChainGraph *graph = &chain->work.graph;
    const int action = graph->links[graph->links_of[state].first].action;
    chain_fail(chain, state, "transition", chain_transition_name(chain_actions[action].transition), "%s", reason);
}

static void chain_factor_loop(Chain *chain, ChainBlock *block) {
    const ChainGraph *graph = &chain->work.graph;
    ChainBlocks *blocks = &chain->work.blocks;
    const int32_t *members = blocks->members + block->first;
    const int size = block->size;
    if ((double)size * (size + 1) > CHAIN_LOOP_NUMBERS - blocks->factor_count) {
        chain_fail_in_loop(chain, members[0], "is in a loop of immediate transitions with more states than the FMU has room for");
        return;
    }
    if (!chain_spend(chain, (double)size * size * size / 3)) return;
    block->first_factor = blocks->factor_count;
    blocks->factor_count += size * (size + 1);
    for (int i = 0; i < size; i++) {
        double *row = chain_loop_row(blocks, block, i);
        for (int j = 0; j <= size; j++) row[j] = 0;
        for (int l = graph->links_of[members[i]].first; l < graph->links_of[members[i]].end; l++) {
            const int target = graph->links[l].target;
            const int column = graph->is_vanishing[target] ? blocks->position[target] - block->first : -1;
            row[column >= 0 ? column : size] += graph->links[l].intensity;
        }
    }
    for (int k = 0; k < size; k++) {
        double *pivot = chain_loop_row(blocks, block, k);
        pivot[k] = 0;
        for (int j = k + 1; j <= size; j++) pivot[k] += pivot[j];
        if (pivot[k] < CHAIN_FLOOR) {
            chain_fail_in_loop(chain, members[k], "endless loop of immediate transitions; give the loop an exit or a delay");
            return;
        }
        for (int i = k + 1; i < size; i++) {
            double *row = chain_loop_row(blocks, block, i);
            const double share = row[k] / pivot[k];
            for (int j = k + 1; j <= size; j++) row[j] += share * pivot[j];
        }
    }
}

/* Makes a block of the states that wait, from the given one on. */
static void chain_close_block(Chain *chain, int head) {
    const ChainGraph *graph = &chain->work.graph;
    ChainBlocks *blocks = &chain->work.blocks;
    ChainBlock *block = &blocks->all[blocks->count++];
    bool loops = false;
    int state;
    *block = (ChainBlock){blocks->member_count, 0, -1};
    do {
        state = blocks->waiting[--blocks->waiting_count];
        blocks->position[state] = blocks->member_count;
        blocks->members[blocks->member_count++] = state;
        block->size++;
    } while (state != head);
    for (int l = graph->links_of[head].first; l < graph->links_of[head].end; l++) loops |= graph->links[l].target == head;
    if (loops || block->size > 1) chain_factor_loop(chain, block);
}

/* Tarjan's search for strongly connected components, with its own stack. */
static void chain_sort_from(Chain *chain, int root) {
    const ChainGraph *graph = &chain->work.graph;
    ChainBlocks *blocks = &chain->work.blocks;
    int depth = 0;
    blocks->path[depth++] = root;
    while (depth > 0) {
        const int state = blocks->path[depth - 1];
        if (blocks->lowest[state] < 0) {
            blocks->lowest[state] = blocks->waiting_count;
            blocks->waiting[blocks->waiting_count++] = state;
            blocks->next_link[state] = graph->links_of[state].first;
        }
        if (blocks->next_link[state] == graph->links_of[state].end) {
            depth--;
            if (blocks->waiting[blocks->lowest[state]] == state) chain_close_block(chain, state);
            continue;
        }
        const int target = graph->links[blocks->next_link[state]].target;
        if (graph->is_vanishing[target] && blocks->position[target] < 0) {
            if (blocks->lowest[target] < 0) {
                blocks->path[depth++] = target;
                continue;
            }
            if (blocks->lowest[target] < blocks->lowest[state]) blocks->lowest[state] = blocks->lowest[target];
        }
        blocks->next_link[state]++;
    }
}

static void chain_sort_vanishing(Chain *chain) {
    const ChainGraph *graph = &chain->work.graph;
    ChainBlocks *blocks = &chain->work.blocks;
    if (CHAIN_VANISHING_COUNT == 0) return;
    blocks->count = blocks->member_count = blocks->factor_count = blocks->waiting_count = 0;
    for (int i = 0; i < graph->reached_count; i++) blocks->lowest[graph->reached[i]] = blocks->position[graph->reached[i]] = -1;
    for (int i = 0; i < graph->reached_count; i++) {
        const int state = graph->reached[i];
        if (graph->is_vanishing[state] && blocks->lowest[state] < 0) chain_sort_from(chain, state);
    }
}

/* Turns what enters each member of a loop into the mean number of visits to it. */
static void chain_solve_loop(ChainBlocks *blocks, const ChainBlock *block, double *visits) {
    for (int k = 0; k < block->size; k++) {
        const double *pivot = chain_loop_row(blocks, block, k);
        const double share = visits[k] / pivot[k];
        for (int j = k + 1; j < block->size; j++) visits[j] += share * pivot[j];
    }
    for (int k = block->size - 1; k >= 0; k--) {
        const double *row = chain_loop_row(blocks, block, k);
        visits[k] /= row[k];
        for (int j = 0; j < k; j++) visits[j] += visits[k] * row[j];
    }
}

/* Moves all that lies on vanishing states to tangible ones and, if asked, counts the firings on the way. */
static void chain_eliminate_vanishing(Chain *chain, double *mass, bool count_firings) {
    const ChainGraph *graph = &chain->work.graph;
    ChainBlocks *blocks = &chain->work.blocks;
    for (int b = blocks->count - 1; b >= 0; b--) {
        const ChainBlock *block = &blocks->all[b];
        const int32_t *members = blocks->members + block->first;
        for (int i = 0; i < block->size; i++) blocks->visits[i] = mass[members[i]];
        if (block->first_factor >= 0) chain_solve_loop(blocks, block, blocks->visits);
        for (int i = 0; i < block->size; i++) {
            for (int l = graph->links_of[members[i]].first; l < graph->links_of[members[i]].end; l++) {
                const ChainLink *link = &graph->links[l];
                const double flow = blocks->visits[i] * link->intensity;
                mass[link->target] += flow;
                if (count_firings) chain_count_action(chain, members[i], link->action, flow);
            }
        }
        for (int i = 0; i < block->size; i++) mass[members[i]] = 0;
    }
}
