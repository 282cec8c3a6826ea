/*
 * The functions of FMI 3 that a co-simulation uses; the rest of the 75 are in fmi3_absent.h. fmu_instance.h says how
 * they are used.
 *
 * event mode  early return  a firing inside a step
 * no          no            is made, and shows at the step's end
 * no          yes           is made, and ends the step
 * yes         no            is made, and shows in the event that the step asks for at its end
 * yes         yes           ends the step, and is made in the event that the step asks for
 */
#ifndef FMI3_LAYER_H
#define FMI3_LAYER_H

#include "fmi3_interface.h"
#include "fmu_snapshot.h"

static fmi3Status fmi3_status(bool succeeded) {
    return succeeded ? fmi3OK : fmi3Error;
}

/* The log. Nothing is ever discarded, so that category is left out. */

enum { FMI3_CATEGORIES = FMU_LOG_DISCARD };

static void fmi3_deliver(const FmuLog *log, FmuCategory category, const char *message) {
    fmi3LogMessageCallback logger = (fmi3LogMessageCallback)log->callback;
    logger(log->environment, fmi3_status(category != FMU_LOG_ERROR), fmu_category_names[category], message);
}

static FmuLog fmi3_log(const char *call, bool on, fmi3InstanceEnvironment environment, fmi3LogMessageCallback logger) {
    return (FmuLog){.deliver = fmi3_deliver, .doubled = "#", .callback = (FmuCallback)logger,
                    .environment = environment, .enabled = {on, on}, .call = call};
}

fmi3Status fmi3SetDebugLogging(fmi3Instance instance, fmi3Boolean on, size_t count, const fmi3String names[]) {
    FmuInstance *fmu = fmu_enter_with(instance, "fmi3SetDebugLogging", FMU_CALL_ANY_TIME, count == 0 || names != NULL);
    bool ok = fmu != NULL;
    for (size_t i = 0; ok && i < (count > 0 ? count : (size_t)FMI3_CATEGORIES); i++) {
        ok = fmu_switch_category(fmu, count > 0 ? names[i] : fmu_category_names[i], FMI3_CATEGORIES, on);
    }
    return fmi3_status(ok);
}

/* Life cycle */

const char *fmi3GetVersion(void) {
    return fmi3Version;
}

fmi3Instance fmi3InstantiateCoSimulation(fmi3String name, fmi3String token, fmi3String resources, fmi3Boolean visible,
                                         fmi3Boolean logging, fmi3Boolean event_mode, fmi3Boolean early_return,
                                         const fmi3ValueReference intermediates[], size_t intermediate_count,
                                         fmi3InstanceEnvironment environment, fmi3LogMessageCallback logger,
                                         fmi3IntermediateUpdateCallback update) {
    (void)resources, (void)visible, (void)intermediates, (void)intermediate_count, (void)update;
    FmuLog log = fmi3_log("fmi3InstantiateCoSimulation", logging, environment, logger);
    FmuInstance *fmu = fmu_instantiate(log, name, token, true);
    if (fmu != NULL) {
        fmu->state.event_mode = event_mode;
        fmu->early_return = early_return;
    }
    return fmu;
}

void fmi3FreeInstance(fmi3Instance instance) {
    free(instance);
}

fmi3Status fmi3EnterInitializationMode(fmi3Instance instance, fmi3Boolean has_tolerance, fmi3Float64 tolerance,
                                       fmi3Float64 start, fmi3Boolean has_stop, fmi3Float64 stop) {
    (void)has_tolerance, (void)tolerance;
    FmuInstance *fmu = fmu_enter(instance, "fmi3EnterInitializationMode", FMU_CALL_SET_UP);
    return fmi3_status(fmu_set_up(fmu, start, has_stop, stop) && fmu_change_mode(fmu, FMU_INITIALIZING));
}

fmi3Status fmi3ExitInitializationMode(fmi3Instance instance) {
    return fmi3_status(fmu_start(fmu_enter(instance, "fmi3ExitInitializationMode", FMU_CALL_START)));
}

fmi3Status fmi3Terminate(fmi3Instance instance) {
    return fmi3_status(fmu_change_mode(fmu_enter(instance, "fmi3Terminate", FMU_CALL_TERMINATE), FMU_TERMINATED));
}

fmi3Status fmi3Reset(fmi3Instance instance) {
    return fmi3_status(fmu_reset(fmu_enter(instance, "fmi3Reset", FMU_CALL_ANY_TIME)));
}

/* Steps and events */

static bool fmi3_step_to_event(FmuInstance *fmu, double time, double step) {
    Net *net = &fmu->state.net;
    if (net_awaits_event(net)) {
        return fmu_fail(fmu, "the last step asked for an event; call fmi3EnterEventMode and fmi3UpdateDiscreteStates");
    }
    return fmu_check(fmu, net_step_to_event(net, time, step, fmu->early_return, fmu_listener(fmu), &fmu->state.time));
}

