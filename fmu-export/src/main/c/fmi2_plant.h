/* The FMI 2 co-simulation functions of a small plant whose variables are all real, and are its whole state.
 * Before it includes this file, the plant's one source file defines
 *     FMI2_FUNCTION_PREFIX,
 *     VARIABLE_COUNT, and static const double START[VARIABLE_COUNT], by value reference,
 *     static void advance(double *variables, double seconds).
 * States can be saved and restored, but not serialised. The order of the calls is not checked. */
#include "fmi2_interface.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    double value[VARIABLE_COUNT];
} Plant;

fmi2Status fmi2DoStep(fmi2Component c, fmi2Real time, fmi2Real step, fmi2Boolean no_rollback) {
    (void)time, (void)no_rollback;
    advance(((Plant *)c)->value, step);
    return fmi2OK;
}

/* Life cycle */

const char *fmi2GetVersion(void) { return fmi2Version; }

const char *fmi2GetTypesPlatform(void) { return fmi2TypesPlatform; }

fmi2Status fmi2Reset(fmi2Component c) {
    memcpy(c, START, sizeof(Plant));
    return fmi2OK;
}

fmi2Component fmi2Instantiate(fmi2String name, fmi2Type type, fmi2String guid, fmi2String resources,
                              const fmi2CallbackFunctions *callbacks, fmi2Boolean visible, fmi2Boolean logging) {
    (void)name, (void)guid, (void)resources, (void)callbacks, (void)visible, (void)logging;
    Plant *plant = type == fmi2CoSimulation ? malloc(sizeof *plant) : NULL;
    if (plant) {
        fmi2Reset(plant);
    }
    return plant;
}

void fmi2FreeInstance(fmi2Component c) { free(c); }

static fmi2Status status(int sound) { return sound ? fmi2OK : fmi2Error; }

fmi2Status fmi2SetDebugLogging(fmi2Component c, fmi2Boolean on, size_t count, const fmi2String categories[]) {
    (void)on, (void)count, (void)categories;
    return status(c != NULL);
}

fmi2Status fmi2SetupExperiment(fmi2Component c, fmi2Boolean has_tolerance, fmi2Real tolerance, fmi2Real start,
                               fmi2Boolean has_stop, fmi2Real stop) {
    (void)has_tolerance, (void)tolerance, (void)start, (void)has_stop, (void)stop;
    return status(c != NULL);
}

fmi2Status fmi2EnterInitializationMode(fmi2Component c) { return status(c != NULL); }

fmi2Status fmi2ExitInitializationMode(fmi2Component c) { return status(c != NULL); }

fmi2Status fmi2Terminate(fmi2Component c) { return status(c != NULL); }

/* Variables, which are all real */

fmi2Status fmi2GetReal(fmi2Component c, const fmi2ValueReference references[], size_t count, fmi2Real values[]) {
    size_t done = 0;
    for (; done < count && references[done] < VARIABLE_COUNT; done++) {
        values[done] = ((Plant *)c)->value[references[done]];
    }
    return status(done == count);
}

fmi2Status fmi2SetReal(fmi2Component c, const fmi2ValueReference references[], size_t count, const fmi2Real values[]) {
    size_t done = 0;
    for (; done < count && references[done] < VARIABLE_COUNT; done++) {
        ((Plant *)c)->value[references[done]] = values[done];
    }
    return status(done == count);
}

static fmi2Status none(fmi2Component c, const fmi2ValueReference references[], size_t count, const void *values) {
    (void)references, (void)values;
    return status(c && count == 0);
}

fmi2Status fmi2GetInteger(fmi2Component c, const fmi2ValueReference r[], size_t count, fmi2Integer values[]) {
    return none(c, r, count, values);
}

fmi2Status fmi2SetInteger(fmi2Component c, const fmi2ValueReference r[], size_t count, const fmi2Integer values[]) {
    return none(c, r, count, values);
}

fmi2Status fmi2GetBoolean(fmi2Component c, const fmi2ValueReference r[], size_t count, fmi2Boolean values[]) {
    return none(c, r, count, values);
}

fmi2Status fmi2SetBoolean(fmi2Component c, const fmi2ValueReference r[], size_t count, const fmi2Boolean values[]) {
    return none(c, r, count, values);
}

fmi2Status fmi2GetString(fmi2Component c, const fmi2ValueReference r[], size_t count, fmi2String values[]) {
    return none(c, r, count, values);
}

fmi2Status fmi2SetString(fmi2Component c, const fmi2ValueReference r[], size_t count, const fmi2String values[]) {
    return none(c, r, count, values);
}

/* Saved states, which RESTART needs */

fmi2Status fmi2GetFMUstate(fmi2Component c, fmi2FMUstate *state) {
    Plant *copy = *state ? *state : malloc(sizeof *copy);
    if (copy) {
        *copy = *(Plant *)c;
    }
    *state = copy;
    return status(copy != NULL);
}

fmi2Status fmi2SetFMUstate(fmi2Component c, fmi2FMUstate state) {
    *(Plant *)c = *(Plant *)state;
    return fmi2OK;
}

fmi2Status fmi2FreeFMUstate(fmi2Component c, fmi2FMUstate *state) {
    free(*state);
    *state = NULL;
    return status(c != NULL);
}

/* What such a plant does not offer */

static fmi2Status refuse(fmi2Component c, ...) { return none(c, NULL, 1, NULL); }

fmi2Status fmi2SerializedFMUstateSize(fmi2Component c, fmi2FMUstate s, size_t *n) { return refuse(c, s, n); }

fmi2Status fmi2SerializeFMUstate(fmi2Component c, fmi2FMUstate s, fmi2Byte b[], size_t n) { return refuse(c, s, b, n); }

fmi2Status fmi2DeSerializeFMUstate(fmi2Component c, const fmi2Byte b[], size_t n, fmi2FMUstate *s) {
    return refuse(c, b, n, s);
}

fmi2Status fmi2GetDirectionalDerivative(fmi2Component c, const fmi2ValueReference y[], size_t ny,
                                        const fmi2ValueReference x[], size_t nx, const fmi2Real dx[], fmi2Real dy[]) {
    return refuse(c, y, ny, x, nx, dx, dy);
}

fmi2Status fmi2SetRealInputDerivatives(fmi2Component c, const fmi2ValueReference r[], size_t n,
                                       const fmi2Integer orders[], const fmi2Real values[]) {
    return refuse(c, r, n, orders, values);
}

fmi2Status fmi2GetRealOutputDerivatives(fmi2Component c, const fmi2ValueReference r[], size_t n,
                                        const fmi2Integer orders[], fmi2Real values[]) {
    return refuse(c, r, n, orders, values);
}

fmi2Status fmi2CancelStep(fmi2Component c) { return refuse(c); }

fmi2Status fmi2GetStatus(fmi2Component c, fmi2StatusKind k, fmi2Status *v) { return refuse(c, k, v); }

fmi2Status fmi2GetRealStatus(fmi2Component c, fmi2StatusKind k, fmi2Real *v) { return refuse(c, k, v); }

fmi2Status fmi2GetIntegerStatus(fmi2Component c, fmi2StatusKind k, fmi2Integer *v) { return refuse(c, k, v); }

fmi2Status fmi2GetBooleanStatus(fmi2Component c, fmi2StatusKind k, fmi2Boolean *v) { return refuse(c, k, v); }

fmi2Status fmi2GetStringStatus(fmi2Component c, fmi2StatusKind k, fmi2String *v) { return refuse(c, k, v); }
