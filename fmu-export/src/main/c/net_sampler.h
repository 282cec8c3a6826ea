/* Draws from a distribution given that the result exceeds an age: 0 for a new delay, the work already done for a clock
 * that is drawn again, and -infinity for a parameter. The arguments are a, b and c, in the order of the net format. */

#define NET_PI 3.141592653589793
#define NET_E 2.718281828459045

static bool net_family_accepts(NetFamily family, double a, double b, double c, bool delay) {
    if (!isfinite(a) || !isfinite(b) || !isfinite(c)) return false;
    switch (family) {
    case NET_DETERMINISTIC: return !delay || a >= 0;
    case NET_EXPONENTIAL: return a > 0;
    case NET_UNIFORM: return a <= b && (!delay || a >= 0);
    case NET_TRIANGULAR: return a <= b && b <= c && (!delay || a >= 0);
    case NET_ERLANG: return net_count(a) >= 1 && b > 0;
    case NET_GAMMA: return a > 0 && b > 0;
    case NET_WEIBULL: return a > 0 && b > 0 && (!delay || c >= 0);
    case NET_NORMAL: return b >= 0 && (!delay || a >= -10 * b);
    case NET_LOGNORMAL: return b >= 0;
    }
    return false;
}

/* Stirling's series. The library's lgamma writes a global variable, which instances in threads must not. */
static double net_log_gamma(double x) {
    double shift = 1, r;
    for (int i = 0; i < 16 && x < 16; i++, x++) shift *= x;
    r = 1 / (x * x);
    return (x - 0.5) * log(x) - x + log(2 * NET_PI) / 2 - log(shift) +
           (1.0 / 12 - r * (1.0 / 360 - r * (1.0 / 1260 - r / 1680))) / x;
}

/* The regularised upper incomplete gamma function: a power series near 0, Legendre's continued fraction beyond. */
static double net_gamma_tail(double shape, double x) {
    enum { MAX_TERMS = 100000 };
    const double front = exp(shape * log(x) - x - net_log_gamma(shape));
    double term = 1 / shape, sum = term, b = x + 1 - shape, ratio = DBL_MAX, inverse = 1 / b;
    if (x < shape + 1) {
        for (int n = 1; n < MAX_TERMS && term > sum * DBL_EPSILON; n++) sum += term *= x / (shape + n);
        return 1 - front * sum;
    }
    sum = inverse;
    for (int n = 1; n < MAX_TERMS && (n == 1 || fabs(term - 1) > 2 * DBL_EPSILON); n++) {
        const double a = n * (shape - n);
        b += 2;
        inverse = 1 / (b + a * inverse);
        ratio = b + a / ratio;
        sum *= term = ratio * inverse;
    }
    return front * sum;
}

static double net_normal_tail(double z) { return erfc(z / sqrt(2.0)) / 2; }

static double net_weibull_hazard(double scale, double shape, double location, double x) {
    return x > location ? pow((x - location) / scale, shape) : 0;
}

static double net_triangular_survival(double min, double mode, double max, double x) {
    if (x <= min || x >= max) return x <= min ? 1 : 0;
    return x < mode ? 1 - (x - min) * (x - min) / ((max - min) * (mode - min))
                    : (max - x) * (max - x) / ((max - min) * (max - mode));
}

static double net_triangular_quantile(double min, double mode, double max, double survival) {
    return survival * (max - min) <= max - mode ? max - sqrt(survival * (max - min) * (max - mode))
                                                : min + sqrt((1 - survival) * (max - min) * (mode - min));
}

/* The probability that a delay lasts until x at least. */
static double net_survival(NetFamily family, double a, double b, double c, double x) {
    switch (family) {
    case NET_DETERMINISTIC: return x <= a ? 1 : 0;
    case NET_EXPONENTIAL: return exp(-x / a);
    case NET_UNIFORM: return x <= a ? 1 : x >= b ? 0 : (b - x) / (b - a);
    case NET_TRIANGULAR: return net_triangular_survival(a, b, c, x);
    case NET_ERLANG: return net_gamma_tail(a, x / (b / a));
    case NET_GAMMA: return net_gamma_tail(a, x / b);
    case NET_WEIBULL: return exp(-net_weibull_hazard(a, b, c, x));
    case NET_NORMAL: return b == 0 ? (x <= a ? 1 : 0) : net_normal_tail((x - a) / b) / net_normal_tail(-a / b);
    case NET_LOGNORMAL: return b == 0 ? (x <= exp(a) ? 1 : 0) : net_normal_tail((log(x) - a) / b);
    }
    return (double)NAN;
}

/* Box and Muller's method. */
static double net_normal(Net *net) {
    const double radius = sqrt(2 * net_exponential(net));
    return radius * cos(2 * NET_PI * net_uniform(net));
}

