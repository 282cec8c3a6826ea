/* All that one instance holds, and how it records an error. Arrays have a spare entry, since C has no empty ones. */

enum {
    NET_DEPENDENT_COUNT = NET_TRANSITION_COUNT + NET_REWARD_COUNT, /* the transitions, then the rewards */
    NET_EVENT_LIST_SIZE = NET_EVENT_LIST_BLOCK * NET_EVENT_LIST_LEAVES,
    NET_NONE = -1,
    NET_REMEMBERED_FIRINGS = 64
};

/* A set of small integers as a dense list; a position counts from 1, and 0 means absent. */
typedef struct {
    int32_t size, members[NET_DEPENDENT_COUNT + 1], positions[NET_DEPENDENT_COUNT + 1];
} NetSet;

typedef struct {
    double rate, work, since;
} NetRateClock;

typedef struct {
    double speed, since, since_error, due_error;
} NetDelayPace;

typedef struct {
    int32_t held, running;
} NetDelayCount;

typedef struct {
    double accumulated, rate, since;
} NetAccount;

/* Where the importer stands, in the net's time, and up to when a firing counts as due there. */
typedef struct {
    double time, horizon;
} NetPause;

typedef struct Net {
    /* The co-simulation interface. */
    double settings[NET_FIRST_OUTPUT]; /* what the user has set, by variable */
    int32_t injected[NET_FIRST_OUTPUT]; /* the level of each injection input at the start of the last step */
    double outputs[NET_OUTPUT_COUNT + 1];
    double stream, start_time;
    NetPause pause;
    double shown[NET_VARIABLE_COUNT - NET_FIRST_OUTPUT + 1]; /* the outputs as the last event left them */
    int32_t initialized, failed, awaited;
    bool dirty; /* something was set that the run has not seen */

    /* The run. Its time is in the net's unit and starts at 0. */
    uint64_t random[4];
    double now, now_error; /* carrying what rounding cut off keeps a long chain of fixed delays from drifting */
    int32_t marking[NET_PLACE_COUNT + 1];
    double values[NET_VALUE_COUNT + 1]; /* the parameters, the inputs, then numbers that stay the same */
    int32_t degrees[NET_DEPENDENT_COUNT + 1];
    uint64_t fired[NET_TRANSITION_COUNT + 1];
    int64_t due[NET_EVENT_LIST_SIZE];
    NetRateClock rate_clocks[NET_TRANSITION_COUNT + 1];
    NetDelayPace paces[NET_DELAY_COUNT + 1];
    NetDelayCount counts[NET_DELAY_COUNT + 1];
    double clocks[NET_CLOCK_NUMBERS + 1];
    NetAccount accounts[NET_REWARD_COUNT + 1];

    /* What follows from the above, or is empty between steps. */
    int64_t earliest[2 * NET_EVENT_LIST_LEAVES];
    int32_t winners[2 * NET_EVENT_LIST_LEAVES];
    int32_t pending[NET_DEPENDENT_COUNT + 1]; /* the dependents that need an update */
    int32_t multiplicities[NET_ARC_COUNT + 1];
    NetSet enabled_immediates, postponed, changed_blocks;
    int32_t conflict_size, conflict_set[NET_TRANSITION_COUNT + 1];
    double top_priority, weights_up_to[NET_TRANSITION_COUNT + 1];
    int32_t firings_this_instant, firings_this_step, recent[NET_REMEMBERED_FIRINGS];
    char error[1024];
} Net;

static void net_set_add(NetSet *set, int index) {
    if (set->positions[index] == 0) {
        set->members[set->size++] = index;
        set->positions[index] = set->size;
    }
}

static void net_set_remove(NetSet *set, int index) {
    const int position = set->positions[index];
    if (position != 0) {
        const int last = set->members[--set->size];
        set->members[position - 1] = last;
        set->positions[last] = position;
        set->positions[index] = 0;
    }
}

static inline int net_set_pop(NetSet *set) {
    const int last = set->members[--set->size];
    set->positions[last] = 0;
    return last;
}

static void net_set_clear(NetSet *set) {
    while (set->size > 0) net_set_pop(set);
}

static const char *net_member_name(int variable) { return strchr(net_variables[variable].name, '.') + 1; }
static const char *net_place_name(int place) { return net_member_name(NET_FIRST_MARKING + place); }
static const char *net_transition_name(int transition) { return net_member_name(NET_FIRST_FIRED + transition); }

static double net_seconds(const Net *net) { return net->start_time + net->now * NET_SECONDS_PER_UNIT; }

/* Stops the run. The caller carries on with a harmless value until its loop looks at net->failed; the first
 * message stays. */
FMU_PRINTF(4) static void net_fail(Net *net, const char *kind, const char *name, const char *format, ...) {
    va_list arguments;
    if (net->failed) return;
    net->failed = true;
    fmu_format(net->error, sizeof net->error, "%.20s '%.600s': at time %.10g s: ", kind, name, net_seconds(net));
    va_start(arguments, format);
    fmu_append_list(net->error, sizeof net->error, format, arguments);
    va_end(arguments);
}

#define NET_MUST_BE_FINITE "is %.10g, but must be a finite number"
#define NET_MUST_NOT_BE_NEGATIVE "is %.10g, but must be finite and not negative"
#define NET_MUST_BE_COUNT "is %.10g, but must be a whole number from 0 to 2147483647"
