/*
 * Plays a table as an FMI 2 co-simulation FMU. The file that includes this one defines TABLE_GUID, ROWS, COLUMNS,
 * REPEATS, held and cells. Column 0 holds the times, and a value reference is the number of a column.
 *
 * Two rows with one time make a jump. Outside its span the table holds its first or last row, unless it repeats.
 */
#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "fmi2_interface.h"

typedef struct {
    double now;
    double step;
} Place;

typedef struct {
    Place place;
    fmi2CallbackLogger logger;
    fmi2ComponentEnvironment environment;
    char name[];
} Player;

static fmi2Status refuse(fmi2Component c, const char *reason) {
    Player *player = c;
    if (player && player->logger) {
        player->logger(player->environment, player->name, fmi2Error, "logStatusError", "%s", reason);
    }
    return fmi2Error;
}

static double value_at(Place place, fmi2ValueReference column) {
    /* A master that adds up its steps falls just short of a row's time, yet the row must count there. */
    double slack = fmax(4 * DBL_EPSILON * fabs(place.now), 1e-6 * place.step);
    double time = place.now, first = cells[0][0], period = cells[ROWS - 1][0] - first;
    const double *row, *next;
    size_t low = 0, high = ROWS;
    if (REPEATS && period > 0 && time > first) {
        time -= period * floor((time + slack - first) / period);
    }
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        *(cells[middle][0] <= time + slack ? &low : &high) = middle;
    }
    row = cells[low];
    if (held[column] || high == ROWS || time <= row[0] + slack) {
        return row[column];
    }
    next = cells[high];
    return row[column] + (time - row[0]) / (next[0] - row[0]) * (next[column] - row[column]);
}

static fmi2Status look_up(fmi2Component c, const fmi2ValueReference columns[], size_t count, fmi2Real *reals,
                          int *integers) {
    size_t i;
    for (i = 0; i < count; i++) {
        double value;
        if (!c || columns[i] < 1 || columns[i] > COLUMNS) {
            return refuse(c, "the table has no such value reference");
        }
        value = value_at(((Player *)c)->place, columns[i]);
        if (reals) {
            reals[i] = value;
        } else {
            integers[i] = (int)value;
        }
    }
    return fmi2OK;
}

static fmi2Status exists(fmi2Component c) { return c ? fmi2OK : fmi2Error; }

const char *fmi2GetVersion(void) { return fmi2Version; }

const char *fmi2GetTypesPlatform(void) { return fmi2TypesPlatform; }

fmi2Component fmi2Instantiate(fmi2String name, fmi2Type type, fmi2String guid, fmi2String resources,
                              const fmi2CallbackFunctions *host, fmi2Boolean visible, fmi2Boolean logging) {
    Player *player = name && host ? calloc(1, sizeof *player + strlen(name) + 1) : NULL;
    (void)resources, (void)visible, (void)logging;
    if (!player) {
        return NULL;
    }
    strcpy(player->name, name);
    player->logger = host->logger;
    player->environment = host->componentEnvironment;
    if (type != fmi2CoSimulation || !guid || strcmp(guid, TABLE_GUID) != 0) {
        refuse(player, "this binary is for co-simulation, with the GUID " TABLE_GUID);
        free(player);
        return NULL;
    }
    return player;
}

void fmi2FreeInstance(fmi2Component c) { free(c); }

fmi2Status fmi2SetDebugLogging(fmi2Component c, fmi2Boolean on, size_t count, const fmi2String categories[]) {
    (void)on, (void)count, (void)categories;
    return exists(c);
}

static fmi2Status move(fmi2Component c, double now, double step) {
    if (!c || !isfinite(now)) {
        return refuse(c, "the time is not finite");
    }
    ((Player *)c)->place.now = now;
    ((Player *)c)->place.step = step;
    return fmi2OK;
}

fmi2Status fmi2SetupExperiment(fmi2Component c, fmi2Boolean has_tolerance, fmi2Real tolerance, fmi2Real start,
                               fmi2Boolean has_stop, fmi2Real stop) {
    (void)has_tolerance, (void)tolerance, (void)has_stop, (void)stop;
    return move(c, start, 0);
}

fmi2Status fmi2DoStep(fmi2Component c, fmi2Real time, fmi2Real step, fmi2Boolean no_rollback) {
    (void)no_rollback;
    return move(c, time + step, step);
}

fmi2Status fmi2Reset(fmi2Component c) { return move(c, 0, 0); }

fmi2Status fmi2EnterInitializationMode(fmi2Component c) { return exists(c); }

