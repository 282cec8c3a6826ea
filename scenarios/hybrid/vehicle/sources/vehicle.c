/* The FMI 2 co-simulation interface of the vehicle. This is the one file to compile; all but the FMI functions is
 * static, so that it links beside other models. After an error, only reading, reset, restore and free are allowed. */
#define FMI2_FUNCTION_PREFIX vehicle_
#include "fmi2_interface.h"

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "physics.c"
#include "settings.h"

static const char GUID[] = "{6f1c0b52-93d4-4e7a-b1a8-5c2e70d9a341}";
static const double LONGEST_STEP = 1e6;

typedef enum { INSTANTIATED = 1, INITIALIZING = 2, STEPPING = 4, TERMINATED = 8, FAILED = 16 } Stage;
typedef enum { REAL, INTEGER, BOOLEAN } Type;

typedef struct {
    Stage stage;
    double time;
    Vehicle vehicle;
} State;

typedef struct {
    State state;
    fmi2CallbackLogger logger;
    fmi2ComponentEnvironment environment;
    char name[];
} Instance;

/* The message serves as a format, so it must hold no percent sign. */
static fmi2Status fail(Instance *self, const char *message) {
    if (self) {
        self->state.stage = FAILED;
        if (self->logger) {
            self->logger(self->environment, self->name, fmi2Error, "logStatusError", message);
        }
    }
    return fmi2Error;
}

static int allowed(Instance *self, int stages, const char *function) {
    char message[100];
    if (self && (self->state.stage & stages)) {
        return 1;
    }
    snprintf(message, sizeof message, "%s is not allowed in this state", function);
    fail(self, message);
    return 0;
}

static fmi2Status move(Instance *self, int from, Stage to, const char *function) {
    if (!allowed(self, from, function)) {
        return fmi2Error;
    }
    self->state.stage = to;
    return fmi2OK;
}

/* Life cycle */

const char *fmi2GetVersion(void) { return fmi2Version; }

const char *fmi2GetTypesPlatform(void) { return fmi2TypesPlatform; }

fmi2Status fmi2Reset(fmi2Component c) {
    if (!c) {
        return fmi2Error;
    }
    State *state = &((Instance *)c)->state;
    state->stage = INSTANTIATED;
    state->time = 0;
    for (int i = 0; i < FIRST_OUTPUT; i++) {
        state->vehicle.value[i] = SETTINGS[i].start;
    }
    vehicle_start(&state->vehicle);
    return fmi2OK;
}

fmi2Component fmi2Instantiate(fmi2String name, fmi2Type type, fmi2String guid, fmi2String resources,
                              const fmi2CallbackFunctions *callbacks, fmi2Boolean visible, fmi2Boolean logging) {
    (void)resources, (void)visible, (void)logging;
    name = name ? name : "";
    Instance *self = calloc(1, sizeof *self + strlen(name) + 1);
    if (!self) {
        return NULL;
    }
    strcpy(self->name, name);
    if (callbacks) {
        self->logger = callbacks->logger;
        self->environment = callbacks->componentEnvironment;
    }
    if (type != fmi2CoSimulation || !guid || strcmp(guid, GUID) != 0) {
        fail(self, "this binary is for co-simulation only, and for the GUID of its own model description");
        free(self);
        return NULL;
    }
    fmi2Reset(self);
    return self;
}

void fmi2FreeInstance(fmi2Component c) { free(c); }

/* Errors are all that the vehicle logs, and it always logs them. */
fmi2Status fmi2SetDebugLogging(fmi2Component c, fmi2Boolean on, size_t count, const fmi2String categories[]) {
    (void)on, (void)count, (void)categories;
    return c ? fmi2OK : fmi2Error;
}

fmi2Status fmi2SetupExperiment(fmi2Component c, fmi2Boolean has_tolerance, fmi2Real tolerance, fmi2Real start,
                               fmi2Boolean has_stop, fmi2Real stop) {
    (void)has_tolerance, (void)tolerance, (void)has_stop, (void)stop;
    if (!allowed(c, INSTANTIATED, "fmi2SetupExperiment")) {
        return fmi2Error;
    }
    ((Instance *)c)->state.time = start;
    return fmi2OK;
}

fmi2Status fmi2EnterInitializationMode(fmi2Component c) {
    return move(c, INSTANTIATED, INITIALIZING, "fmi2EnterInitializationMode");
}

fmi2Status fmi2ExitInitializationMode(fmi2Component c) {
    return move(c, INITIALIZING, STEPPING, "fmi2ExitInitializationMode");
}

