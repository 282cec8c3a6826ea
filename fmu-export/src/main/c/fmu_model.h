/*
 * All that the FMI layers know of a model. The model is included first, and defines the functions below and:
 *
 *   Net             its whole state, without pointers, so that assignment takes a snapshot. A call that returns false
 *                   leaves a message in its member `error`.
 *   net_variables   NET_VARIABLE_COUNT entries with a `name` and a `type` (NET_REAL, NET_INTEGER or NET_BOOLEAN).
 *                   A variable's position is its value reference.
 *   NetListener     {fired, context}, to be told of each firing. The pointer is NULL when nobody listens.
 *   NET_HAS_EVENTS  0 if all its outputs are continuous. It then leaves out the last five functions.
 *
 * Times are the importer's, in seconds. None of the functions may allocate.
 */
#ifndef FMU_MODEL_H
#define FMU_MODEL_H

#include <math.h>
#include <stdbool.h>
#include <stddef.h>

static void net_reset(Net *net);

/* Refuses a variable that cannot be set now, and a value that it cannot take. No output changes. */
static bool net_set(Net *net, int index, double value);

/* Before net_initialize, gives what the variable would be if the run started now. */
static bool net_get(Net *net, int index, double *value);

static bool net_initialize(Net *net, double start_time, const NetListener *listener);

/* The time is where the last step ended, but for rounding. Refuses a size that is not positive. */
static bool net_step(Net *net, double time, double size, const NetListener *listener);

static size_t net_serialized_size(void);
static void net_serialize(const Net *net, unsigned char *bytes);

/* Refuses the bytes of another model, and any that would do harm. */
static bool net_deserialize(Net *net, const unsigned char *bytes, size_t size);

/* Whether a run began at the start time and has come to about this time. */
static bool net_stands_at(const Net *net, double start_time, double time);

#if NET_HAS_EVENTS

/* A step after which an event may be awaited. If it may stop, it ends at the first event. */
static inline bool net_step_to_event(Net *net, double time, double size, bool may_stop, const NetListener *listener,
                                     double *reached);

/* If so, net_handle_event must come before the next step. */
static inline bool net_awaits_event(const Net *net);

/* Fires what is due, lets what has been set act, and shows the result. May also come when no event is awaited. */
static inline bool net_handle_event(Net *net, const NetListener *listener, bool *changed);

/* Like net_get, but a discrete output is as the last event left it. */
static inline bool net_get_shown(Net *net, int index, double *value);

/* If the inputs stay as they are; infinite if there is none. */
static inline double net_next_event_time(const Net *net);

#else

static inline bool net_step_to_event(Net *net, double time, double size, bool may_stop, const NetListener *listener,
                                     double *reached) {
    (void)may_stop;
    *reached = time + size;
    return net_step(net, time, size, listener);
}

static inline bool net_awaits_event(const Net *net) {
    (void)net;
    return false;
}

static inline bool net_handle_event(Net *net, const NetListener *listener, bool *changed) {
    (void)net, (void)listener;
    *changed = false;
    return true;
}

static inline bool net_get_shown(Net *net, int index, double *value) {
    return net_get(net, index, value);
}

static inline double net_next_event_time(const Net *net) {
    (void)net;
    return HUGE_VAL;
}

#endif
#endif
