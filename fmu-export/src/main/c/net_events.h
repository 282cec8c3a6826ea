/* Steps for an importer that handles events; fmu_model.h says what each function promises. The firings and the random
 * draws are those of net_step, in the same order: only the moments at which they are made and shown differ. */

#define NET_HAS_EVENTS 1

static inline bool net_awaits_event(const Net *net) { return net->awaited != 0; }

static inline double net_next_event_time(const Net *net) {
    return net->start_time + net_first_due(net) * NET_SECONDS_PER_UNIT;
}

static inline bool net_get_shown(Net *net, int index, double *value) {
    if (!net->initialized || index < NET_FIRST_OUTPUT || net_changes_between_events(&net_variables[index])) {
        return net_get(net, index, value);
    }
    *value = net->shown[index - NET_FIRST_OUTPUT];
    return true;
}

static inline bool net_outputs_are_shown(const Net *net) {
    for (int i = 0; i < NET_OUTPUT_COUNT; i++) {
        const bool discrete = !net_changes_between_events(&net_variables[NET_FIRST_OUTPUT + i]);
        if (discrete && net->outputs[i] != net->shown[i]) return false;
    }
    return true;
}

/* Moves on to the next firing without making it. One that is within rounding of the step's end leaves the step whole. */
static inline void net_stop_before_firing(Net *net, double time, double *reached) {
    const double due = net_first_due(net), slack = net->pause.horizon - net->pause.time;
    net_move_to_due(net);
    if (due < net->pause.time - slack) {
        net_pause_now(net);
        *reached = net_max(time, net_min(net_seconds(net), *reached));
    }
    if (NET_REWARD_SLOT_COUNT > 0) net_update_outputs(net);
}

static inline bool net_step_to_event(Net *net, double time, double size, bool may_stop, const NetListener *listener,
                                     double *reached) {
    const NetPause start = net->pause;
    const bool changed = net->dirty;
    if (!net_begin_step(net, time, size, listener)) return false;
    net_run_to(net, -1, listener);
    if (net->failed) return false;
    *reached = time + size;
    net->awaited = true;
    if (may_stop && net->firings_this_step > 0) {
        /* New inputs have fired something. That could not wait, as a vanishing marking is no state to save. */
        net->pause = start;
        *reached = time;
    } else if (may_stop && net_first_due(net) <= net->pause.horizon) {
        net_stop_before_firing(net, time, reached);
    } else {
        net_finish_step(net, changed, listener);
        net->awaited = net->firings_this_step > 0 ||
                       ((changed || NET_REWARD_SLOT_COUNT > 0) && !net_outputs_are_shown(net));
    }
    return !net->failed;
}

/* What is due belongs to the step that has ended, and so goes before the new inputs. */
static inline bool net_handle_event(Net *net, const NetListener *listener, bool *changed) {
    *changed = false;
    if (!net->awaited && !net->dirty) return true;
    net->awaited = false;
    net->firings_this_step = 0;
    net_run_to_pause(net, listener);
    if (net->dirty && !net->failed) net_apply_settings(net, listener);
    net_run_to_pause(net, listener);
    /* Always, since the step that asked for this event may have fired and then stopped short of the outputs. */
    if (!net->failed) net_update_outputs(net);
    if (!net->failed) *changed = net_show(net);
    return !net->failed;
}