fmi2Status fmi2Terminate(fmi2Component c) { return move(c, STEPPING, TERMINATED, "fmi2Terminate"); }

fmi2Status fmi2DoStep(fmi2Component c, fmi2Real time, fmi2Real step, fmi2Boolean no_rollback) {
    (void)no_rollback;
    if (!allowed(c, STEPPING, "fmi2DoStep")) {
        return fmi2Error;
    }
    State *state = &((Instance *)c)->state;
    if (!(step > 0 && step <= LONGEST_STEP)) {
        return fail(c, "a step must be longer than 0 s and at most 1e6 s");
    }
    if (!(fabs(time - state->time) <= 1e-6 * step + 1e-9 * fabs(time))) {
        return fail(c, "a step must start where the last one ended");
    }
    vehicle_advance(&state->vehicle, step);
    state->time = time + step;
    return fmi2OK;
}

/* Variables */

static int has_type(fmi2ValueReference reference, Type type) {
    Type actual = reference == MODE || reference == PHASE ? INTEGER : reference == COOLING ? BOOLEAN : REAL;
    return reference < VARIABLE_COUNT && actual == type;
}

static int in_range(fmi2ValueReference reference, double value) {
    return value >= SETTINGS[reference].min && value <= SETTINGS[reference].max;
}

static int get(Instance *self, fmi2ValueReference reference, Type type, double *value) {
    if (!self || !has_type(reference, type)) {
        fail(self, "no variable of this type has that value reference");
        return 0;
    }
    *value = self->state.vehicle.value[reference];
    return 1;
}

static int set(Instance *self, fmi2ValueReference reference, Type type, double value) {
    char message[160];
    if (!has_type(reference, type) || reference >= FIRST_OUTPUT) {
        fail(self, "no input or parameter of this type has that value reference");
        return 0;
    }
    int parameter = reference >= FIRST_PARAMETER;
    int fixed = parameter && reference != RESISTANCE;
    if (!allowed(self, INSTANTIATED | INITIALIZING | (fixed ? 0 : STEPPING), "setting this variable")) {
        return 0;
    }
    if (!in_range(reference, value)) {
        const Setting *setting = &SETTINGS[reference];
        snprintf(message, sizeof message, "%s must lie between %g and %g, but is %g", setting->name, setting->min,
                 setting->max, value);
        fail(self, message);
        return 0;
    }
    self->state.vehicle.value[reference] = value;
    if (parameter && self->state.stage != STEPPING) {
        vehicle_start(&self->state.vehicle);
    }
    return 1;
}

fmi2Status fmi2GetReal(fmi2Component c, const fmi2ValueReference references[], size_t count, fmi2Real values[]) {
    for (size_t i = 0; i < count; i++) {
        if (!get(c, references[i], REAL, &values[i])) {
            return fmi2Error;
        }
    }
    return fmi2OK;
}

static fmi2Status get_whole(Instance *self, Type type, const fmi2ValueReference references[], size_t count,
                            int values[]) {
    for (size_t i = 0; i < count; i++) {
        double value;
        if (!get(self, references[i], type, &value)) {
            return fmi2Error;
        }
        values[i] = (int)value;
    }
    return fmi2OK;
}

fmi2Status fmi2GetInteger(fmi2Component c, const fmi2ValueReference references[], size_t count, fmi2Integer values[]) {
    return get_whole(c, INTEGER, references, count, values);
}

fmi2Status fmi2GetBoolean(fmi2Component c, const fmi2ValueReference references[], size_t count, fmi2Boolean values[]) {
    return get_whole(c, BOOLEAN, references, count, values);
}

fmi2Status fmi2SetReal(fmi2Component c, const fmi2ValueReference references[], size_t count, const fmi2Real values[]) {
    for (size_t i = 0; i < count; i++) {
        if (!set(c, references[i], REAL, values[i])) {
            return fmi2Error;
        }
    }
    return fmi2OK;
}

fmi2Status fmi2SetInteger(fmi2Component c, const fmi2ValueReference references[], size_t count,
                          const fmi2Integer values[]) {
    for (size_t i = 0; i < count; i++) {
        if (!set(c, references[i], INTEGER, values[i])) {
            return fmi2Error;
        }
    }
    return fmi2OK;
}

fmi2Status fmi2SetBoolean(fmi2Component c, const fmi2ValueReference references[], size_t count,
                          const fmi2Boolean values[]) {
    for (size_t i = 0; i < count; i++) {
        if (!set(c, references[i], BOOLEAN, values[i] != fmi2False)) {
            return fmi2Error;
        }
    }
    return fmi2OK;
}

#include "saved_state.c"
#include "unsupported.c"
