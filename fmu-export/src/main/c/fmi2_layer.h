/*
 * The 34 functions of FMI 2 co-simulation, over a net. The model's C file defines FMI2_FUNCTION_PREFIX and FMU_TOKEN
 * (the guid), includes the net, and then includes this file.
 *
 * Call order: instantiate, set up the experiment, enter and exit initialisation, step, terminate, free. Every fault is
 * a logged fmi2Error, after which that instance can still be read, reset, restored from a state, or freed.
 *
 * Memory is allocated only for an instance and for a saved state. A saved state belongs to the importer until it calls
 * fmi2FreeFMUstate; any instance of this FMU can restore or free it.
 */
#ifndef FMI2_LAYER_H
#define FMI2_LAYER_H

#include <stdlib.h>

#include "fmi2_instance.h"

/* Life cycle */

const char *fmi2GetTypesPlatform(void) {
    return fmi2TypesPlatform;
}

const char *fmi2GetVersion(void) {
    return fmi2Version;
}

fmi2Component fmi2Instantiate(fmi2String name, fmi2Type type, fmi2String guid, fmi2String resources,
                              const fmi2CallbackFunctions *callbacks, fmi2Boolean visible, fmi2Boolean logging) {
    (void)resources;
    (void)visible;
    FmuLog log = {.name = name != NULL ? name : ""};
    if (callbacks != NULL) {
        log.logger = callbacks->logger;
        log.environment = callbacks->componentEnvironment;
    }
    fmu_log_switch_all(&log, logging != fmi2False);
    if (type != fmi2CoSimulation) {
        fmu_log(&log, FMU_LOG_ERROR, "fmi2Instantiate: this FMU is for co-simulation only");
        return NULL;
    }
    if (guid == NULL || strcmp(guid, FMU_TOKEN) != 0) {
        fmu_log(&log, FMU_LOG_ERROR, "fmi2Instantiate: the guid is not " FMU_TOKEN ", so the model description"
                                     " belongs to another export than this code");
        return NULL;
    }
    size_t name_size = strlen(log.name) + 1;
    FmuInstance *fmu = calloc(1, sizeof *fmu + name_size);
    if (fmu == NULL) {
        fmu_log(&log, FMU_LOG_ERROR, "fmi2Instantiate: out of memory");
        return NULL;
    }
    memcpy(fmu->name, log.name, name_size);
    fmu->log = log;
    fmu->log.name = fmu->name;
    fmu_state_reset(&fmu->state);
    return fmu;
}

void fmi2FreeInstance(fmi2Component component) {
    free(component);
}

fmi2Status fmi2SetDebugLogging(fmi2Component component, fmi2Boolean on, size_t count, const fmi2String names[]) {
    FmuInstance *fmu = fmu_enter(component, "fmi2SetDebugLogging", FMU_CALL_ANY_TIME);
    if (fmu == NULL) {
        return fmi2Error;
    }
    /* A list that is switched on is all that is wanted; one that is switched off leaves the others as they are. */
    if (count == 0 || on) {
        fmu_log_switch_all(&fmu->log, count == 0 && on);
    }
    for (size_t i = 0; i < count; i++) {
        const char *name = names != NULL && names[i] != NULL ? names[i] : "";
        int category = 0;
        while (category < FMU_LOG_COUNT && strcmp(name, fmu_category_names[category]) != 0) {
            category++;
        }
        if (category < FMU_LOG_COUNT) {
            fmu->log.enabled[category] = on != fmi2False;
        } else if (strcmp(name, "logAll") == 0) {
            fmu_log_switch_all(&fmu->log, on != fmi2False);
        } else {
            return fmu_fail(fmu, "there is no log category '%s'", name);
        }
    }
    return fmi2OK;
}

fmi2Status fmi2SetupExperiment(fmi2Component component, fmi2Boolean has_tolerance, fmi2Real tolerance, fmi2Real start,
                               fmi2Boolean has_stop, fmi2Real stop) {
    (void)has_tolerance;
    (void)tolerance;
    FmuInstance *fmu = fmu_enter(component, "fmi2SetupExperiment", FMU_CALL_SET_UP);
    if (fmu == NULL) {
        return fmi2Error;
    }
    double end = has_stop ? stop : HUGE_VAL;
    if (!isfinite(start) || !(end >= start)) {
        return fmu_fail(fmu, "a run cannot start at %s s and stop at %s s", fmu_number(start).text,
                        fmu_number(end).text);
    }
    fmu->state.start_time = start;
    fmu->state.time = start;
    fmu->state.stop_time = end;
    return fmi2OK;
}

