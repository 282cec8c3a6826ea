/* The operators of expressions. NaN passes through comparisons and logic, so that an undefined guard stops the run. */

static inline double net_less(double a, double b) { return a < b ? 1 : a >= b ? 0 : (double)NAN; }
static inline double net_at_most(double a, double b) { return a <= b ? 1 : a > b ? 0 : (double)NAN; }
static inline double net_greater(double a, double b) { return net_less(b, a); }
static inline double net_at_least(double a, double b) { return net_at_most(b, a); }
static inline double net_equal(double a, double b) { return a == b ? 1 : a < b || a > b ? 0 : (double)NAN; }
static inline double net_unequal(double a, double b) { return a == b ? 0 : a < b || a > b ? 1 : (double)NAN; }
static inline double net_min(double a, double b) { return a < b ? a : a >= b ? b : (double)NAN; }
static inline double net_max(double a, double b) { return a > b ? a : a <= b ? b : (double)NAN; }
static inline double net_not(double a) { return net_equal(a, 0); }

static inline double net_and(double a, double b) {
    return a == 0 || b == 0 ? 0 : isnan(a) || isnan(b) ? (double)NAN : 1;
}

static inline double net_or(double a, double b) {
    return fabs(a) > 0 || fabs(b) > 0 ? 1 : a == 0 && b == 0 ? 0 : (double)NAN;
}

static inline double net_choose(double condition, double a, double b) {
    return condition == 0 ? b : isnan(condition) ? (double)NAN : a;
}

/* C calls 1^NaN and 1^infinity 1; the engine calls them undefined. */
static inline double net_power(double a, double b) {
    return b == 2 ? a * a : fabs(a) == 1 && !isfinite(b) ? (double)NAN : pow(a, b);
}

/* A table is its number of points, 1 if it holds rather than interpolates, all x, then all y. */
static inline double net_look_up(double x, const double *table) {
    const int points = (int)table[0];
    const double *xs = table + 2, *ys = xs + points;
    int low = 0, high = points - 1;
    if (isnan(x)) return x;
    if (x <= xs[low]) return ys[low];
    if (x >= xs[high]) return ys[high];
    while (high - low > 1) {
        const int middle = low + (high - low) / 2;
        if (xs[middle] <= x) low = middle;
        else high = middle;
    }
    return ys[low] + (table[1] != 0 ? 0 : (x - xs[low]) / (xs[high] - xs[low])) * (ys[high] - ys[low]);
}

/* The count that a value stands for, or -1 if it is none. Rounding is forgiven, as in 0.1 * 30. */
static inline int32_t net_count(double value) {
    const double whole = floor(value + 0.5);
    return whole >= 0 && whole <= INT32_MAX && fabs(value - whole) <= 1e-9 + 1e-14 * whole ? (int32_t)whole : -1;
}

static inline bool net_not_negative(double value) { return value >= 0 && value <= DBL_MAX; }
