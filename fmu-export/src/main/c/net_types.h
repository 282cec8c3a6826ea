/* The shapes of the generated tables. */

/* A number of the net. From 0 up it is a slot of Net.values; below 0, function -1 - term of net_functions. */
typedef int32_t NetTerm;

/* Functions of one shape share their code, and find their own indices in net_operands. */
typedef struct {
    double (*code)(const int32_t *marking, const double *values, const int32_t *operands);
    int32_t first_operand;
} NetFunction;

typedef enum {
    NET_SEED,
    NET_STREAM,
    NET_PARAMETER,
    NET_CALCULATED_PARAMETER,
    NET_CONSTANT,
    NET_INPUT,
    NET_INJECT,
    NET_OUTPUT,
    NET_REWARD,
    NET_MARKING,
    NET_FIRED
} NetRole;

typedef enum { NET_REAL, NET_INTEGER, NET_BOOLEAN } NetType;

typedef struct {
    const char *name;
    NetRole role;
    NetType type;
    int32_t index; /* of the parameter, input, output, reward, place or transition */
    double start, min, max;
} NetVariable;

typedef enum {
    NET_DETERMINISTIC,
    NET_EXPONENTIAL,
    NET_UNIFORM,
    NET_TRIANGULAR,
    NET_ERLANG,
    NET_GAMMA,
    NET_WEIBULL,
    NET_NORMAL,
    NET_LOGNORMAL
} NetFamily;

typedef struct {
    const char *name, *needs, *needs_as_delay;
} NetFamilyText;

/* One component of a mixture: its weight, then three arguments. A plain distribution is a mixture of one. */
enum { NET_COMPONENT_SIZE = 4 };
typedef struct {
    NetFamily family;
    NetTerm terms[NET_COMPONENT_SIZE];
} NetComponent;

/* Entries first to end - 1 of another table. */
typedef struct {
    int32_t first, end;
} NetSpan;

typedef struct {
    NetTerm value;
    NetSpan draw; /* of net_components; empty unless the parameter is drawn */
} NetParameter;

/* A slot that is filled at the start, once the parameters are known. */
typedef struct {
    int32_t slot;
    NetTerm value;
} NetDerived;

typedef struct {
    NetTerm tokens, within_capacity;
} NetPlace;

typedef struct {
    int32_t place;
    NetTerm multiplicity; /* negative just where it can change during a run */
} NetArc;

typedef struct {
    int32_t reward;
    NetTerm amount;
} NetImpulse;

typedef enum { NET_IMMEDIATE, NET_RATE, NET_DELAY } NetKind;

/* A transition. */
typedef struct {
    NetKind kind;
    int32_t first_input, first_inhibitor, first_output, end_of_arcs; /* in net_arcs */
    bool dynamic_arcs, single_server, keeps_clocks;
    NetTerm guard; /* includes the capacities */
    NetTerm intensity; /* the weight or the rate */
    NetTerm speed, priority, servers;
    int32_t delay; /* in net_delays, for NET_DELAY */
    NetSpan impulses; /* of net_impulses */
} NetRule;

/* Holds where tokens - offset, wrapping around, is below 2^31. That says "at least n" as well as "fewer than n". */
typedef struct {
    int32_t place;
    uint32_t offset;
} NetBound;

/* Bounds that a transition has to meet to be enabled. Those of a reward, and those left over, always hold. */
typedef struct {
    NetBound bounds[3];
    int32_t flags, rate_slot;
} NetGate;

enum {
    NET_GATE_STEADY = 1, /* it decides, and the rate, weight or speed never changes */
    NET_GATE_DECIDES = 2, /* the bounds are all that it takes to be enabled, with degree 1 */
    NET_GATE_RATE_IN_SLOT = 4, /* steady and exponential, with the whole rate in its slot */
    NET_GATE_KEEPS_CLOCKS = 8,
    NET_GATE_IMMEDIATE = 16,
    NET_GATE_DELAY = 32,
    /* A rate in its slot, with enabling memory, in a net that has no vanishing markings. Its clock is drawn when the
     * gate opens, and just leaves the agenda when it closes. */
    NET_GATE_PLAIN_RATE = 128
};

/* The script of a firing has two lists, each closed by END: pairs of a place and its change, then the transitions and
 * rewards to look at again. BY_RULE stands in for the first list, and GROUP - g for the members of net_groups[g]. */
enum { NET_SCRIPT_END = -1, NET_SCRIPT_BY_RULE = -2, NET_SCRIPT_GROUP = -2 };

typedef struct {
    NetSpan components;
    int32_t first_number; /* where its clocks start in Net.clocks */
    int32_t clock_limit;
} NetDelay;

/* Hears of every firing. */
typedef struct {
    void (*fired)(void *context, const char *transition, double seconds);
    void *context;
} NetListener;

/* A member of Net that is saved, and the size of its words. */
typedef struct {
    size_t offset, size, word;
} NetField;

#define NET_FIELD(name, word) {offsetof(Net, name), sizeof((Net *)0)->name, word}
