package org.petrifmu.engine.distribution;

/**
 * The xoshiro256++ generator of Blackman and Vigna, with the uniform and unit exponential variates that all others are
 * made from. It is written out here because {@code net_random.h} has to draw the very same numbers, and because
 * splitting copies it without allocating.
 */
public final class RandomStream {
    /** Bounds every rejection loop. Each accepts with a probability over 0.1, so none gets here in practice. */
    static final int MAX_REJECTIONS = 1000;

    private static final long GOLDEN_GAMMA = 0x9E3779B97F4A7C15L;
    private static final int LAYERS = 256;
    private static final double TAIL = 7.69711747013105;
    private static final double[] EDGES = zigguratEdges();

    private long s0;
    private long s1;
    private long s2;
    private long s3;

    public RandomStream(long seed, long stream) {
        seed(seed, stream);
    }

    RandomStream(long s0, long s1, long s2, long s3) {
        this.s0 = s0;
        this.s1 = s1;
        this.s2 = s2;
        this.s3 = s3;
    }

    /** The right edges of the layers of Marsaglia and Tsang's ziggurat for exp(-x), from the base up, then 0. */
    public static double[] zigguratEdges() {
        double area = (TAIL + 1) * StrictMath.exp(-TAIL);
        double[] edges = new double[LAYERS + 1];
        edges[0] = TAIL + 1;
        edges[1] = TAIL;
        for (int i = 1; i < LAYERS - 1; i++) {
            edges[i + 1] = -StrictMath.log(area / edges[i] + StrictMath.exp(-edges[i]));
        }
        return edges;
    }

    /** Every pair of seed and stream gives a state of its own. */
    public void seed(long seed, long stream) {
        long key = mix(seed + GOLDEN_GAMMA);
        s0 = mix(key ^ mix(stream + 2 * GOLDEN_GAMMA));
        s1 = mix(s0 + GOLDEN_GAMMA);
        s2 = mix(key + s1);
        s3 = mix(s2 + GOLDEN_GAMMA);
    }

    /** Switches to a new stream. The result also depends on the present state, so reusing a number repeats no draws. */
    public void branch(long stream) {
        seed(nextLong(), stream);
    }

    public void copyFrom(RandomStream other) {
        s0 = other.s0;
        s1 = other.s1;
        s2 = other.s2;
        s3 = other.s3;
    }

    public long nextLong() {
        long result = Long.rotateLeft(s0 + s3, 23) + s0;
        long shifted = s1 << 17;
        s2 ^= s0;
        s3 ^= s1;
        s1 ^= s2;
        s0 ^= s3;
        s2 ^= shifted;
        s3 = Long.rotateLeft(s3, 45);
        return result;
    }

    /** Strictly between 0 and 1. */
    public double uniform() {
        return fraction(nextLong());
    }

    /** Of mean 1. A ziggurat needs no logarithm, so the result is the same to the last bit on every platform. */
    public double exponential() {
        long bits = nextLong();
        int layer = (int) bits & (LAYERS - 1);
        double x = fraction(bits) * EDGES[layer];
        return x < EDGES[layer + 1] ? x : exponentialAtEdge(layer, x);
    }

    private double exponentialAtEdge(int firstLayer, double firstX) {
        int layer = firstLayer;
        double x = firstX;
        double offset = 0;
        for (int i = 0; i < MAX_REJECTIONS && x >= EDGES[layer + 1]; i++) {
            if (layer == 0) {
                offset += TAIL;
            } else {
                double bottom = Math.exp(-EDGES[layer]);
                if (bottom + uniform() * (Math.exp(-EDGES[layer + 1]) - bottom) < Math.exp(-x)) {
                    break;
                }
            }
            long bits = nextLong();
            layer = (int) bits & (LAYERS - 1);
            x = fraction(bits) * EDGES[layer];
        }
        return offset + x;
    }

    private static double fraction(long bits) {
        return ((double) (bits >>> 12) + 0.5) * 0x1p-52;
    }

    /** The output function of SplitMix64, a bijection. */
    private static long mix(long x) {
        long z = (x ^ (x >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        return z ^ (z >>> 31);
    }
}
