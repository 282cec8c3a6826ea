/* The shapes of the generated tables. Their enums and flags are generated too, in net_enums.h. A switch over such an
 * enum has no default, so that the compiler names a missing case. */

/* A number of the net. From 0 up it is a slot of Net.values; below 0, function -1 - term of net_functions. */
typedef int32_t NetTerm;

/* Functions of one shape share their code, and find their own indices in net_operands. */
typedef struct {
    double (*code)(const int32_t *marking, const double *values, const int32_t *operands);
    int32_t first_operand;
} NetFunction;

typedef struct {
    const char *name;
    NetRole role;
    NetType type;
    int32_t index; /* of the parameter, input, output, reward, place or transition */
    double start, min, max;
} NetVariable;

typedef struct {
    const char *name, *needs, *needs_as_delay;
} NetFamilyText;

/* One component of a mixture: its weight, then three arguments. A plain distribution is a mixture of one. */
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

/* Where among the values the outputs read what a reward has accumulated. */
typedef struct {
    int32_t reward, slot;
} NetRewardSlot;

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

/* Bounds that a transition has to meet to be enabled. Those of a reward, and those left over, always hold. The flags:
 *   DECIDES       the bounds are all that it takes to be enabled, with degree 1
 *   STEADY        that, and the rate, weight or speed never changes; the lowest bit
 *   RATE_IN_SLOT  that, and it is exponential, with the whole rate in its slot
 *   PLAIN_RATE    that, with enabling memory, in a net without vanishing markings: its clock is drawn when the bounds
 *                 come to hold, and its event is cancelled when they cease to */
typedef struct {
    NetBound bounds[3];
    int32_t flags, rate_slot;
} NetFilter;

/* The script of a firing has two lists, each closed by END: pairs of a place and its change, then the transitions and
 * rewards to check again. BY_RULE stands in for the first list, and GROUP - g for the members of net_groups[g]. */

typedef struct {
    NetSpan components;
    int32_t first_number; /* where its clocks start in Net.clocks */
    int32_t clock_limit;
} NetDelay;

/* Is told of every firing. */
typedef struct {
    void (*fired)(void *context, const char *transition, double seconds);
    void *context;
} NetListener;

/* A member of Net that is saved, and the size of its words. */
typedef struct {
    size_t offset, size, word;
} NetField;

#define NET_FIELD(name, word) {offsetof(Net, name), sizeof((Net *)0)->name, word}
