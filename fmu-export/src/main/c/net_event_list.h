/* The future event list: when each transition is due. It is a tournament tree with root 1, whose leaves are blocks
 * of transitions. A firing mostly changes neighbours, so a changed block is searched only once, in
 * net_update_event_list. Of equal times the lowest index wins. Times are not negative, so their bits order them. */

static inline int64_t net_bits_of(double time) {
    int64_t bits;
    memcpy(&bits, &time, sizeof bits);
    return bits;
}

static inline double net_time_of(int64_t bits) {
    double time;
    memcpy(&time, &bits, sizeof time);
    return time;
}

static inline double net_first_due(const Net *net) { return net_time_of(net->earliest[1]); }

static void net_search_block(Net *net, int block) {
    const int64_t *due = net->due + NET_EVENT_LIST_BLOCK * block;
    int node = NET_EVENT_LIST_LEAVES + block;
    int64_t time = due[0];
    int32_t winner = 0;
    for (int i = 1; i < NET_EVENT_LIST_BLOCK; i++) {
        winner = due[i] < time ? i : winner;
        time = due[i] < time ? due[i] : time;
    }
    net->earliest[node] = time;
    net->winners[node] = winner += NET_EVENT_LIST_BLOCK * block;
    while (NET_EVENT_LIST_LEAVES > 1 && node > 1) {
        const int64_t sibling_time = net->earliest[node ^ 1], sibling_wins = -(int64_t)(sibling_time - (node & 1) < time);
        time ^= (time ^ sibling_time) & sibling_wins;
        winner ^= (winner ^ net->winners[node ^ 1]) & (int32_t)sibling_wins;
        node >>= 1;
        net->earliest[node] = time;
        net->winners[node] = winner;
    }
}

/* Builds the whole tree from the due times. */
static void net_rebuild_event_list(Net *net) {
    memset(net->earliest, 0, sizeof net->earliest);
    for (int block = 0; block < NET_EVENT_LIST_LEAVES; block++) net_search_block(net, block);
    net_set_clear(&net->changed_blocks);
}

/* Has to be called between a change and the next read of the event list. */
static inline void net_update_event_list(Net *net) {
    if (NET_EVENT_LIST_LEAVES == 1) net_search_block(net, 0);
    while (NET_EVENT_LIST_LEAVES > 1 && net->changed_blocks.size > 0) net_search_block(net, net_set_pop(&net->changed_blocks));
}

static inline void net_schedule(Net *net, int transition, double due) {
    const int block = transition / NET_EVENT_LIST_BLOCK, leaf = NET_EVENT_LIST_LEAVES + block;
    net->due[transition] = net_bits_of(due);
    if (NET_EVENT_LIST_LEAVES > 1 && !net->changed_blocks.positions[block] &&
        (net->due[transition] <= net->earliest[leaf] || net->winners[leaf] == transition)) {
        net_set_add(&net->changed_blocks, block);
    }
}

/* Takes a transition off the event list if stays is 0 and not if it is 1, as a rule without a branch on that. */
static inline void net_keep_if(Net *net, int transition, int32_t stays) {
    if (NET_EVENT_LIST_LEAVES == 1 || net->changed_blocks.positions[transition / NET_EVENT_LIST_BLOCK]) {
        net->due[transition] ^= (net->due[transition] ^ net_bits_of(HUGE_VAL)) & (stays - 1);
    } else if (!stays) {
        net_schedule(net, transition, HUGE_VAL);
    }
}

/* From this block on; past the last if there is none. */
static int net_first_block_due_by(const Net *net, int block, int64_t bound) {
    int node = NET_EVENT_LIST_LEAVES + block;
    if (NET_EVENT_LIST_LEAVES == 1) return 1;
    while (net->earliest[node] > bound) {
        while (node & 1) node >>= 1;
        if (node == 0) return NET_EVENT_LIST_LEAVES;
        node++;
    }
    while (node < NET_EVENT_LIST_LEAVES) node = 2 * node + (net->earliest[2 * node] > bound);
    return node - NET_EVENT_LIST_LEAVES;
}

/* The first transition after the previous one that is due by the limit, or NET_NONE. */
static int net_next_due_by(const Net *net, int previous, double limit) {
    const int64_t bound = net_bits_of(limit);
    int next = previous + 1;
    while (next < NET_TRANSITION_COUNT && net->due[next] > bound) {
        if (++next % NET_EVENT_LIST_BLOCK == 0 && next < NET_TRANSITION_COUNT) {
            next = NET_EVENT_LIST_BLOCK * net_first_block_due_by(net, next / NET_EVENT_LIST_BLOCK, bound);
        }
    }
    return next < NET_TRANSITION_COUNT ? next : NET_NONE;
}
