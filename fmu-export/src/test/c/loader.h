/*
 * Loads the binary of an FMI 2 or FMI 3 FMU and steps it, the latter with event mode and early return. A program that
 * uses it takes the binary, the token, and value references. It declares the functions itself, as a foreign host would.
 */
#ifndef LOADER_H
#define LOADER_H

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef _WIN32
#include <windows.h>
#define OPEN(path) ((void *)LoadLibraryA(path))
#define FIND(library, name) GetProcAddress(library, name)
#else
#include <dlfcn.h>
#define OPEN(path) dlopen(path, RTLD_NOW)
#define FIND(library, name) (__extension__(void (*)(void)) dlsym(library, name))
#endif

#define EXPECT(condition) expect(condition, #condition, __LINE__)
#define FUNCTION(result, name, ...) ((result(*)(__VA_ARGS__))(void (*)(void))FIND(library, name))

static void expect(bool holds, const char *condition, int line) {
    if (!holds) {
        printf("line %d: expected %s\n", line, condition);
        exit(1);
    }
}

/* The program's own: hears every message. */
static void hear(const char *message);

static void *library, *fmu;
static bool fmi3;

/* Those that every step calls. FMI 2's getters and setters take one argument less, which does them no harm. */
static int (*do_step2)(void *, double, double, int);
static int (*do_step3)(void *, double, double, bool, bool *, bool *, bool *, double *);
static int (*enter_event_mode)(void *), (*enter_step_mode)(void *);
static int (*update)(void *, bool *, bool *, bool *, bool *, bool *, double *);
typedef int Access(void *, const unsigned *, size_t, void *, size_t);
static Access *get_real, *get_integer, *set_real;

static void logger2(void *environment, const char *name, int status, const char *category, const char *message, ...) {
    (void)environment, (void)name, (void)status, (void)category;
    hear(message);
}

static void logger3(void *environment, int status, const char *category, const char *message) {
    logger2(environment, "", status, category, message);
}

static void handle_event(void) {
    bool again = true, unused;
    double next;
    while (again) {
        EXPECT(update(fmu, &again, &unused, &unused, &unused, &unused, &next) == 0);
    }
    EXPECT(enter_step_mode(fmu) == 0);
}

static Access *accessor(const char *name2, const char *name3) {
    return FUNCTION(int, fmi3 ? name3 : name2, void *, const unsigned *, size_t, void *, size_t);
}

static void instantiate(const char *path, const char *token) {
    library = OPEN(path);
    EXPECT(library != NULL);
    fmi3 = FIND(library, "fmi3DoStep") != NULL;
    get_real = accessor("fmi2GetReal", "fmi3GetFloat64");
    get_integer = accessor("fmi2GetInteger", "fmi3GetInt32");
    set_real = accessor("fmi2SetReal", "fmi3SetFloat64");
    if (fmi3) {
        do_step3 = FUNCTION(int, "fmi3DoStep", void *, double, double, bool, bool *, bool *, bool *, double *);
        enter_event_mode = FUNCTION(int, "fmi3EnterEventMode", void *);
        enter_step_mode = FUNCTION(int, "fmi3EnterStepMode", void *);
        update = FUNCTION(int, "fmi3UpdateDiscreteStates", void *, bool *, bool *, bool *, bool *, bool *, double *);
        fmu = FUNCTION(void *, "fmi3InstantiateCoSimulation", const char *, const char *, char *, bool, bool, bool, bool,
                       void *, size_t, void *, void (*)(void *, int, const char *, const char *), void *)(
            "net", token, NULL, false, true, true, true, NULL, 0, NULL, logger3, NULL);
    } else {
        void (*callbacks[5])(void) = {(void (*)(void))logger2};
        do_step2 = FUNCTION(int, "fmi2DoStep", void *, double, double, int);
        fmu = FUNCTION(void *, "fmi2Instantiate", const char *, int, const char *, char *, void *, int, int)(
            "net", 1, token, NULL, callbacks, 0, 1);
    }
    EXPECT(fmu != NULL);
}

static void start_at(double time) {
    if (fmi3) {
        EXPECT(FUNCTION(int, "fmi3Reset", void *)(fmu) == 0);
        EXPECT(FUNCTION(int, "fmi3EnterInitializationMode", void *, bool, double, double, bool, double)(
                   fmu, false, 0, time, false, 0) == 0);
        EXPECT(FUNCTION(int, "fmi3ExitInitializationMode", void *)(fmu) == 0);
        handle_event();
    } else {
        EXPECT(FUNCTION(int, "fmi2Reset", void *)(fmu) == 0);
        EXPECT(FUNCTION(int, "fmi2SetupExperiment", void *, int, double, double, int, double)(fmu, 0, 0, time, 0, 0) == 0);
        EXPECT(FUNCTION(int, "fmi2EnterInitializationMode", void *)(fmu) == 0);
        EXPECT(FUNCTION(int, "fmi2ExitInitializationMode", void *)(fmu) == 0);
    }
}

static void step(double time, double size) {
    const double end = time + size;
    bool event, stop, early = fmi3;
    EXPECT(fmi3 || do_step2(fmu, time, size, 1) == 0);
    for (; early; size = end - time) {
        EXPECT(do_step3(fmu, time, size, true, &event, &stop, &early, &time) == 0);
        if (event) {
            EXPECT(enter_event_mode(fmu) == 0);
            handle_event();
        }
    }
}

static double real(unsigned reference) {
    double value;
    EXPECT(get_real(fmu, &reference, 1, &value, 1) == 0);
    return value;
}

static int integer(unsigned reference) {
    int value;
    EXPECT(get_integer(fmu, &reference, 1, &value, 1) == 0);
    return value;
}

static bool set(unsigned reference, double value) {
    return set_real(fmu, &reference, 1, &value, 1) == 0;
}

#endif
