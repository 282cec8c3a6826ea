/* The xoshiro256++ generator of Blackman and Vigna, and the uniform and unit exponential variates. */

/* Bounds every rejection loop. Each accepts with a probability over 0.1, so none gets here in practice. */
enum { NET_MAX_REJECTIONS = 1000 };

static uint64_t net_rotate(uint64_t x, int bits) { return x << bits | x >> (64 - bits); }

static uint64_t net_mix(uint64_t x) {
    x = (x ^ x >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    x = (x ^ x >> 27) * UINT64_C(0x94D049BB133111EB);
    return x ^ x >> 31;
}

static void net_seed(Net *net, uint64_t seed, uint64_t stream) {
    const uint64_t golden = UINT64_C(0x9E3779B97F4A7C15), key = net_mix(seed + golden);
    net->random[0] = net_mix(key ^ net_mix(stream + 2 * golden));
    net->random[1] = net_mix(net->random[0] + golden);
    net->random[2] = net_mix(key + net->random[1]);
    net->random[3] = net_mix(net->random[2] + golden);
}

static inline uint64_t net_random_bits(Net *net) {
    uint64_t *s = net->random;
    const uint64_t result = net_rotate(s[0] + s[3], 23) + s[0], shifted = s[1] << 17;
    s[2] ^= s[0];
    s[3] ^= s[1];
    s[1] ^= s[2];
    s[0] ^= s[3];
    s[2] ^= shifted;
    s[3] = net_rotate(s[3], 45);
    return result;
}

static double net_fraction(uint64_t bits) { return ((double)(int64_t)(bits >> 12) + 0.5) * DBL_EPSILON; }

/* Strictly between 0 and 1. */
static double net_uniform(Net *net) { return net_fraction(net_random_bits(net)); }

static double net_exponential_at_edge(Net *net, int layer, double x) {
    double offset = 0;
    for (int i = 0; i < NET_MAX_REJECTIONS && x >= net_ziggurat[layer + 1]; i++) {
        uint64_t bits;
        if (layer == 0) {
            offset += net_ziggurat[1];
        } else {
            const double bottom = exp(-net_ziggurat[layer]);
            if (bottom + net_uniform(net) * (exp(-net_ziggurat[layer + 1]) - bottom) < exp(-x)) break;
        }
        bits = net_random_bits(net);
        layer = (int)(bits & 255);
        x = net_fraction(bits) * net_ziggurat[layer];
    }
    return offset + x;
}

/* Marsaglia and Tsang's ziggurat needs no logarithm, so the result is the same to the last bit on every platform. */
static inline double net_exponential(Net *net) {
    const uint64_t bits = net_random_bits(net);
    const int layer = (int)(bits & 255);
    const double x = net_fraction(bits) * net_ziggurat[layer];
    return x < net_ziggurat[layer + 1] ? x : net_exponential_at_edge(net, layer, x);
}