static fmi2Status fmu_change_mode(FmuInstance *fmu, FmuMode mode) {
    if (fmu == NULL) {
        return fmi2Error;
    }
    fmu->state.mode = mode;
    return fmi2OK;
}

fmi2Status fmi2EnterInitializationMode(fmi2Component component) {
    return fmu_change_mode(fmu_enter(component, "fmi2EnterInitializationMode", FMU_CALL_SET_UP), FMU_INITIALIZING);
}

fmi2Status fmi2ExitInitializationMode(fmi2Component component) {
    FmuInstance *fmu = fmu_enter(component, "fmi2ExitInitializationMode", FMU_CALL_START);
    if (fmu == NULL) {
        return fmi2Error;
    }
    NetListener listener = {fmu_log_firing, &fmu->log};
    fmu->state.mode = FMU_STEPPING;
    return fmu_net_status(fmu, net_initialize(&fmu->state.net, fmu->state.start_time,
                                              fmu->log.enabled[FMU_LOG_EVENTS] ? &listener : NULL));
}

fmi2Status fmi2DoStep(fmi2Component component, fmi2Real time, fmi2Real step, fmi2Boolean no_rollback) {
    (void)no_rollback;
    FmuInstance *fmu = fmu_enter(component, "fmi2DoStep", FMU_CALL_STEP);
    if (fmu == NULL) {
        return fmi2Error;
    }
    FmuState *state = &fmu->state;
    if (!isfinite(time + step)) {
        return fmu_fail(fmu, "a step of %s s from %s s has no end", fmu_number(step).text, fmu_number(time).text);
    }
    if (!fmu_step_follows_on(state, time, step)) {
        return fmu_fail(fmu, "the step starts at %s s, but the FMU stands at %s s", fmu_number(time).text,
                        fmu_number(state->time).text);
    }
    if (fmu_step_passes_stop(state, time, step)) {
        return fmu_fail(fmu, "the step ends at %s s, after the stop time of %s s", fmu_number(time + step).text,
                        fmu_number(state->stop_time).text);
    }
    NetListener listener = {fmu_log_firing, &fmu->log};
    if (!net_step(&state->net, time, step, fmu->log.enabled[FMU_LOG_EVENTS] ? &listener : NULL)) {
        return fmu_net_status(fmu, false);
    }
    state->time = time + step;
    return fmi2OK;
}

fmi2Status fmi2Terminate(fmi2Component component) {
    return fmu_change_mode(fmu_enter(component, "fmi2Terminate", FMU_CALL_STEP), FMU_TERMINATED);
}

fmi2Status fmi2Reset(fmi2Component component) {
    FmuInstance *fmu = fmu_enter(component, "fmi2Reset", FMU_CALL_ANY_TIME);
    if (fmu == NULL) {
        return fmi2Error;
    }
    fmu_state_reset(&fmu->state);
    return fmi2OK;
}

/* Variables. A value reference is a position in net_variables. */

enum { FMU_STRING = -1 }; /* a type that no variable has */

/* Opens a get or a set, and checks that every reference names a variable of the type. */
static FmuInstance *fmu_access(fmi2Component component, const char *name, FmuCall call, int type,
                               const fmi2ValueReference references[], size_t count, bool has_values) {
    FmuInstance *fmu = fmu_enter(component, name, call);
    if (fmu != NULL && count > 0 && (references == NULL || !has_values)) {
        fmu_fail(fmu, "an array is NULL");
        return NULL;
    }
    for (size_t i = 0; fmu != NULL && i < count; i++) {
        if (references[i] >= (fmi2ValueReference)NET_VARIABLE_COUNT || (int)net_variables[references[i]].type != type) {
            fmu_fail(fmu, "no variable of this type has the value reference %lu", (unsigned long)references[i]);
            return NULL;
        }
    }
    return fmu;
}

static fmi2Status fmu_get(FmuInstance *fmu, fmi2ValueReference reference, double *value) {
    return fmu_net_status(fmu, net_get(&fmu->state.net, (int)reference, value));
}

