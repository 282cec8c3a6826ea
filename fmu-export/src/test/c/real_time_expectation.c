/* Steps the expectation of ExampleNets.MARKOVIAN under the interposer.
   The references are of load, phase and marking.Failed. */
#undef _FORTIFY_SOURCE
#include <math.h>

#include "interposer.h"
#include "loader.h"

static void hear(const char *message) {
    (void)message;
}

int main(int count, char **arguments) {
    EXPECT(count == 6);
    const unsigned load = (unsigned)atoi(arguments[3]), phase = (unsigned)atoi(arguments[4]);
    /* The counters do see what a library does: a second instance allocates. */
    instantiate(arguments[1], arguments[2]);
    allocations = 0;
    instantiate(arguments[1], arguments[2]);
    EXPECT(allocations > 0);
    allocations = 0;

    /* Steps of 1 microsecond to 1000 s in each phase, one of which is stiff. */
    Access *set_integer = accessor("fmi2SetInteger", "fmi3SetInt32");
    double time = 0;
    start_at(time);
    for (int k = 0; k < 60; k++) {
        const double size = pow(10, k % 10 - 6);
        int value = (k + 1) % 3;
        EXPECT(set(load, 1 + k % 7) && set_integer(fmu, &phase, 1, &value, 1) == 0);
        step(time, size);
        time += size;
        EXPECT(integer(phase) == value);
    }
    EXPECT(real((unsigned)atoi(arguments[5])) > 0);
    EXPECT(!set(load, NAN));
    printf("%ld allocations, %ld files\n", allocations, openings);
    return 0;
}
