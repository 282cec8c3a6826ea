/* A small importer for the drivers. It knows the FMU only from its model description, as a table on standard input. */
#ifndef IMPORTER_H
#define IMPORTER_H

#include <math.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "fmi2_interface.h"

#define EXPECT(condition) expect(condition, #condition, __FILE__, __LINE__)

static const double STEP = 0.25;

static inline void expect(bool holds, const char *condition, const char *file, int line);

typedef struct {
    fmi2ValueReference reference;
    char type[16], causality[32], variability[16], name[256];
    double start, min, max; /* NaN where there is none */
} Variable;

static char guid[64];
static Variable variables[512];
static int variable_count;

/* What one instance has logged. */
typedef struct {
    int errors, events;
    char instance[64], message[4096];
} Log;

static Log shared_log;

static inline void expect(bool holds, const char *condition, const char *file, int line) {
    if (!holds) {
        printf("%s:%d: expected %s; the last message was: %s\n", file, line, condition, shared_log.message);
        exit(1);
    }
}

static inline void read_description(void) {
    EXPECT(scanf("%63s", guid) == 1);
    Variable v;
    while (scanf("%u %15s %31s %15s %lf %lf %lf %255s", &v.reference, v.type, v.causality, v.variability, &v.start,
                 &v.min, &v.max, v.name) == 8) {
        EXPECT(variable_count < 512);
        variables[variable_count++] = v;
    }
    EXPECT(variable_count > 0);
}

static inline bool same(const char *a, const char *b) {
    return strcmp(a, b) == 0;
}

static inline const Variable *named(const char *name) {
    int i = 0;
    while (i < variable_count && !same(variables[i].name, name)) {
        i++;
    }
    EXPECT(i < variable_count);
    return &variables[i];
}

static inline void logger(fmi2ComponentEnvironment environment, fmi2String instance, fmi2Status status, fmi2String category,
                   fmi2String format, ...) {
    Log *log = environment;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(log->message, sizeof log->message, format, arguments);
    va_end(arguments);
    snprintf(log->instance, sizeof log->instance, "%s", instance);
    EXPECT(same(category, status == fmi2Error ? "logStatusError" : status == fmi2OK ? "logEvents" : "logStatusDiscard"));
    EXPECT(strchr(log->message, '\n') == NULL);
    log->errors += status == fmi2Error;
    log->events += status == fmi2OK;
}

/* The name and the callbacks are gone when this returns, so an FMU that kept a pointer to them is caught. */
static inline fmi2Component instantiate_as(const char *name, Log *log) {
    fmi2CallbackFunctions callbacks = {logger, NULL, NULL, NULL, log};
    void *copy = memcpy(malloc(sizeof callbacks), &callbacks, sizeof callbacks);
    char *text = strcpy(malloc(strlen(name) + 1), name);
    fmi2Component fmu = fmi2Instantiate(text, fmi2CoSimulation, guid, NULL, copy, fmi2False, fmi2False);
    free(copy);
    free(text);
    EXPECT(fmu != NULL);
    return fmu;
}

static inline fmi2Component instantiate(void) {
    return instantiate_as("net", &shared_log);
}

static inline fmi2Status set(fmi2Component fmu, const Variable *v, double value) {
    if (same(v->type, "Real")) {
        return fmi2SetReal(fmu, &v->reference, 1, &value);
    }
    int whole = (int)value;
    return (same(v->type, "Integer") ? fmi2SetInteger : fmi2SetBoolean)(fmu, &v->reference, 1, &whole);
}

static inline double get(fmi2Component fmu, const Variable *v) {
    if (same(v->type, "Real")) {
        double value;
        EXPECT(fmi2GetReal(fmu, &v->reference, 1, &value) == fmi2OK);
        return value;
    }
    int whole;
    EXPECT((same(v->type, "Integer") ? fmi2GetInteger : fmi2GetBoolean)(fmu, &v->reference, 1, &whole) == fmi2OK);
    return whole;
}

static inline fmi2Component initialize_at(fmi2Component fmu, double start, bool has_stop, double stop) {
    EXPECT(fmi2SetupExperiment(fmu, fmi2False, 0, start, has_stop, stop) == fmi2OK);
    EXPECT(fmi2EnterInitializationMode(fmu) == fmi2OK);
    EXPECT(fmi2ExitInitializationMode(fmu) == fmi2OK);
    return fmu;
}

static inline fmi2Component initialize(fmi2Component fmu) {
    return initialize_at(fmu, 0, false, -1);
}

/* Folds every bit of every output into a hash. */
static inline uint64_t hash_outputs(fmi2Component fmu, uint64_t hash) {
    for (int i = 0; i < variable_count; i++) {
        if (same(variables[i].causality, "output")) {
            double value = get(fmu, &variables[i]);
            uint64_t bits;
            memcpy(&bits, &value, sizeof bits);
            hash = (hash ^ bits) * UINT64_C(0x9e3779b97f4a7c15);
            hash ^= hash >> 32;
        }
    }
    return hash;
}

/* Moves each input about its range, as a function of the step's number alone. */
static inline double input_at(int index, int step) {
    const Variable *v = &variables[index];
    double low = isnan(v->min) ? 0 : v->min;
    double high = isnan(v->max) ? low + 1 : v->max;
    double value = low + (high - low) * ((step / 3 * 7 + index) % 11) / 10;
    return same(v->type, "Real") ? value : floor(value + 0.5);
}

static inline void set_inputs(fmi2Component fmu, int step) {
    for (int i = 0; i < variable_count; i++) {
        if (same(variables[i].causality, "input")) {
            EXPECT(set(fmu, &variables[i], input_at(i, step)) == fmi2OK);
        }
    }
}

static inline uint64_t run(fmi2Component fmu, int first, int end, uint64_t hash) {
    for (int step = first; step < end; step++) {
        set_inputs(fmu, step);
        EXPECT(fmi2DoStep(fmu, step * STEP, STEP, fmi2True) == fmi2OK);
        hash = hash_outputs(fmu, hash);
    }
    return hash;
}

/* The caller frees the bytes. */
static inline char *serialize(fmi2Component fmu, size_t *size) {
    fmi2FMUstate state = NULL;
    EXPECT(fmi2GetFMUstate(fmu, &state) == fmi2OK);
    EXPECT(fmi2SerializedFMUstateSize(fmu, state, size) == fmi2OK);
    char *bytes = malloc(*size);
    EXPECT(fmi2SerializeFMUstate(fmu, state, bytes, *size) == fmi2OK);
    EXPECT(fmi2FreeFMUstate(fmu, &state) == fmi2OK && state == NULL);
    return bytes;
}

static inline fmi2Status restore(fmi2Component fmu, const char *bytes, size_t size) {
    fmi2FMUstate state = NULL;
    fmi2Status status = fmi2DeSerializeFMUstate(fmu, bytes, size, &state);
    EXPECT((status == fmi2OK) == (state != NULL));
    if (status == fmi2OK) {
        EXPECT(fmi2SetFMUstate(fmu, state) == fmi2OK);
    }
    EXPECT(fmi2FreeFMUstate(fmu, &state) == fmi2OK);
    return status;
}

typedef struct {
    const char *name; /* NULL ends a list */
    void (*run)(void);
} Check;

/* Returns the program's exit status. */
static inline int run_check(const Check *checks, const char *name) {
    while (checks->name != NULL && !same(checks->name, name)) {
        checks++;
    }
    EXPECT(checks->name != NULL);
    checks->run();
    printf("%s holds\n", name);
    return 0;
}

#endif
