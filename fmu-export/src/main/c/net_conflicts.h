/* Chooses among transitions that could fire at the same instant: by priority, then by weight. */

/* Due times that differ by rounding alone, as 0.1 + 0.2 and 0.3 do, are the same instant. */
#define NET_SAME_INSTANT (1 + 8 * DBL_EPSILON)

static void net_add_to_conflict(Net *net, int transition, double weight) {
    const double priority = net_priority(net, transition);
    if (net->conflict_size == 0 || priority > net->top_priority) {
        net->top_priority = priority;
        net->conflict_size = 0;
    }
    if (priority == net->top_priority) {
        const int at = net->conflict_size++;
        net->conflict_set[at] = transition;
        net->weights_up_to[at] = at == 0 ? weight : net->weights_up_to[at - 1] + weight;
    }
}

static int net_resolve_conflict(Net *net) {
    const int last = net->conflict_size > 0 ? net->conflict_size - 1 : 0;
    const double mark = last == 0 ? 0 : net_uniform(net) * net->weights_up_to[last];
    int i = 0;
    if (net->weights_up_to[last] == HUGE_VAL) {
        net_fail(net, "transition", net_transition_name(net->conflict_set[0]),
                 "its weight and its rivals' add up to infinity; scale them down");
    }
    while (i < last && net->weights_up_to[i] <= mark) i++;
    return net->conflict_set[i];
}

static int net_choose_immediate(Net *net) {
    const NetSet *enabled = &net->enabled_immediates;
    if (enabled->size == 1) return enabled->members[0];
    net->conflict_size = 0;
    for (int i = 0; i < enabled->size; i++) {
        net_add_to_conflict(net, enabled->members[i], net_weight(net, enabled->members[i]));
    }
    return net_resolve_conflict(net);
}

static int net_choose_among_due(Net *net) {
    const double limit = net_min(net->now * NET_SAME_INSTANT, DBL_MAX);
    const int first = net_next_due_by(net, NET_NONE, limit);
    if (net_next_due_by(net, first, limit) == NET_NONE) return first;
    net->conflict_size = 0;
    for (int t = first; t != NET_NONE; t = net_next_due_by(net, t, limit)) net_add_to_conflict(net, t, 1);
    return net_resolve_conflict(net);
}
