/* The shapes of the generated tables of a Markov chain.
 *
 * A state is a marking with the phases of its Erlang clocks and the status of its scheduled ones; state 0 is the first.
 * A formula is an expression of the net with one marking written in, so that it reads only parameters and inputs.
 * chain_markings has a row of token counts for each state, and chain_observations a row of formulas: the outputs, then
 * the reward rates. */

/* Where a state's edges start in chain_edges. They end where those of the next state start. */
typedef struct {
    int32_t first_immediate, first_timed, first_injection;
} ChainState;

typedef struct {
    int32_t target, action;
} ChainEdge;

/* What edges have in common. */
typedef struct {
    int32_t transition;
    int32_t formula;  /* the weight, the rate, or 1 for an injection; 0 while the guard is false */
    int32_t rank;     /* of a state's immediate edges, which are sorted by it, only the first rank with a weight counts */
    bool fires;       /* not so where a phase ends or a clock is lost */
    NetSpan impulses; /* of chain_impulses */
} ChainAction;

typedef struct {
    int32_t reward, formula;
} ChainImpulse;

/* A term that is added to an output's mean: a formula times a reward's mean. */
typedef struct {
    int32_t output, reward, formula;
} ChainRewardTerm;

typedef struct {
    NetTerm term;
    bool is_rate, is_weight; /* of some action */
} ChainFormula;

typedef struct {
    int32_t transition, formula; /* the formula gives the delay */
} ChainClock;

/* Only idle and running clocks outlast an instant: chain_after_instant has the state that each one then becomes. */
typedef enum { CHAIN_IDLE, CHAIN_RUNNING, CHAIN_STARTED, CHAIN_DUE, CHAIN_FIRED } ChainClockStatus;

/* chain_holds has a row for each state, with an entry for each scheduled clock. */
typedef struct {
    ChainClockStatus status;
    int32_t when_due; /* the same state with this clock due, or -1 if it cannot become so here */
} ChainHold;
