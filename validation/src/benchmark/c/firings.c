/*
 * Usage: firings BINARY TOKEN SECONDS STEP real|integer PROBE FIRST_COUNTER COUNTERS
 * Steps an FMI 2 FMU for some CPU seconds. Prints its firings per second, the probe's growth per simulated second, and
 * the probe's mean over the ends of the steps.
 */
#define _POSIX_C_SOURCE 200809L

#include "quiet.h"

int main(int count, char **arguments) {
    EXPECT(count == 9);
    const double budget = atof(arguments[3]), size = atof(arguments[4]);
    const bool is_real = strcmp(arguments[5], "real") == 0;
    const unsigned probe = (unsigned)atoi(arguments[6]), first = (unsigned)atoi(arguments[7]);
    instantiate(arguments[1], arguments[2]);
    start_quietly();

    const double began = read_clock(CLOCK_PROCESS_CPUTIME_ID);
    double spent, value, sum = 0, steps = 0, firings = 0;
    do {
        step(steps++ * size, size);
        sum += value = is_real ? real(probe) : integer(probe);
        spent = read_clock(CLOCK_PROCESS_CPUTIME_ID) - began;
    } while (spent < budget);
    for (int i = atoi(arguments[8]) - 1; i >= 0; i--) {
        firings += integer(first + (unsigned)i);
    }
    printf("%.0f %.17g %.17g\n", firings / spent, value / (steps * size), sum / steps);
    return 0;
}