static fmi2Status fmu_set(FmuInstance *fmu, fmi2ValueReference reference, double value) {
    return fmu_net_status(fmu, net_set(&fmu->state.net, (int)reference, value));
}

static fmi2Status fmu_opened(const FmuInstance *fmu) {
    return fmu != NULL ? fmi2OK : fmi2Error;
}

fmi2Status fmi2GetReal(fmi2Component component, const fmi2ValueReference references[], size_t count,
                       fmi2Real values[]) {
    FmuInstance *fmu =
        fmu_access(component, "fmi2GetReal", FMU_CALL_ANY_TIME, NET_REAL, references, count, values != NULL);
    fmi2Status status = fmu_opened(fmu);
    for (size_t i = 0; status == fmi2OK && i < count; i++) {
        double value = 0;
        status = fmu_get(fmu, references[i], &value);
        values[i] = value;
    }
    return status;
}

fmi2Status fmi2GetInteger(fmi2Component component, const fmi2ValueReference references[], size_t count,
                          fmi2Integer values[]) {
    FmuInstance *fmu =
        fmu_access(component, "fmi2GetInteger", FMU_CALL_ANY_TIME, NET_INTEGER, references, count, values != NULL);
    fmi2Status status = fmu_opened(fmu);
    for (size_t i = 0; status == fmi2OK && i < count; i++) {
        double value = 0;
        status = fmu_get(fmu, references[i], &value);
        if (!(value >= INT32_MIN && value <= INT32_MAX)) {
            return fmu_fail(fmu, "'%s' is %s, which an FMI 2 integer cannot hold", net_variables[references[i]].name,
                            fmu_number(value).text);
        }
        values[i] = (fmi2Integer)value;
    }
    return status;
}

fmi2Status fmi2GetBoolean(fmi2Component component, const fmi2ValueReference references[], size_t count,
                          fmi2Boolean values[]) {
    FmuInstance *fmu =
        fmu_access(component, "fmi2GetBoolean", FMU_CALL_ANY_TIME, NET_BOOLEAN, references, count, values != NULL);
    fmi2Status status = fmu_opened(fmu);
    for (size_t i = 0; status == fmi2OK && i < count; i++) {
        double value = 0;
        status = fmu_get(fmu, references[i], &value);
        values[i] = value != 0 ? fmi2True : fmi2False;
    }
    return status;
}

fmi2Status fmi2GetString(fmi2Component component, const fmi2ValueReference references[], size_t count,
                         fmi2String values[]) {
    return fmu_opened(
        fmu_access(component, "fmi2GetString", FMU_CALL_ANY_TIME, FMU_STRING, references, count, values != NULL));
}

fmi2Status fmi2SetReal(fmi2Component component, const fmi2ValueReference references[], size_t count,
                       const fmi2Real values[]) {
    FmuInstance *fmu = fmu_access(component, "fmi2SetReal", FMU_CALL_SET, NET_REAL, references, count, values != NULL);
    fmi2Status status = fmu_opened(fmu);
    for (size_t i = 0; status == fmi2OK && i < count; i++) {
        status = fmu_set(fmu, references[i], values[i]);
    }
    return status;
}

fmi2Status fmi2SetInteger(fmi2Component component, const fmi2ValueReference references[], size_t count,
                          const fmi2Integer values[]) {
    FmuInstance *fmu =
        fmu_access(component, "fmi2SetInteger", FMU_CALL_SET, NET_INTEGER, references, count, values != NULL);
    fmi2Status status = fmu_opened(fmu);
    for (size_t i = 0; status == fmi2OK && i < count; i++) {
        status = fmu_set(fmu, references[i], values[i]);
    }
    return status;
}

fmi2Status fmi2SetBoolean(fmi2Component component, const fmi2ValueReference references[], size_t count,
                          const fmi2Boolean values[]) {
    FmuInstance *fmu =
        fmu_access(component, "fmi2SetBoolean", FMU_CALL_SET, NET_BOOLEAN, references, count, values != NULL);
    fmi2Status status = fmu_opened(fmu);
    for (size_t i = 0; status == fmi2OK && i < count; i++) {
        status = fmu_set(fmu, references[i], values[i] != fmi2False);
    }
    return status;
}

fmi2Status fmi2SetString(fmi2Component component, const fmi2ValueReference references[], size_t count,
                         const fmi2String values[]) {
    return fmu_opened(
        fmu_access(component, "fmi2SetString", FMU_CALL_SET, FMU_STRING, references, count, values != NULL));
}

