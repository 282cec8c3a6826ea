/*
 * Usage: steps BINARY TOKEN STEP PASSES < SCRIPT
 * Times the steps of an FMI 2 FMU. The script holds five lists, each its length and then value references: the real and
 * the integer inputs, the real and the integer outputs to read in each step, and the real variables to print at the end.
 * Then come the number of steps, and the inputs' values for each. A pass starts the FMU anew and plays them all.
 *
 * Prints nanoseconds: the mean step, from passes without a clock inside; the 99.99th percentile and the worst, from as
 * many passes that read the clock at each step; and the cost of that reading. Then the final values.
 */
#define _POSIX_C_SOURCE 200809L

#include "quiet.h"

enum { MOST = 8 };

typedef struct {
    size_t length;
    unsigned references[MOST];
} List;

typedef struct {
    double reals[MOST];
    int integers[MOST];
} Row;

static List real_in, integer_in, real_out, integer_out, final;
static Access *set_integer;

static void read_list(List *list) {
    EXPECT(scanf("%zu", &list->length) == 1 && list->length <= MOST);
    for (size_t i = 0; i < list->length; i++) {
        EXPECT(scanf("%u", &list->references[i]) == 1);
    }
}

static inline int transfer(Access *access, const List *list, void *values) {
    return list->length == 0 ? 0 : access(fmu, list->references, list->length, values, list->length);
}

static inline void play(Row *row, double time, double size) {
    Row out;
    int status = transfer(set_real, &real_in, row->reals);
    status |= transfer(set_integer, &integer_in, row->integers);
    status |= do_step2(fmu, time, size, 1);
    status |= transfer(get_real, &real_out, out.reals);
    status |= transfer(get_integer, &integer_out, out.integers);
    EXPECT(status == 0);
}

static int ascending(const void *a, const void *b) {
    return (*(const float *)a > *(const float *)b) - (*(const float *)a < *(const float *)b);
}

int main(int count, char **arguments) {
    EXPECT(count == 5);
    const double size = atof(arguments[3]);
    const size_t passes = (size_t)atoi(arguments[4]);
    List *lists[] = {&real_in, &integer_in, &real_out, &integer_out, &final};
    for (int i = 0; i < 5; i++) {
        read_list(lists[i]);
    }
    size_t steps;
    EXPECT(scanf("%zu", &steps) == 1);
    Row *rows = calloc(steps, sizeof *rows);
    float *each = malloc(passes * steps * sizeof *each);
    EXPECT(rows != NULL && each != NULL);
    /* Page faults are not the FMU's. */
    memset(each, 1, passes * steps * sizeof *each);
    for (size_t k = 0; k < steps; k++) {
        for (size_t i = 0; i < real_in.length; i++) {
            EXPECT(scanf("%lf", &rows[k].reals[i]) == 1);
        }
        for (size_t i = 0; i < integer_in.length; i++) {
            EXPECT(scanf("%d", &rows[k].integers[i]) == 1);
        }
    }
    instantiate(arguments[1], arguments[2]);
    set_integer = accessor("fmi2SetInteger", "fmi3SetInt32");

    double spent = 0;
    for (size_t pass = 0; pass < passes; pass++) {
        start_quietly();
        double last = read_clock(CLOCK_MONOTONIC);
        for (size_t k = 0; k < steps; k++) {
            play(&rows[k], (double)k * size, size);
            const double now = read_clock(CLOCK_MONOTONIC);
            each[pass * steps + k] = (float)(now - last);
            last = now;
        }
        start_quietly();
        const double began = read_clock(CLOCK_PROCESS_CPUTIME_ID);
        for (size_t k = 0; k < steps; k++) {
            play(&rows[k], (double)k * size, size);
        }
        spent += read_clock(CLOCK_PROCESS_CPUTIME_ID) - began;
    }
    const double began = read_clock(CLOCK_PROCESS_CPUTIME_ID);
    for (size_t k = 0; k < steps; k++) {
        read_clock(CLOCK_MONOTONIC);
    }
    const double reading = (read_clock(CLOCK_PROCESS_CPUTIME_ID) - began) / (double)steps;

    const size_t all = passes * steps;
    qsort(each, all, sizeof *each, ascending);
    printf("%f %f %f %f", 1e9 * spent / (double)all, 1e9 * each[all - 1 - all / 10000], 1e9 * each[all - 1], 1e9 * reading);
    for (size_t i = 0; i < final.length; i++) {
        printf(" %.17g", real(final.references[i]));
    }
    printf("\n");
    return 0;
}
