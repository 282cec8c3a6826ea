/* The tests' loader, with the log off: an FMU that words a message for each firing is not what is to be timed. */
#ifndef QUIET_H
#define QUIET_H

#include <time.h>

#include "loader.h"

static void hear(const char *message) {
    fprintf(stderr, "%s\n", message);
}

static void start_quietly(void) {
    start_at(0);
    EXPECT(FUNCTION(int, "fmi2SetDebugLogging", void *, int, size_t, const char **)(fmu, 0, 0, NULL) == 0);
}

static double read_clock(clockid_t clock) {
    struct timespec time;
    clock_gettime(clock, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

#endif
