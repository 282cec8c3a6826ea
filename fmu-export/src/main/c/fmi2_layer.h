/* The 34 functions of FMI 2 co-simulation. fmu_instance.h says how they are used. */
#ifndef FMI2_LAYER_H
#define FMI2_LAYER_H

#include "fmi2_interface.h"
#include "fmu_snapshot.h"

static fmi2Status fmi2_status(bool succeeded) {
    return succeeded ? fmi2OK : fmi2Error;
}

/* The log */

static void fmi2_deliver(const FmuLog *log, FmuCategory category, const char *message) {
    static const fmi2Status statuses[FMU_LOG_COUNT] = {fmi2OK, fmi2Error, fmi2Discard};
    fmi2CallbackLogger logger = (fmi2CallbackLogger)log->callback;
    logger(log->environment, log->name, statuses[category], fmu_category_names[category], message);
}

/* Errors are not debug output: they are logged unless the importer switches their category off by name. */
static void fmi2_switch_all(FmuLog *log, bool on) {
    log->enabled[FMU_LOG_EVENTS] = on;
    log->enabled[FMU_LOG_DISCARD] = on;
    log->enabled[FMU_LOG_ERROR] = true;
}

fmi2Status fmi2SetDebugLogging(fmi2Component component, fmi2Boolean on, size_t count, const fmi2String names[]) {
    FmuInstance *fmu = fmu_enter_with(component, "fmi2SetDebugLogging", FMU_CALL_ANY_TIME, count == 0 || names != NULL);
    bool ok = fmu != NULL;
    /* A list that is switched on is all that is wanted; one that is switched off leaves the others as they are. */
    if (ok && (count == 0 || on)) {
        fmi2_switch_all(&fmu->log, count == 0 && on);
    }
    for (size_t i = 0; ok && i < count; i++) {
        if (names[i] != NULL && strcmp(names[i], "logAll") == 0) {
            fmi2_switch_all(&fmu->log, on != fmi2False);
        } else {
            ok = fmu_switch_category(fmu, names[i], FMU_LOG_COUNT, on != fmi2False);
        }
    }
    return fmi2_status(ok);
}

/* Life cycle */

const char *fmi2GetTypesPlatform(void) {
    return fmi2TypesPlatform;
}

const char *fmi2GetVersion(void) {
    return fmi2Version;
}

fmi2Component fmi2Instantiate(fmi2String name, fmi2Type type, fmi2String guid, fmi2String resources,
                              const fmi2CallbackFunctions *callbacks, fmi2Boolean visible, fmi2Boolean logging) {
    (void)resources, (void)visible;
    /* The importer reads a message as a printf format in which # cites a variable. */
    FmuLog log = {.deliver = fmi2_deliver, .doubled = "%#", .call = "fmi2Instantiate"};
    if (callbacks != NULL) {
        log.callback = (FmuCallback)callbacks->logger;
        log.environment = callbacks->componentEnvironment;
    }
    fmi2_switch_all(&log, logging != fmi2False);
    return fmu_instantiate(log, name, guid, type == fmi2CoSimulation);
}

void fmi2FreeInstance(fmi2Component component) {
    free(component);
}

fmi2Status fmi2SetupExperiment(fmi2Component component, fmi2Boolean has_tolerance, fmi2Real tolerance, fmi2Real start,
                               fmi2Boolean has_stop, fmi2Real stop) {
    (void)has_tolerance, (void)tolerance;
    FmuInstance *fmu = fmu_enter(component, "fmi2SetupExperiment", FMU_CALL_SET_UP);
    return fmi2_status(fmu_set_up(fmu, start, has_stop != fmi2False, stop));
}

fmi2Status fmi2EnterInitializationMode(fmi2Component component) {
    FmuInstance *fmu = fmu_enter(component, "fmi2EnterInitializationMode", FMU_CALL_SET_UP);
    return fmi2_status(fmu_change_mode(fmu, FMU_INITIALIZING));
}

fmi2Status fmi2ExitInitializationMode(fmi2Component component) {
    return fmi2_status(fmu_start(fmu_enter(component, "fmi2ExitInitializationMode", FMU_CALL_START)));
}

fmi2Status fmi2DoStep(fmi2Component component, fmi2Real time, fmi2Real step, fmi2Boolean no_rollback) {
    (void)no_rollback;
    FmuInstance *fmu = fmu_enter(component, "fmi2DoStep", FMU_CALL_STEP);
    return fmi2_status(fmu_accept_step(fmu, time, step) && fmu_whole_step(fmu, time, step));
}

fmi2Status fmi2Terminate(fmi2Component component) {
    return fmi2_status(fmu_change_mode(fmu_enter(component, "fmi2Terminate", FMU_CALL_TERMINATE), FMU_TERMINATED));
}

