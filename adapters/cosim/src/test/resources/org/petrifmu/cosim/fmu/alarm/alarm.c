/*
 * An FMI 3 FMU with one event: at the time `at`, the output `rung` becomes 1. It also integrates an input and echoes
 * another. It has only the functions that the master calls, and fails any call that the standard forbids in its mode.
 */
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

#ifdef _WIN32
#define API __declspec(dllexport)
#else
#define API __attribute__((visibility("default")))
#endif
#define REQUIRE(condition) if (!(condition)) return a->log(NULL, 3, "", "illegal call: " #condition), 3

enum { U, X, AT, FAIL_AT, RUNG };
enum { ON, ECHO, ANNOUNCES, ENDS };
enum { SETUP, EVENT, STEP };

typedef void Logger(void *, int, const char *, const char *);
typedef struct {
    Logger *log;
    bool event_mode, early_return, was_set, flag[4];
    int mode;
    double now, real[5];
    uint8_t byte[2];
} Alarm;

static void update(Alarm *a) {
    a->real[RUNG] = a->now >= a->real[AT];
    a->flag[ECHO] = a->flag[ON];
}

API int fmi3Reset(Alarm *a) {
    Alarm fresh = {a->log, a->event_mode, a->early_return, false, {false}, SETUP, 0, {0, 0, 1e300, 1e300, 0}, {1, 2}};
    *a = fresh;
    return 0;
}

API void *fmi3InstantiateCoSimulation(const char *name, const char *token, const char *resources, bool visible,
                                      bool logging, bool event_mode, bool early_return, const void *intermediate,
                                      size_t count, void *environment, Logger *log, void *callback) {
    Alarm *a = calloc(1, sizeof *a);
    (void)name, (void)token, (void)resources, (void)visible, (void)logging, (void)intermediate, (void)count;
    (void)environment, (void)callback;
    a->log = log;
    a->event_mode = event_mode;
    a->early_return = early_return;
    fmi3Reset(a);
    return a;
}

API void fmi3FreeInstance(Alarm *a) { free(a); }
API int fmi3SetDebugLogging(void) { return 0; }
API int fmi3EnterInitializationMode(void) { return 0; }
API int fmi3Terminate(void) { return 0; }

API int fmi3ExitInitializationMode(Alarm *a) {
    a->mode = a->event_mode ? EVENT : STEP;
    return 0;
}

API int fmi3EnterEventMode(Alarm *a) {
    REQUIRE(a->event_mode && a->mode == STEP);
    a->mode = EVENT;
    return 0;
}

API int fmi3UpdateDiscreteStates(Alarm *a, bool *again, bool *end, bool *nominals, bool *states, bool *known,
                                 double *next) {
    REQUIRE(a->mode == EVENT);
    update(a);
    *again = *nominals = *states = false;
    *end = a->flag[ENDS] && a->real[RUNG];
    *known = a->flag[ANNOUNCES] && !a->real[RUNG];
    *next = a->real[AT];
    return 0;
}

API int fmi3EnterStepMode(Alarm *a) {
    REQUIRE(a->mode == EVENT);
    a->mode = STEP;
    a->was_set = false;
    return 0;
}

API int fmi3DoStep(Alarm *a, double time, double step, bool final, bool *event, bool *end, bool *early, double *reached) {
    bool due = !a->flag[ANNOUNCES] && !a->real[RUNG] && a->real[AT] <= time + step;
    (void)final;
    REQUIRE(a->mode == STEP && step > 0 && fabs(time - a->now) < 1e-12);
    if (time >= a->real[FAIL_AT]) return a->log(NULL, 3, "", "the spring broke, 100%s"), 3;
    *early = due && a->early_return && a->real[AT] < time + step;
    *event = due && a->event_mode;
    *end = a->was_set = false;
    *reached = a->now = *early ? a->real[AT] : time + step;
    a->real[X] += a->real[U] * (a->now - time);
    if (!a->event_mode) update(a);
    return 0;
}

API int fmi3GetFloat64(Alarm *a, const uint32_t r[], size_t n, double v[], size_t m) {
    REQUIRE(n == m && !(a->mode == STEP && a->was_set));
    while (n--) v[n] = a->real[r[n]];
    return 0;
}

API int fmi3SetFloat64(Alarm *a, const uint32_t r[], size_t n, const double v[], size_t m) {
    REQUIRE(n == m);
    while (n--) a->real[r[n]] = v[n];
    a->was_set = a->mode == STEP;
    return 0;
}

API int fmi3GetBoolean(Alarm *a, const uint32_t r[], size_t n, bool v[], size_t m) {
    REQUIRE(n == m);
    while (n--) v[n] = a->flag[r[n] - 10];
    return 0;
}

API int fmi3SetBoolean(Alarm *a, const uint32_t r[], size_t n, const bool v[], size_t m) {
    REQUIRE(n == m && !(a->event_mode && a->mode == STEP));
    while (n--) a->flag[r[n] - 10] = v[n];
    return 0;
}

API int fmi3SetUInt8(Alarm *a, const uint32_t r[], size_t n, const uint8_t v[], size_t m) {
    REQUIRE(r[0] == 5 && n == 1 && m == 2 && !(a->event_mode && a->mode == STEP));
    while (m--) a->byte[m] = v[m];
    return 0;
}

API int fmi3GetInt64(Alarm *a, const uint32_t r[], size_t n, int64_t v[], size_t m) {
    REQUIRE(r[0] == 6 && n == 1 && m == 2);
    while (m--) v[m] = a->byte[m] * -4294967296;
    return 0;
}

API int fmi3GetUInt8(void) { return 3; }
API int fmi3SetInt64(void) { return 3; }

API int fmi3GetFMUState(Alarm *a, Alarm **state) {
    *state = malloc(sizeof *a);
    **state = *a;
    return 0;
}

API int fmi3SetFMUState(Alarm *a, Alarm *state) {
    *a = *state;
    return 0;
}

API int fmi3FreeFMUState(Alarm *a, Alarm **state) {
    REQUIRE(*state);
    free(*state);
    *state = NULL;
    return 0;
}
