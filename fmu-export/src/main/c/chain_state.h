/* All that one instance holds, and how it records an error. Arrays have a spare entry, since C has no empty ones. */

enum {
    CHAIN_TOTAL_COUNT = NET_REWARD_COUNT + NET_TRANSITION_COUNT, /* the rewards, then the firings */
    CHAIN_NO_STATE = -1
};

/* A smaller probability counts as 0. That ends a series in a long row of states, and keeps out slow subnormal numbers. */
#define CHAIN_FLOOR 1e-100

/* An edge that is taken under the present inputs, with its rate or, from a vanishing state, its probability. */
typedef struct {
    int32_t target, action;
    double intensity;
} ChainLink;

typedef struct {
    int32_t reached_count, reached[CHAIN_STATE_COUNT];
    int32_t tangible_count, tangible[CHAIN_STATE_COUNT];
    bool is_reached[CHAIN_STATE_COUNT], is_vanishing[CHAIN_STATE_COUNT];
    NetSpan links_of[CHAIN_STATE_COUNT];
    int32_t link_count;
    ChainLink links[CHAIN_EDGE_COUNT + 1];
    double fastest, leaving[CHAIN_STATE_COUNT];
} ChainGraph;

typedef struct {
    int32_t first, size;  /* in ChainBlocks.members */
    int32_t first_factor; /* -1 unless it is a loop */
} ChainBlock;

typedef struct {
    int32_t count, member_count, factor_count, waiting_count;
    ChainBlock all[CHAIN_VANISHING_COUNT + 1];
    int32_t members[CHAIN_VANISHING_COUNT + 1], waiting[CHAIN_VANISHING_COUNT + 1], path[CHAIN_VANISHING_COUNT + 1];
    int32_t position[CHAIN_STATE_COUNT], lowest[CHAIN_STATE_COUNT], next_link[CHAIN_STATE_COUNT];
    double factors[CHAIN_LOOP_NUMBERS + 1], visits[CHAIN_VANISHING_COUNT + 1];
} ChainBlocks;

/* One step from each tangible state: where it ends, and what share of it is spent in each state. */
typedef struct {
    bool ready;
    double ends[CHAIN_MATRIX_SIZE * CHAIN_MATRIX_SIZE], shares[CHAIN_MATRIX_SIZE * CHAIN_MATRIX_SIZE];
    double square[CHAIN_MATRIX_SIZE * CHAIN_MATRIX_SIZE], row[CHAIN_MATRIX_SIZE];
} ChainMatrix;

/* Of one tangible state after an implicit step: its probability and the time spent in it, with their estimated errors. */
typedef struct {
    double end, end_error, stay, stay_error;
} ChainEstimate;

/* A time, and what rounding has cut off it. */
typedef struct {
    double value, error;
} ChainTime;

/* What follows from the rest of a chain, or means nothing between steps. */
typedef struct {
    double formulas[CHAIN_FORMULA_COUNT + 1];
    double spent;                        /* multiplications in this step */
    double gains[CHAIN_TOTAL_COUNT + 1]; /* of this step */
    double inflow[CHAIN_STATE_COUNT];    /* 0 between uses */
    double term[CHAIN_STATE_COUNT], unit[CHAIN_STATE_COUNT];
    double terms[CHAIN_STATE_COUNT], area[CHAIN_STATE_COUNT], sojourns[CHAIN_STATE_COUNT]; /* by place in graph.tangible */
    ChainEstimate estimates[CHAIN_STATE_COUNT];
    ChainGraph graph;
    ChainBlocks blocks;
    ChainMatrix matrix;
} ChainWork;

typedef struct {
    /* The co-simulation interface. */
    double settings[NET_FIRST_OUTPUT]; /* what the user has set, by variable */
    int32_t injected[NET_FIRST_OUTPUT]; /* the level of each injection input at the start of the last step */
    double outputs[NET_OUTPUT_COUNT + 1];
    double start_time;
    int32_t initialized, failed;
    bool dirty; /* something was set that the run has not seen */
    char error[1024];

    /* The run. */
    double seconds, seconds_error; /* since the start, and what rounding has cut off that */
    double values[NET_VALUE_COUNT + 1]; /* the parameters, the inputs, then numbers that stay the same */
    double probabilities[CHAIN_STATE_COUNT];
    double totals[CHAIN_TOTAL_COUNT + 1];
    ChainTime due[CHAIN_CLOCK_COUNT + 1]; /* infinite for a clock that is not set */

    /* What decides the order of the sums, so that a saved state has the same future to the last bit. */
    int32_t mapped;                   /* the graph has the timed edges too */
    int32_t roots[CHAIN_STATE_COUNT]; /* where the search for the graph began */
    double usual_span, usual_cost;    /* a size of step, and the work of such steps at the present rates */

    ChainWork work;
} Chain;

/* Its name under the FMI layers. */
typedef Chain Net;

static double chain_floored(double probability) { return probability < CHAIN_FLOOR ? 0 : probability; }

static const char *chain_member_name(int variable) { return strchr(net_variables[variable].name, '.') + 1; }
static const char *chain_transition_name(int transition) { return chain_member_name(NET_FIRST_FIRED + transition); }

/* Stops the run. The caller carries on with a harmless value until it looks at chain->failed; the first message stays. */
FMU_PRINTF(5) static void chain_fail(Chain *chain, int state, const char *kind, const char *name, const char *format, ...) {
    const char *before = "; in the marking ";
    va_list arguments;
    if (chain->failed) return;
    chain->failed = true;
    fmu_format(chain->error, sizeof chain->error, "%.20s '%.600s': at time %.10g s: ", kind, name,
               chain->start_time + chain->seconds);
    va_start(arguments, format);
    fmu_append_list(chain->error, sizeof chain->error, format, arguments);
    va_end(arguments);
    for (int place = 0; state != CHAIN_NO_STATE && place < NET_PLACE_COUNT; place++) {
        const size_t used = strlen(chain->error);
        const long tokens = chain_markings[state * NET_PLACE_COUNT + place];
        if (tokens == 0) continue;
        fmu_format(chain->error + used, sizeof chain->error - used, "%s%s: %ld", before,
                   chain_member_name(NET_FIRST_MARKING + place), tokens);
        before = ", ";
    }
}

/* The limit is the last parameter. */
static double chain_work_limit(const Chain *chain) { return chain->values[NET_PARAMETER_COUNT - 1]; }

/* Whether the run can go on, and this many multiplications more fit into the step. */
static bool chain_spend(Chain *chain, double work) {
    chain->work.spent += work;
    if (!(chain->work.spent <= chain_work_limit(chain))) {
        chain_fail(chain, CHAIN_NO_STATE, "parameter", net_variables[NET_FIRST_INPUT - 1].name,
                   "is %.3g, but the step needs at least %.3g multiplications, for %ld states and rates of up to %.3g; "
                   "take shorter steps, make the fastest transitions immediate, or raise it",
                   chain_work_limit(chain), chain->work.spent, (long)chain->work.graph.reached_count, chain->work.graph.fastest);
    }
    return !chain->failed;
}