fmi2Status fmi2Reset(fmi2Component component) {
    return fmi2_status(fmu_reset(fmu_enter(component, "fmi2Reset", FMU_CALL_ANY_TIME)));
}

/* Variables */

static FmuInstance *fmi2_open(fmi2Component component, const char *name, FmuCall call,
                              const fmi2ValueReference references[], size_t count, bool has_values) {
    return fmu_enter_with(component, name, call, count == 0 || (references != NULL && has_values));
}

fmi2Status fmi2GetReal(fmi2Component component, const fmi2ValueReference references[], size_t count,
                       fmi2Real values[]) {
    FmuInstance *fmu = fmi2_open(component, "fmi2GetReal", FMU_CALL_ANY_TIME, references, count, values != NULL);
    bool ok = fmu != NULL;
    for (size_t i = 0; ok && i < count; i++) {
        double value;
        ok = fmu_get(fmu, references[i], NET_REAL, &value);
        values[i] = value;
    }
    return fmi2_status(ok);
}

fmi2Status fmi2GetInteger(fmi2Component component, const fmi2ValueReference references[], size_t count,
                          fmi2Integer values[]) {
    FmuInstance *fmu = fmi2_open(component, "fmi2GetInteger", FMU_CALL_ANY_TIME, references, count, values != NULL);
    bool ok = fmu != NULL;
    for (size_t i = 0; ok && i < count; i++) {
        double value;
        ok = fmu_get(fmu, references[i], NET_INTEGER, &value);
        values[i] = (fmi2Integer)value;
    }
    return fmi2_status(ok);
}

fmi2Status fmi2GetBoolean(fmi2Component component, const fmi2ValueReference references[], size_t count,
                          fmi2Boolean values[]) {
    FmuInstance *fmu = fmi2_open(component, "fmi2GetBoolean", FMU_CALL_ANY_TIME, references, count, values != NULL);
    bool ok = fmu != NULL;
    for (size_t i = 0; ok && i < count; i++) {
        double value;
        ok = fmu_get(fmu, references[i], NET_BOOLEAN, &value);
        values[i] = value != 0;
    }
    return fmi2_status(ok);
}

fmi2Status fmi2GetString(fmi2Component component, const fmi2ValueReference references[], size_t count,
                         fmi2String values[]) {
    FmuInstance *fmu = fmi2_open(component, "fmi2GetString", FMU_CALL_ANY_TIME, references, count, values != NULL);
    return fmi2_status(fmu != NULL && (count == 0 || fmu_has_variable(fmu, references[0], FMU_OTHER_TYPE)));
}

fmi2Status fmi2SetReal(fmi2Component component, const fmi2ValueReference references[], size_t count,
                       const fmi2Real values[]) {
    FmuInstance *fmu = fmi2_open(component, "fmi2SetReal", FMU_CALL_SET, references, count, values != NULL);
    bool ok = fmu != NULL;
    for (size_t i = 0; ok && i < count; i++) {
        ok = fmu_set(fmu, references[i], NET_REAL, values[i]);
    }
    return fmi2_status(ok);
}

fmi2Status fmi2SetInteger(fmi2Component component, const fmi2ValueReference references[], size_t count,
                          const fmi2Integer values[]) {
    FmuInstance *fmu = fmi2_open(component, "fmi2SetInteger", FMU_CALL_SET, references, count, values != NULL);
    bool ok = fmu != NULL;
    for (size_t i = 0; ok && i < count; i++) {
        ok = fmu_set(fmu, references[i], NET_INTEGER, values[i]);
    }
    return fmi2_status(ok);
}

fmi2Status fmi2SetBoolean(fmi2Component component, const fmi2ValueReference references[], size_t count,
                          const fmi2Boolean values[]) {
    FmuInstance *fmu = fmi2_open(component, "fmi2SetBoolean", FMU_CALL_SET, references, count, values != NULL);
    bool ok = fmu != NULL;
    for (size_t i = 0; ok && i < count; i++) {
        ok = fmu_set(fmu, references[i], NET_BOOLEAN, values[i] != fmi2False);
    }
    return fmi2_status(ok);
}

fmi2Status fmi2SetString(fmi2Component component, const fmi2ValueReference references[], size_t count,
                         const fmi2String values[]) {
    FmuInstance *fmu = fmi2_open(component, "fmi2SetString", FMU_CALL_SET, references, count, values != NULL);
    return fmi2_status(fmu != NULL && (count == 0 || fmu_has_variable(fmu, references[0], FMU_OTHER_TYPE)));
}

/* Saved states */

