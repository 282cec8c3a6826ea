/* Steps ExampleNets.METRONOME under the interposer.
   The references are of load, reward.elapsed, fired.tick and fired.fail. */
#define _POSIX_C_SOURCE 200809L
#undef _FORTIFY_SOURCE

#include <math.h>
#include <sys/resource.h>

#include "interposer.h"
#include "loader.h"

enum { STEPS = 10000000, STEPS_PER_TICK = 100 };

static long messages;

static void hear(const char *message) {
    messages += message[0] != '\0';
}

static long peak_memory(void) {
    struct rusage usage;
    EXPECT(getrusage(RUSAGE_SELF, &usage) == 0);
    return usage.ru_maxrss;
}

int main(int count, char **arguments) {
    EXPECT(count == 7);
    unsigned load = (unsigned)atoi(arguments[3]), elapsed = (unsigned)atoi(arguments[4]);
    unsigned ticks = (unsigned)atoi(arguments[5]), failures = (unsigned)atoi(arguments[6]);

    /* The counters do see what a library does: a second instance allocates. */
    instantiate(arguments[1], arguments[2]);
    allocations = 0;
    instantiate(arguments[1], arguments[2]);
    EXPECT(allocations > 0);
    allocations = 0;

    start_at(0);
    for (int second = 0; second < STEPS / 1000; second++) {
        EXPECT(set(load, second % 3));
        step(second, 1);
    }
    const int expected_failures = integer(failures);
    const long memory = peak_memory();
    double worst = 0;
    for (int late = 0; late < 2; late++) {
        const double start = late * 1e9;
        start_at(start);
        for (int k = 0; k < STEPS; k++) {
            EXPECT(k % 1000 != 0 || set(load, k / 1000 % 3));
            step(start + k * 1e-3, 1e-3);
            EXPECT(integer(ticks) == (k + 1) / STEPS_PER_TICK);
        }
        /* The importer's own times are rounded, at 1e9 s to 1.2e-7 s. */
        worst = fmax(worst, fabs(real(elapsed) - STEPS / 1000));
        EXPECT(worst <= (late ? 1.2e-7 : 2e-12) && integer(failures) == expected_failures);
    }
    EXPECT(!set(load, NAN));
    EXPECT(expected_failures > 1000 && messages > 3 * STEPS / STEPS_PER_TICK);
    printf("%ld allocations, %ld files, %ld KiB more\n", allocations, openings, peak_memory() - memory);
    return 0;
}