/* Saved states */

typedef struct {
    char token[sizeof FMU_TOKEN]; /* tells the states of two FMUs in one process apart */
    FmuState state;
} FmuSnapshot;

static FmuSnapshot *fmu_new_snapshot(FmuInstance *fmu) {
    FmuSnapshot *snapshot = calloc(1, sizeof *snapshot);
    if (snapshot == NULL) {
        fmu_fail(fmu, "out of memory");
        return NULL;
    }
    memcpy(snapshot->token, FMU_TOKEN, sizeof snapshot->token);
    return snapshot;
}

/* Returns NULL, having failed the instance if there is one, unless the handle is a state of this FMU. */
static FmuSnapshot *fmu_snapshot(FmuInstance *fmu, fmi2FMUstate handle) {
    if (fmu != NULL && (handle == NULL || strncmp(handle, FMU_TOKEN, sizeof FMU_TOKEN) != 0)) {
        fmu_fail(fmu, "the handle is not a saved state of this FMU");
        return NULL;
    }
    return fmu != NULL ? handle : NULL;
}

/* Opens a call that may come at any time and must be given its pointers. */
static FmuInstance *fmu_enter_with(fmi2Component component, const char *name, bool has_pointers) {
    FmuInstance *fmu = fmu_enter(component, name, FMU_CALL_ANY_TIME);
    if (fmu != NULL && !has_pointers) {
        fmu_fail(fmu, "an argument is NULL");
        return NULL;
    }
    return fmu;
}

fmi2Status fmi2GetFMUstate(fmi2Component component, fmi2FMUstate *handle) {
    FmuInstance *fmu = fmu_enter_with(component, "fmi2GetFMUstate", handle != NULL);
    if (fmu == NULL) {
        return fmi2Error;
    }
    FmuSnapshot *snapshot = *handle == NULL ? fmu_new_snapshot(fmu) : fmu_snapshot(fmu, *handle);
    if (snapshot == NULL) {
        return fmi2Error;
    }
    snapshot->state = fmu->state;
    *handle = snapshot;
    return fmi2OK;
}

fmi2Status fmi2SetFMUstate(fmi2Component component, fmi2FMUstate handle) {
    FmuInstance *fmu = fmu_enter(component, "fmi2SetFMUstate", FMU_CALL_ANY_TIME);
    const FmuSnapshot *snapshot = fmu_snapshot(fmu, handle);
    if (snapshot == NULL) {
        return fmi2Error;
    }
    fmu->state = snapshot->state;
    return fmi2OK;
}

fmi2Status fmi2FreeFMUstate(fmi2Component component, fmi2FMUstate *handle) {
    FmuInstance *fmu = fmu_enter(component, "fmi2FreeFMUstate", FMU_CALL_ANY_TIME);
    if (handle == NULL || *handle == NULL) {
        return fmu_opened(fmu);
    }
    if (fmu_snapshot(fmu, *handle) == NULL) {
        return fmi2Error;
    }
    free(*handle);
    *handle = NULL;
    return fmi2OK;
}

fmi2Status fmi2SerializedFMUstateSize(fmi2Component component, fmi2FMUstate handle, size_t *size) {
    if (fmu_snapshot(fmu_enter_with(component, "fmi2SerializedFMUstateSize", size != NULL), handle) == NULL) {
        return fmi2Error;
    }
    *size = fmu_serialized_size();
    return fmi2OK;
}

fmi2Status fmi2SerializeFMUstate(fmi2Component component, fmi2FMUstate handle, fmi2Byte bytes[], size_t size) {
    FmuInstance *fmu = fmu_enter_with(component, "fmi2SerializeFMUstate", bytes != NULL);
    const FmuSnapshot *snapshot = fmu_snapshot(fmu, handle);
    if (snapshot == NULL) {
        return fmi2Error;
    }
    if (size < fmu_serialized_size()) {
        return fmu_fail(fmu, "the state needs %lu bytes, not %lu", (unsigned long)fmu_serialized_size(),
                        (unsigned long)size);
    }
    fmu_serialize(&snapshot->state, (unsigned char *)bytes);
    return fmi2OK;
}