/* A standard normal above z; in the tail by Robert's exponential envelope. */
static double net_normal_above(Net *net, double z) {
    double x = z;
    for (int i = 0; i < NET_MAX_REJECTIONS; i++) {
        if (z < 0.5) {
            x = net_normal(net);
            if (x > z) break;
        } else {
            const double rate = (z + sqrt(z * z + 4)) / 2;
            x = z + net_exponential(net) / rate;
            if (net_exponential(net) > (x - rate) * (x - rate) / 2) break;
        }
    }
    return x;
}

/* Marsaglia and Tsang's method, for scale 1. */
static double net_gamma(Net *net, double shape) {
    const double d = (shape < 1 ? shape + 1 : shape) - 1.0 / 3;
    double cube = 1;
    for (int i = 0; i < NET_MAX_REJECTIONS; i++) {
        const double x = net_normal(net), root = 1 + x / sqrt(9 * d);
        cube = root * root * root;
        if (root > 0 && -net_exponential(net) < x * x / 2 + d * (1 - cube + log(cube))) break;
    }
    return shape < 1 ? d * cube * exp(-net_exponential(net) / shape) : d * cube;
}

/* For a shape below 1: Ahrens and Dieter's envelope, a power up to 1 and an exponential beyond, cut at z. */
static double net_falling_gamma_above(Net *net, double shape, double z) {
    const double knee = z > 1 ? z : 1, power = z < 1 ? pow(z, shape) : 1, head = (1 - power) / shape;
    double x = z, cost;
    for (int i = 0; i < NET_MAX_REJECTIONS; i++) {
        if (net_uniform(net) * (head + 1 / NET_E) < head) {
            cost = x = pow(power + net_uniform(net) * (1 - power), 1 / shape);
        } else {
            x = knee + net_exponential(net);
            cost = (1 - shape) * log(x / knee);
        }
        if (net_exponential(net) > cost) break;
    }
    return x;
}

/* A gamma of scale 1 above z; in the tail under the tangent to the log density at z. */
static double net_gamma_above(Net *net, double shape, double z) {
    double x = z;
    if (z <= 0) return net_gamma(net, shape);
    if (shape < 1) return net_falling_gamma_above(net, shape, z);
    for (int i = 0; i < NET_MAX_REJECTIONS; i++) {
        if (z < shape + sqrt(shape) / 2) {
            x = net_gamma(net, shape);
            if (x > z) break;
        } else {
            x = z + net_exponential(net) / (1 - (shape - 1) / z);
            if (net_exponential(net) > (shape - 1) * ((x - z) / z - log(x / z))) break;
        }
    }
    return x;
}

static double net_draw_from(Net *net, NetFamily family, double a, double b, double c, double age) {
    switch (family) {
    case NET_DETERMINISTIC: return a;
    case NET_EXPONENTIAL: return net_max(age, 0) + a * net_exponential(net);
    case NET_UNIFORM: return b - (b - net_max(a, age)) * net_uniform(net);
    case NET_TRIANGULAR: return net_triangular_quantile(a, b, c, net_uniform(net) * net_survival(family, a, b, c, age));
    case NET_ERLANG: return b / a * net_gamma_above(net, a, age / (b / a));
    case NET_GAMMA: return b * net_gamma_above(net, a, age / b);
    case NET_WEIBULL: return c + a * pow(net_weibull_hazard(a, b, c, age) + net_exponential(net), 1 / b);
    case NET_NORMAL: return b == 0 ? a : a + b * net_normal_above(net, (age - a) / b);
    case NET_LOGNORMAL:
        return exp(b == 0 ? a : a + b * net_normal_above(net, age > 0 ? (log(age) - a) / b : -HUGE_VAL));
    }
    return (double)NAN;
}

/* Bayes' rule: having lasted so long favours the components that tend to. */
static double net_component_weight(NetFamily family, const double *numbers, double age) {
    return age > 0 ? numbers[0] * net_survival(family, numbers[1], numbers[2], numbers[3], age) : numbers[0];
}

/* Draws from a mixture, given NET_COMPONENT_SIZE numbers for each of its components. */
static double net_draw(Net *net, NetSpan span, const double *numbers, double age) {
    const NetComponent *components = net_components + span.first;
    const int count = span.end - span.first;
    int chosen = 0;
    if (count > 1) {
        double rest = 0;
        for (int i = 0; i < count; i++) {
            rest += net_component_weight(components[i].family, numbers + i * NET_COMPONENT_SIZE, age);
        }
        rest *= net_uniform(net);
        for (int i = 0; i < count && rest >= 0; i++) {
            const double weight = net_component_weight(components[i].family, numbers + i * NET_COMPONENT_SIZE, age);
            if (weight > 0) {
                chosen = i;
                rest -= weight;
            }
        }
    }
    numbers += chosen * NET_COMPONENT_SIZE;
    return net_draw_from(net, components[chosen].family, numbers[1], numbers[2], numbers[3], age);
}
