/* An FMU instance, in all that FMI 2 and FMI 3 have in common. The model's C file defines FMU_TOKEN and includes the
 * model, and then an FMI layer, which includes this file. Call order: instantiate, set up the experiment, enter and
 * exit initialisation, step, terminate, free. Every failure is a logged error, after which that instance can still
 * be read, reset, restored from a state, or freed. An FMI function opens with fmu_enter, which gives NULL for a call
 * that is refused. The functions that do its work take that NULL and return false. */
#ifndef FMU_INSTANCE_H
#define FMU_INSTANCE_H

#include <stdlib.h>

#include "fmu_log.h"
#include "fmu_state.h"

/* Restoring a state leaves the rest alone: it belongs to the receiving instance. */
typedef struct {
    FmuLog log;
    NetListener listener;
    bool early_return;
    FmuState state;
    char name[];
} FmuInstance;

/* Always false. */
FMU_PRINTF(2) static bool fmu_fail(FmuInstance *fmu, const char *format, ...) {
    char cause[FMU_MESSAGE_SIZE] = "";
    va_list arguments;
    va_start(arguments, format);
    fmu_append_list(cause, sizeof cause, format, arguments);
    va_end(arguments);
    fmu->state.mode = FMU_FAILED;
    fmu_log_error(&fmu->log, cause);
    return false;
}

/* Passes on the outcome of a call to the model. */
static bool fmu_check(FmuInstance *fmu, bool succeeded) {
    return succeeded || fmu_fail(fmu, "%s", fmu->state.net.error);
}

static const NetListener *fmu_listener(const FmuInstance *fmu) {
    return fmu->log.enabled[FMU_LOG_EVENTS] ? &fmu->listener : NULL;
}

typedef enum {
    FMU_CALL_SET_UP,
    FMU_CALL_START,
    FMU_CALL_STEP,
    FMU_CALL_EVENT,
    FMU_CALL_TERMINATE,
    FMU_CALL_SET,
    FMU_CALL_STATUS,
    FMU_CALL_ANY_TIME,
    FMU_CALL_COUNT
} FmuCall;

/* As in the standards' state machines, but reading variables and setting inputs are tolerated from the outset. */
static const bool fmu_legal_calls[FMU_CALL_COUNT][FMU_MODE_COUNT] = {
    /* instantiated, initializing, stepping, in an event, terminated, failed */
    {1, 0, 0, 0, 0, 0}, /* set up the experiment, enter initialisation */
    {0, 1, 0, 0, 0, 0}, /* exit initialisation */
    {0, 0, 1, 0, 0, 0}, /* step, enter event mode */
    {0, 0, 0, 1, 0, 0}, /* update discrete states, enter step mode */
    {0, 0, 1, 1, 0, 0}, /* terminate */
    {1, 1, 1, 1, 0, 0}, /* set variables */
    {0, 0, 1, 0, 1, 0}, /* ask for a status */
    {1, 1, 1, 1, 1, 1}, /* get variables, save and restore, switch logging, reset, free */
};

/* Opens an FMI function. Returns NULL, having failed the instance if there is one, where the call is not legal. */
static FmuInstance *fmu_enter(void *instance, const char *name, FmuCall call) {
    static const char *const modes[FMU_MODE_COUNT] = {
        "before initialisation", "during initialisation", "in step mode", "in event mode", "after termination",
        "after an error; reset the instance or restore a state"};
    FmuInstance *fmu = instance;
    if (fmu == NULL) {
        return NULL;
    }
    fmu->log.call = name;
    if (!fmu_legal_calls[call][fmu->state.mode]) {
        fmu_fail(fmu, "not allowed %s", modes[fmu->state.mode]);
        return NULL;
    }
    return fmu;
}

/* Opens a function that must be given its pointers. */
static FmuInstance *fmu_enter_with(void *instance, const char *name, FmuCall call, bool has_pointers) {
    FmuInstance *fmu = fmu_enter(instance, name, call);
    if (fmu != NULL && !has_pointers) {
        fmu_fail(fmu, "an argument is NULL");
        return NULL;
    }
    return fmu;
}

/* For a capability that the model description does not claim. */
static bool fmu_unsupported(void *instance, const char *name) {
    FmuInstance *fmu = fmu_enter(instance, name, FMU_CALL_ANY_TIME);
    return fmu != NULL && fmu_fail(fmu, "this FMU does not support the call");
}

/* Life cycle */