/* Handles the event itself. One at the very start does not end the step, so that every step gets somewhere. */
static bool fmi3_step_through_event(FmuInstance *fmu, double time, double step) {
    bool changed;
    do {
        if (!fmi3_step_to_event(fmu, time, step) ||
            !fmu_check(fmu, net_handle_event(&fmu->state.net, fmu_listener(fmu), &changed))) {
            return false;
        }
    } while (fmu->state.time == time && time + step > time);
    return true;
}

fmi3Status fmi3DoStep(fmi3Instance instance, fmi3Float64 time, fmi3Float64 step, fmi3Boolean no_rollback,
                      fmi3Boolean *event, fmi3Boolean *terminate, fmi3Boolean *early, fmi3Float64 *reached) {
    (void)no_rollback;
    FmuInstance *fmu = fmu_enter_with(instance, "fmi3DoStep", FMU_CALL_STEP, event && terminate && early && reached);
    if (!fmu_accept_step(fmu, time, step)) {
        return fmi3Error;
    }
    bool ok = fmu->state.event_mode ? fmi3_step_to_event(fmu, time, step)
              : fmu->early_return   ? fmi3_step_through_event(fmu, time, step)
                                    : fmu_whole_step(fmu, time, step);
    *event = ok && net_awaits_event(&fmu->state.net);
    *terminate = false;
    *early = ok && fmu->state.time < time + step;
    *reached = fmu->state.time;
    return fmi3_status(ok);
}

fmi3Status fmi3EnterEventMode(fmi3Instance instance) {
    FmuInstance *fmu = fmu_enter(instance, "fmi3EnterEventMode", FMU_CALL_STEP);
    if (fmu != NULL && !fmu->state.event_mode) {
        return fmi3_status(fmu_fail(fmu, "not allowed, as the instance was made without eventModeUsed"));
    }
    return fmi3_status(fmu_change_mode(fmu, FMU_IN_EVENT));
}

/* The model description does not claim it, and then the standard has it ignored. */
fmi3Status fmi3EvaluateDiscreteStates(fmi3Instance instance) {
    return fmi3_status(fmu_enter(instance, "fmi3EvaluateDiscreteStates", FMU_CALL_EVENT) != NULL);
}

/* Asks for another round whenever an output has changed, so that the importer passes it on within the event. */
fmi3Status fmi3UpdateDiscreteStates(fmi3Instance instance, fmi3Boolean *again, fmi3Boolean *terminate,
                                    fmi3Boolean *nominals_changed, fmi3Boolean *states_changed, fmi3Boolean *has_next,
                                    fmi3Float64 *next) {
    FmuInstance *fmu = fmu_enter_with(instance, "fmi3UpdateDiscreteStates", FMU_CALL_EVENT,
                                      again && terminate && nominals_changed && states_changed && has_next && next);
    bool changed;
    if (fmu == NULL || !fmu_check(fmu, net_handle_event(&fmu->state.net, fmu_listener(fmu), &changed))) {
        return fmi3Error;
    }
    double time = net_next_event_time(&fmu->state.net);
    *again = changed;
    *terminate = *nominals_changed = *states_changed = false;
    *has_next = time < HUGE_VAL;
    *next = *has_next ? time : 0;
    return fmi3OK;
}

fmi3Status fmi3EnterStepMode(fmi3Instance instance) {
    return fmi3_status(fmu_change_mode(fmu_enter(instance, "fmi3EnterStepMode", FMU_CALL_EVENT), FMU_STEPPING));
}

/* Variables. Time follows the model's own, which so have the same value references as in FMI 2. */

#define FMI3_TIME ((fmi3ValueReference)NET_VARIABLE_COUNT)

/* All variables are scalars, so the number of values must be the number of references. */
static FmuInstance *fmi3_open(fmi3Instance instance, const char *name, FmuCall call,
                              const fmi3ValueReference references[], size_t count, bool has_values, size_t size) {
    FmuInstance *fmu = fmu_enter_with(instance, name, call, count == 0 || (references != NULL && has_values));
    if (fmu != NULL && size != count) {
        fmu_fail(fmu, "%lu value references need as many values, not %lu", (unsigned long)count, (unsigned long)size);
        return NULL;
    }
    return fmu;
}

static bool fmi3_get_real(FmuInstance *fmu, fmi3ValueReference reference, double *value) {
    *value = fmu->state.time;
    return reference == FMI3_TIME || fmu_get(fmu, reference, NET_REAL, value);
}

