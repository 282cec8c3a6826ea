/* The heated hold-up tank as an FMI 2 co-simulation FMU. With n pumps running and v valves open, and t in hours:
 *     dh/dt = FLOW (n - v),     h dT/dt = FLOW n (INLET - T) + HEATING.
 * A step is solved in closed form, so any error that depends on its size comes from the coupling. */
#define FMI2_FUNCTION_PREFIX tank_
#include "fmi2_interface.h"

#include <math.h>
#include <stdlib.h>

enum { INFLOW, OUTFLOW, LEVEL, TEMPERATURE, VARIABLE_COUNT };

typedef struct {
    double value[VARIABLE_COUNT];
} Tank;

static const Tank START = {{1, 1, 7, 30.9261}};
static const double FLOW = 1.5;         /* m/h */
static const double INLET = 15;         /* degC */
static const double HEATING = 23.88915; /* K m/h */
static const double LOWEST = 0.1;       /* m; only a coarse step gets there, and the equations need some fluid */

fmi2Status fmi2DoStep(fmi2Component c, fmi2Real time, fmi2Real step, fmi2Boolean no_rollback) {
    (void)time, (void)no_rollback;
    double *x = ((Tank *)c)->value;
    double hours = step / 3600;
    double rise = FLOW * (x[INFLOW] - x[OUTFLOW]);
    double level = fmax(x[LEVEL] + rise * hours, LOWEST);
    double exposure = rise == 0 ? hours / level : log(level / x[LEVEL]) / rise; /* the integral of 1 / h */
    if (x[INFLOW] > 0) {
        double settled = INLET + HEATING / (FLOW * x[INFLOW]);
        x[TEMPERATURE] = settled + (x[TEMPERATURE] - settled) * exp(-FLOW * x[INFLOW] * exposure);
    } else {
        x[TEMPERATURE] += HEATING * exposure;
    }
    x[LEVEL] = level;
    return fmi2OK;
}

/* Life cycle */

const char *fmi2GetVersion(void) { return fmi2Version; }

const char *fmi2GetTypesPlatform(void) { return fmi2TypesPlatform; }

fmi2Status fmi2Reset(fmi2Component c) {
    *(Tank *)c = START;
    return fmi2OK;
}

fmi2Component fmi2Instantiate(fmi2String name, fmi2Type type, fmi2String guid, fmi2String resources,
                              const fmi2CallbackFunctions *callbacks, fmi2Boolean visible, fmi2Boolean logging) {
    (void)name, (void)guid, (void)resources, (void)callbacks, (void)visible, (void)logging;
    Tank *tank = type == fmi2CoSimulation ? malloc(sizeof *tank) : NULL;
    if (tank) {
        *tank = START;
    }
    return tank;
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
        values[done] = ((Tank *)c)->value[references[done]];
    }
    return status(done == count);
}

fmi2Status fmi2SetReal(fmi2Component c, const fmi2ValueReference references[], size_t count, const fmi2Real values[]) {
    size_t done = 0;
    for (; done < count && references[done] < VARIABLE_COUNT; done++) {
        ((Tank *)c)->value[references[done]] = values[done];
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
    Tank *copy = *state ? *state : malloc(sizeof *copy);
    if (copy) {
        *copy = *(Tank *)c;
    }
    *state = copy;
    return status(copy != NULL);
}

fmi2Status fmi2SetFMUstate(fmi2Component c, fmi2FMUstate state) {
    *(Tank *)c = *(Tank *)state;
    return fmi2OK;
}

fmi2Status fmi2FreeFMUstate(fmi2Component c, fmi2FMUstate *state) {
    free(*state);
    *state = NULL;
    return status(c != NULL);
}

#include "unsupported.c"
