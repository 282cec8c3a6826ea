/*
 * A stand-in for the Reference FMU VanDerPol: the same equation, from x = 2, by Euler's method with steps of 0.01 s, and
 * only those FMI 2 functions that steps.c calls. Like any FMU, it checks the order of the calls and the time.
 * The value references 1 and 3 are x and its derivative.
 */
#include <math.h>
#include <stddef.h>
#include <stdlib.h>

enum { OK = 0, ERROR = 3 };
typedef enum { NEW, INITIALIZING, STEPPING } Mode;

typedef struct {
    Mode mode;
    long steps;
    double start, x, speed, damping;
} Oscillator;

static const double STEP = 0.01, ROUNDING = 1e-7;

int fmi2Reset(Oscillator *self) {
    *self = (Oscillator){NEW, 0, 0, 2, 0, 1};
    return OK;
}

void *fmi2Instantiate(const char *name, int type, const char *token, const char *resources, const void *callbacks,
                      int visible, int logging) {
    Oscillator *self = malloc(sizeof *self);
    return self != NULL && fmi2Reset(self) == OK ? self : NULL;
}

int fmi2SetDebugLogging(Oscillator *self, int on, size_t count, const char **categories) {
    return count == 0 ? OK : ERROR;
}

int fmi2SetupExperiment(Oscillator *self, int has_tolerance, double tolerance, double start, int has_stop, double stop) {
    self->start = start;
    return self->mode == NEW && !has_stop ? OK : ERROR;
}

static int change(Oscillator *self, Mode from, Mode to) {
    if (self->mode != from) {
        return ERROR;
    }
    self->mode = to;
    return OK;
}

int fmi2EnterInitializationMode(Oscillator *self) {
    return change(self, NEW, INITIALIZING);
}

int fmi2ExitInitializationMode(Oscillator *self) {
    return change(self, INITIALIZING, STEPPING);
}

static double time_after(const Oscillator *self, long steps) {
    return self->start + (double)steps * STEP;
}

int fmi2DoStep(Oscillator *self, double time, double size, int no_going_back) {
    if (self == NULL || self->mode != STEPPING || !(size > 0) || fabs(time - time_after(self, self->steps)) > ROUNDING) {
        return ERROR;
    }
    for (; time_after(self, self->steps + 1) <= time + size + ROUNDING; self->steps++) {
        const double acceleration = self->damping * ((1 - self->x * self->x) * self->speed) - self->x;
        self->x += STEP * self->speed;
        self->speed += STEP * acceleration;
    }
    return OK;
}

int fmi2GetReal(const Oscillator *self, const unsigned *references, size_t count, double *values) {
    for (size_t i = 0; i < count; i++) {
        if (self->mode == NEW || (references[i] != 1 && references[i] != 3)) {
            return ERROR;
        }
        values[i] = references[i] == 1 ? self->x : self->speed;
    }
    return OK;
}