/* Always makes a new state, since the standard does not ask the importer to clear the handle first. */
fmi2Status fmi2DeSerializeFMUstate(fmi2Component component, const fmi2Byte bytes[], size_t size, fmi2FMUstate *handle) {
    FmuInstance *fmu = fmu_enter_with(component, "fmi2DeSerializeFMUstate", bytes != NULL && handle != NULL);
    FmuSnapshot *snapshot = fmu != NULL ? fmu_new_snapshot(fmu) : NULL;
    if (snapshot == NULL) {
        return fmi2Error;
    }
    const char *fault = fmu_deserialize(&snapshot->state, (const unsigned char *)bytes, size);
    if (fault != NULL) {
        fmu_fail(fmu, "%s", fault);
        free(snapshot);
        return fmi2Error;
    }
    *handle = snapshot;
    return fmi2OK;
}

/* Status queries. A step never stays pending and never asks for the run to end, so most have no answer. */

static fmi2Status fmu_answer(fmi2Component component, const char *name, bool known) {
    FmuInstance *fmu = fmu_enter(component, name, FMU_CALL_STATUS);
    if (fmu != NULL && !known) {
        fmu_log(&fmu->log, FMU_LOG_DISCARD, "this status is not available");
        return fmi2Discard;
    }
    return fmu_opened(fmu);
}

fmi2Status fmi2GetStatus(fmi2Component component, const fmi2StatusKind kind, fmi2Status *value) {
    (void)kind, (void)value;
    return fmu_answer(component, "fmi2GetStatus", false);
}

fmi2Status fmi2GetRealStatus(fmi2Component component, const fmi2StatusKind kind, fmi2Real *value) {
    fmi2Status status = fmu_answer(component, "fmi2GetRealStatus", kind == fmi2LastSuccessfulTime && value != NULL);
    if (status == fmi2OK) {
        *value = ((const FmuInstance *)component)->state.time;
    }
    return status;
}

fmi2Status fmi2GetIntegerStatus(fmi2Component component, const fmi2StatusKind kind, fmi2Integer *value) {
    (void)kind, (void)value;
    return fmu_answer(component, "fmi2GetIntegerStatus", false);
}

fmi2Status fmi2GetBooleanStatus(fmi2Component component, const fmi2StatusKind kind, fmi2Boolean *value) {
    fmi2Status status = fmu_answer(component, "fmi2GetBooleanStatus", kind == fmi2Terminated && value != NULL);
    if (status == fmi2OK) {
        *value = fmi2False;
    }
    return status;
}

fmi2Status fmi2GetStringStatus(fmi2Component component, const fmi2StatusKind kind, fmi2String *value) {
    (void)kind, (void)value;
    return fmu_answer(component, "fmi2GetStringStatus", false);
}

/* Capabilities that the model description does not claim */

static fmi2Status fmu_unsupported(fmi2Component component, const char *name) {
    FmuInstance *fmu = fmu_enter(component, name, FMU_CALL_ANY_TIME);
    return fmu != NULL ? fmu_fail(fmu, "this FMU does not support the call") : fmi2Error;
}

fmi2Status fmi2CancelStep(fmi2Component component) {
    return fmu_unsupported(component, "fmi2CancelStep");
}

fmi2Status fmi2SetRealInputDerivatives(fmi2Component component, const fmi2ValueReference references[], size_t count,
                                       const fmi2Integer orders[], const fmi2Real values[]) {
    (void)references, (void)count, (void)orders, (void)values;
    return fmu_unsupported(component, "fmi2SetRealInputDerivatives");
}

fmi2Status fmi2GetRealOutputDerivatives(fmi2Component component, const fmi2ValueReference references[], size_t count,
                                        const fmi2Integer orders[], fmi2Real values[]) {
    (void)references, (void)count, (void)orders, (void)values;
    return fmu_unsupported(component, "fmi2GetRealOutputDerivatives");
}

fmi2Status fmi2GetDirectionalDerivative(fmi2Component component, const fmi2ValueReference unknowns[],
                                        size_t unknown_count, const fmi2ValueReference knowns[], size_t known_count,
                                        const fmi2Real seed[], fmi2Real sensitivity[]) {
    (void)unknowns, (void)unknown_count, (void)knowns, (void)known_count, (void)seed, (void)sensitivity;
    return fmu_unsupported(component, "fmi2GetDirectionalDerivative");
}

#endif
