/* When each transition is due, in a tournament heap: node 1 is the root, and the leaves are the transitions.
 * Times are not negative, so their bits order them, and without a branch. */

static inline int64_t net_bits_of(double time) {
    int64_t bits;
    memcpy(&bits, &time, sizeof bits);
    return bits;
}

static inline double net_due_at(const Net *net, int node) {
    double time;
    memcpy(&time, &net->due[node], sizeof time);
    return time;
}

/* Plays all matches, given the leaves. */
static void net_rebuild_agenda(Net *net) {
    for (int t = 0; t < NET_AGENDA_LEAVES; t++) net->winners[NET_AGENDA_LEAVES + t] = t;
    for (int node = NET_AGENDA_LEAVES - 1; node > 0; node--) {
        const int child = 2 * node + (net->due[2 * node + 1] < net->due[2 * node]);
        net->due[node] = net->due[child];
        net->winners[node] = net->winners[child];
    }
}

static void net_schedule(Net *net, int transition, double due) {
    int node = NET_AGENDA_LEAVES + transition;
    int64_t time = net->due[node] = net_bits_of(due);
    int32_t winner = transition;
    while (node > 1) {
        const int64_t rival_time = net->due[node ^ 1], rival_wins = -(int64_t)(rival_time - (node & 1) < time);
        time ^= (time ^ rival_time) & rival_wins;
        winner ^= (winner ^ net->winners[node ^ 1]) & (int32_t)rival_wins;
        node >>= 1;
        net->due[node] = time;
        net->winners[node] = winner;
    }
}

/* The first transition after the previous one that is due by the limit, or NET_NONE. */
static int net_next_due_by(const Net *net, int previous, double limit) {
    const int64_t bound = net_bits_of(limit);
    int node = NET_AGENDA_LEAVES + previous + 1;
    if (previous + 1 >= NET_AGENDA_LEAVES) return NET_NONE;
    while (net->due[node] > bound) {
        while (node & 1) node >>= 1;
        if (node == 0) return NET_NONE;
        node++;
    }
    while (node < NET_AGENDA_LEAVES) node = 2 * node + (net->due[2 * node] > bound);
    return node - NET_AGENDA_LEAVES;
}