fmi2Status fmi2ExitInitializationMode(fmi2Component c) { return exists(c); }

fmi2Status fmi2Terminate(fmi2Component c) { return exists(c); }

fmi2Status fmi2GetReal(fmi2Component c, const fmi2ValueReference columns[], size_t count, fmi2Real values[]) {
    return look_up(c, columns, count, values, NULL);
}

fmi2Status fmi2GetInteger(fmi2Component c, const fmi2ValueReference columns[], size_t count, fmi2Integer values[]) {
    return look_up(c, columns, count, NULL, values);
}

fmi2Status fmi2GetBoolean(fmi2Component c, const fmi2ValueReference columns[], size_t count, fmi2Boolean values[]) {
    return look_up(c, columns, count, NULL, values);
}

fmi2Status fmi2GetFMUstate(fmi2Component c, fmi2FMUstate *state) {
    if (!c || !state || !(*state = realloc(*state, sizeof(Place)))) {
        return refuse(c, "there is no room for a state");
    }
    *(Place *)*state = ((Player *)c)->place;
    return fmi2OK;
}

fmi2Status fmi2SetFMUstate(fmi2Component c, fmi2FMUstate state) {
    return state ? move(c, ((Place *)state)->now, ((Place *)state)->step) : refuse(c, "the state is null");
}

fmi2Status fmi2FreeFMUstate(fmi2Component c, fmi2FMUstate *state) {
    if (state) {
        free(*state);
        *state = NULL;
    }
    return exists(c);
}

/* The rest must be exported, and a table has no use for it. */

#define NO_VARIABLES(function, Values)                                                                     \
    fmi2Status function(fmi2Component c, const fmi2ValueReference columns[], size_t count, Values values[]) { \
        (void)columns, (void)values;                                                                       \
        return count == 0 ? exists(c) : refuse(c, "a table has only outputs, and no strings");             \
    }

NO_VARIABLES(fmi2GetString, fmi2String)
NO_VARIABLES(fmi2SetString, const fmi2String)
NO_VARIABLES(fmi2SetReal, const fmi2Real)
NO_VARIABLES(fmi2SetInteger, const fmi2Integer)
NO_VARIABLES(fmi2SetBoolean, const fmi2Boolean)

#define NO_STATUS(function, Value)                                            \
    fmi2Status function(fmi2Component c, fmi2StatusKind kind, Value *value) { \
        (void)kind, (void)value;                                              \
        return c ? fmi2Discard : fmi2Error;                                   \
    }

NO_STATUS(fmi2GetStatus, fmi2Status)
NO_STATUS(fmi2GetRealStatus, fmi2Real)
NO_STATUS(fmi2GetIntegerStatus, fmi2Integer)
NO_STATUS(fmi2GetBooleanStatus, fmi2Boolean)
NO_STATUS(fmi2GetStringStatus, fmi2String)

#define NOT_OFFERED(function, parameters, unused)                \
    fmi2Status function parameters {                             \
        unused;                                                  \
        return refuse(c, "a table does not offer " #function);   \
    }

NOT_OFFERED(fmi2CancelStep, (fmi2Component c), (void)0)
NOT_OFFERED(fmi2SerializedFMUstateSize, (fmi2Component c, fmi2FMUstate s, size_t *n), ((void)s, (void)n))
NOT_OFFERED(fmi2SerializeFMUstate, (fmi2Component c, fmi2FMUstate s, fmi2Byte b[], size_t n),
            ((void)s, (void)b, (void)n))
NOT_OFFERED(fmi2DeSerializeFMUstate, (fmi2Component c, const fmi2Byte b[], size_t n, fmi2FMUstate *s),
            ((void)b, (void)n, (void)s))
NOT_OFFERED(fmi2SetRealInputDerivatives,
            (fmi2Component c, const fmi2ValueReference r[], size_t n, const fmi2Integer o[], const fmi2Real v[]),
            ((void)r, (void)n, (void)o, (void)v))
NOT_OFFERED(fmi2GetRealOutputDerivatives,
            (fmi2Component c, const fmi2ValueReference r[], size_t n, const fmi2Integer o[], fmi2Real v[]),
            ((void)r, (void)n, (void)o, (void)v))
NOT_OFFERED(fmi2GetDirectionalDerivative,
            (fmi2Component c, const fmi2ValueReference u[], size_t m, const fmi2ValueReference k[], size_t n,
             const fmi2Real s[], fmi2Real v[]),
            ((void)u, (void)m, (void)k, (void)n, (void)s, (void)v))