static FmuInstance *fmu_instantiate(FmuLog log, const char *name, const char *token, bool co_simulation) {
    log.name = name != NULL ? name : "";
    if (!co_simulation) {
        fmu_log_error(&log, "this FMU is for co-simulation only");
        return NULL;
    }
    if (token == NULL || strcmp(token, FMU_TOKEN) != 0) {
        fmu_log_error(&log, "the guid or instantiation token is not " FMU_TOKEN ", so the model description belongs"
                            " to another export than this code");
        return NULL;
    }
    size_t name_size = strlen(log.name) + 1;
    FmuInstance *fmu = calloc(1, sizeof *fmu + name_size);
    if (fmu == NULL) {
        fmu_log_error(&log, "out of memory");
        return NULL;
    }
    memcpy(fmu->name, log.name, name_size);
    fmu->log = log;
    fmu->log.name = fmu->name;
    fmu->listener = (NetListener){fmu_log_firing, &fmu->log};
    fmu_state_reset(&fmu->state);
    return fmu;
}

static bool fmu_reset(FmuInstance *fmu) {
    if (fmu != NULL) {
        fmu_state_reset(&fmu->state);
    }
    return fmu != NULL;
}

/* Only the first few categories exist in the layer that calls. */
static bool fmu_switch_category(FmuInstance *fmu, const char *name, int categories, bool on) {
    for (int category = 0; name != NULL && category < categories; category++) {
        if (strcmp(name, fmu_category_names[category]) == 0) {
            fmu->log.enabled[category] = on;
            return true;
        }
    }
    return fmu_fail(fmu, "there is no log category '%s'", name != NULL ? name : "");
}

static bool fmu_change_mode(FmuInstance *fmu, FmuMode mode) {
    if (fmu != NULL) {
        fmu->state.mode = mode;
    }
    return fmu != NULL;
}

static bool fmu_set_up(FmuInstance *fmu, double start, bool has_stop, double stop) {
    double end = has_stop ? stop : HUGE_VAL;
    if (fmu == NULL) {
        return false;
    }
    if (!isfinite(start) || !(end >= start)) {
        return fmu_fail(fmu, "a run cannot start at %.17g s and stop at %.17g s", start, end);
    }
    fmu->state.start_time = start;
    fmu->state.time = start;
    fmu->state.stop_time = end;
    return true;
}

static bool fmu_start(FmuInstance *fmu) {
    return fmu != NULL && fmu_change_mode(fmu, fmu->state.event_mode ? FMU_IN_EVENT : FMU_STEPPING) &&
           fmu_check(fmu, net_initialize(&fmu->state.net, fmu->state.start_time, fmu_listener(fmu)));
}

static bool fmu_accept_step(FmuInstance *fmu, double time, double step) {
    if (fmu == NULL) {
        return false;
    }
    const FmuState *state = &fmu->state;
    if (!isfinite(time + step)) {
        return fmu_fail(fmu, "a step of %.17g s from %.17g s has no end", step, time);
    }
    if (!fmu_step_follows_on(state, time, step)) {
        return fmu_fail(fmu, "the step starts at %.17g s, but the FMU stands at %.17g s", time, state->time);
    }
    if (fmu_step_passes_stop(state, time, step)) {
        return fmu_fail(fmu, "the step ends at %.17g s, after the stop time of %.17g s", time + step, state->stop_time);
    }
    return true;
}

/* Takes an accepted step to its end, and shows all that has happened in it. */
static bool fmu_whole_step(FmuInstance *fmu, double time, double step) {
    if (!fmu_check(fmu, net_step(&fmu->state.net, time, step, fmu_listener(fmu)))) {
        return false;
    }
    fmu->state.time = time + step;
    return true;
}

/* Variables. A value reference is a position in net_variables. */

enum { FMU_OTHER_TYPE = -1 }; /* one that no variable has */

static bool fmu_has_variable(FmuInstance *fmu, unsigned long reference, int type) {
    return (reference < (unsigned long)NET_VARIABLE_COUNT && (int)net_variables[reference].type == type) ||
           fmu_fail(fmu, "no variable of this type has the value reference %lu", reference);
}

/* On failure the value is 0, which every type holds. */
static bool fmu_get(FmuInstance *fmu, unsigned long reference, int type, double *value) {
    Net *net = &fmu->state.net;
    double found = *value = 0;
    if (!fmu_has_variable(fmu, reference, type) ||
        !fmu_check(fmu, fmu->state.event_mode ? net_get_shown(net, (int)reference, &found)
                                              : net_get(net, (int)reference, &found))) {
        return false;
    }
    if (type == NET_INTEGER && !(found >= INT32_MIN && found <= INT32_MAX)) {
        return fmu_fail(fmu, "'%s' is %.17g, which 32 bits cannot hold", net_variables[reference].name, found);
    }
    *value = found;
    return true;
}

static bool fmu_set(FmuInstance *fmu, unsigned long reference, int type, double value) {
    return fmu_has_variable(fmu, reference, type) && fmu_check(fmu, net_set(&fmu->state.net, (int)reference, value));
}

#endif
