/* Prints a run's firings, and after each step two outputs. The references are of a real input, a reward and a count. */
#include "loader.h"

static void hear(const char *message) {
    printf("%s\n", message);
}

int main(int count, char **arguments) {
    EXPECT(count == 6);
    unsigned input = (unsigned)atoi(arguments[3]), reward = (unsigned)atoi(arguments[4]);
    instantiate(arguments[1], arguments[2]);
    start_at(0);
    for (int k = 0; k < 200; k++) {
        EXPECT(set(input, k * 7 % 40));
        step(k * 0.25, 0.25);
        printf("outputs %.17g %d\n", real(reward), integer((unsigned)atoi(arguments[5])));
    }
    EXPECT(!set(input, -2.5));
    return 0;
}