fmi2Status fmi2GetFMUstate(fmi2Component component, fmi2FMUstate *handle) {
    return fmi2_status(fmu_save(component, "fmi2GetFMUstate", handle));
}

fmi2Status fmi2SetFMUstate(fmi2Component component, fmi2FMUstate handle) {
    return fmi2_status(fmu_restore(component, "fmi2SetFMUstate", handle));
}

fmi2Status fmi2FreeFMUstate(fmi2Component component, fmi2FMUstate *handle) {
    return fmi2_status(fmu_free_snapshot(component, "fmi2FreeFMUstate", handle));
}

fmi2Status fmi2SerializedFMUstateSize(fmi2Component component, fmi2FMUstate handle, size_t *size) {
    return fmi2_status(fmu_snapshot_size(component, "fmi2SerializedFMUstateSize", handle, size));
}

fmi2Status fmi2SerializeFMUstate(fmi2Component component, fmi2FMUstate handle, fmi2Byte bytes[], size_t size) {
    return fmi2_status(fmu_write_snapshot(component, "fmi2SerializeFMUstate", handle, bytes, size));
}

fmi2Status fmi2DeSerializeFMUstate(fmi2Component component, const fmi2Byte bytes[], size_t size, fmi2FMUstate *handle) {
    return fmi2_status(fmu_read_snapshot(component, "fmi2DeSerializeFMUstate", bytes, size, handle));
}

/* Status queries. A step never stays pending and never asks for the run to end, so most have no answer. */

static fmi2Status fmi2_answer(fmi2Component component, const char *name, bool known) {
    FmuInstance *fmu = fmu_enter(component, name, FMU_CALL_STATUS);
    if (fmu != NULL && !known) {
        fmu_log(&fmu->log, FMU_LOG_DISCARD, "this status is not available");
        return fmi2Discard;
    }
    return fmi2_status(fmu != NULL);
}

fmi2Status fmi2GetStatus(fmi2Component component, const fmi2StatusKind kind, fmi2Status *value) {
    (void)kind, (void)value;
    return fmi2_answer(component, "fmi2GetStatus", false);
}

fmi2Status fmi2GetRealStatus(fmi2Component component, const fmi2StatusKind kind, fmi2Real *value) {
    fmi2Status status = fmi2_answer(component, "fmi2GetRealStatus", kind == fmi2LastSuccessfulTime && value != NULL);
    if (status == fmi2OK) {
        *value = ((const FmuInstance *)component)->state.time;
    }
    return status;
}

fmi2Status fmi2GetIntegerStatus(fmi2Component component, const fmi2StatusKind kind, fmi2Integer *value) {
    (void)kind, (void)value;
    return fmi2_answer(component, "fmi2GetIntegerStatus", false);
}

fmi2Status fmi2GetBooleanStatus(fmi2Component component, const fmi2StatusKind kind, fmi2Boolean *value) {
    fmi2Status status = fmi2_answer(component, "fmi2GetBooleanStatus", kind == fmi2Terminated && value != NULL);
    if (status == fmi2OK) {
        *value = fmi2False;
    }
    return status;
}

fmi2Status fmi2GetStringStatus(fmi2Component component, const fmi2StatusKind kind, fmi2String *value) {
    (void)kind, (void)value;
    return fmi2_answer(component, "fmi2GetStringStatus", false);
}

/* Capabilities that the model description does not claim */

fmi2Status fmi2CancelStep(fmi2Component component) {
    return fmi2_status(fmu_unsupported(component, "fmi2CancelStep"));
}

fmi2Status fmi2SetRealInputDerivatives(fmi2Component component, const fmi2ValueReference references[], size_t count,
                                       const fmi2Integer orders[], const fmi2Real values[]) {
    (void)references, (void)count, (void)orders, (void)values;
    return fmi2_status(fmu_unsupported(component, "fmi2SetRealInputDerivatives"));
}

fmi2Status fmi2GetRealOutputDerivatives(fmi2Component component, const fmi2ValueReference references[], size_t count,
                                        const fmi2Integer orders[], fmi2Real values[]) {
    (void)references, (void)count, (void)orders, (void)values;
    return fmi2_status(fmu_unsupported(component, "fmi2GetRealOutputDerivatives"));
}

fmi2Status fmi2GetDirectionalDerivative(fmi2Component component, const fmi2ValueReference unknowns[],
                                        size_t unknown_count, const fmi2ValueReference knowns[], size_t known_count,
                                        const fmi2Real seed[], fmi2Real sensitivity[]) {
    (void)unknowns, (void)unknown_count, (void)knowns, (void)known_count, (void)seed, (void)sensitivity;
    return fmi2_status(fmu_unsupported(component, "fmi2GetDirectionalDerivative"));
}

#endif