fmi3Status fmi3GetFloat64(fmi3Instance instance, const fmi3ValueReference references[], size_t count,
                          fmi3Float64 values[], size_t size) {
    FmuInstance *fmu =
        fmi3_open(instance, "fmi3GetFloat64", FMU_CALL_ANY_TIME, references, count, values != NULL, size);
    bool ok = fmu != NULL;
    for (size_t i = 0; ok && i < count; i++) {
        double value;
        ok = fmi3_get_real(fmu, references[i], &value);
        values[i] = value;
    }
    return fmi3_status(ok);
}

fmi3Status fmi3GetInt32(fmi3Instance instance, const fmi3ValueReference references[], size_t count, fmi3Int32 values[],
                        size_t size) {
    FmuInstance *fmu = fmi3_open(instance, "fmi3GetInt32", FMU_CALL_ANY_TIME, references, count, values != NULL, size);
    bool ok = fmu != NULL;
    for (size_t i = 0; ok && i < count; i++) {
        double value;
        ok = fmu_get(fmu, references[i], NET_INTEGER, &value);
        values[i] = (fmi3Int32)value;
    }
    return fmi3_status(ok);
}

fmi3Status fmi3GetBoolean(fmi3Instance instance, const fmi3ValueReference references[], size_t count,
                          fmi3Boolean values[], size_t size) {
    FmuInstance *fmu =
        fmi3_open(instance, "fmi3GetBoolean", FMU_CALL_ANY_TIME, references, count, values != NULL, size);
    bool ok = fmu != NULL;
    for (size_t i = 0; ok && i < count; i++) {
        double value;
        ok = fmu_get(fmu, references[i], NET_BOOLEAN, &value);
        values[i] = value != 0;
    }
    return fmi3_status(ok);
}

fmi3Status fmi3SetFloat64(fmi3Instance instance, const fmi3ValueReference references[], size_t count,
                          const fmi3Float64 values[], size_t size) {
    FmuInstance *fmu = fmi3_open(instance, "fmi3SetFloat64", FMU_CALL_SET, references, count, values != NULL, size);
    bool ok = fmu != NULL;
    for (size_t i = 0; ok && i < count; i++) {
        ok = references[i] == FMI3_TIME ? fmu_fail(fmu, "time cannot be set; it moves with the steps")
                                        : fmu_set(fmu, references[i], NET_REAL, values[i]);
    }
    return fmi3_status(ok);
}

fmi3Status fmi3SetInt32(fmi3Instance instance, const fmi3ValueReference references[], size_t count,
                        const fmi3Int32 values[], size_t size) {
    FmuInstance *fmu = fmi3_open(instance, "fmi3SetInt32", FMU_CALL_SET, references, count, values != NULL, size);
    bool ok = fmu != NULL;
    for (size_t i = 0; ok && i < count; i++) {
        ok = fmu_set(fmu, references[i], NET_INTEGER, values[i]);
    }
    return fmi3_status(ok);
}

fmi3Status fmi3SetBoolean(fmi3Instance instance, const fmi3ValueReference references[], size_t count,
                          const fmi3Boolean values[], size_t size) {
    FmuInstance *fmu = fmi3_open(instance, "fmi3SetBoolean", FMU_CALL_SET, references, count, values != NULL, size);
    bool ok = fmu != NULL;
    for (size_t i = 0; ok && i < count; i++) {
        ok = fmu_set(fmu, references[i], NET_BOOLEAN, values[i]);
    }
    return fmi3_status(ok);
}

/* Saved states */

fmi3Status fmi3GetFMUState(fmi3Instance instance, fmi3FMUState *handle) {
    return fmi3_status(fmu_save(instance, "fmi3GetFMUState", handle));
}

fmi3Status fmi3SetFMUState(fmi3Instance instance, fmi3FMUState handle) {
    return fmi3_status(fmu_restore(instance, "fmi3SetFMUState", handle));
}

fmi3Status fmi3FreeFMUState(fmi3Instance instance, fmi3FMUState *handle) {
    return fmi3_status(fmu_free_snapshot(instance, "fmi3FreeFMUState", handle));
}

fmi3Status fmi3SerializedFMUStateSize(fmi3Instance instance, fmi3FMUState handle, size_t *size) {
    return fmi3_status(fmu_snapshot_size(instance, "fmi3SerializedFMUStateSize", handle, size));
}

fmi3Status fmi3SerializeFMUState(fmi3Instance instance, fmi3FMUState handle, fmi3Byte bytes[], size_t size) {
    return fmi3_status(fmu_write_snapshot(instance, "fmi3SerializeFMUState", handle, bytes, size));
}

fmi3Status fmi3DeserializeFMUState(fmi3Instance instance, const fmi3Byte bytes[], size_t size, fmi3FMUState *handle) {
    return fmi3_status(fmu_read_snapshot(instance, "fmi3DeserializeFMUState", bytes, size, handle));
}

#include "fmi3_absent.h"

#endif
