package org.petrifmu.engine.distribution;

import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;

/**
 * Draws from a distribution given that the result exceeds an age: 0 for a new delay, the work already done for a clock
 * that is drawn again, and negative infinity for a parameter. So a normal delay is the normal cut at 0 and scaled up.
 *
 * <p>{@code net_sampler.h} makes the same draws in the same order, which is why no library's samplers serve here.
 */
public final class Sampler {
    /** The numbers that describe one component of a mixture: its weight, then its arguments. */
    public static final int COMPONENT_SIZE = 1 + Family.MAX_ARGUMENTS;

    private Sampler() {}

    /** Draws from the mixture whose components' numbers start at {@code numbers[start]}. */
    public static double draw(Family[] families, double[] numbers, int start, double age, RandomStream random) {
        int chosen = families.length == 1 ? 0 : choose(families, numbers, start, age, random);
        int at = start + chosen * COMPONENT_SIZE;
        return draw(families[chosen], numbers[at + 1], numbers[at + 2], numbers[at + 3], age, random);
    }

    private static int choose(Family[] families, double[] numbers, int start, double age, RandomStream random) {
        double total = 0;
        for (int i = 0; i < families.length; i++) {
            total += weight(families[i], numbers, start + i * COMPONENT_SIZE, age);
        }
        double rest = random.uniform() * total;
        int chosen = 0;
        for (int i = 0; i < families.length && rest >= 0; i++) {
            double weight = weight(families[i], numbers, start + i * COMPONENT_SIZE, age);
            if (weight > 0) {
                chosen = i;
                rest -= weight;
            }
        }
        return chosen;
    }

    /** Bayes' rule: having lasted so long favours the components that tend to. */
    private static double weight(Family family, double[] numbers, int at, double age) {
        return age > 0
                ? numbers[at] * survival(family, numbers[at + 1], numbers[at + 2], numbers[at + 3], age)
                : numbers[at];
    }

    private static double draw(Family family, double a, double b, double c, double age, RandomStream random) {
        return switch (family) {
            case DETERMINISTIC -> a;
            case EXPONENTIAL -> Math.max(age, 0) + a * random.exponential();
            case UNIFORM -> b - (b - Math.max(a, age)) * random.uniform();
            case TRIANGULAR -> triangularQuantile(a, b, c, random.uniform() * survival(family, a, b, c, age));
            case ERLANG -> b / a * gammaAbove(a, age / (b / a), random);
            case GAMMA -> b * gammaAbove(a, age / b, random);
            case WEIBULL -> c + a * Math.pow(weibullHazard(a, b, c, age) + random.exponential(), 1 / b);
            case NORMAL -> b == 0 ? a : a + b * normalAbove((age - a) / b, random);
            case LOGNORMAL ->
                Math.exp(
                        b == 0
                                ? a
                                : a
                                        + b
                                                * normalAbove(
                                                        age > 0 ? (Math.log(age) - a) / b : Double.NEGATIVE_INFINITY,
                                                        random));
        };
    }

    /** The probability that a delay lasts until {@code x} at least. */
    static double survival(Family family, double a, double b, double c, double x) {
        return switch (family) {
            case DETERMINISTIC -> x <= a ? 1 : 0;
            case EXPONENTIAL -> Math.exp(-x / a);
            case UNIFORM -> x <= a ? 1 : x >= b ? 0 : (b - x) / (b - a);
            case TRIANGULAR -> triangularSurvival(a, b, c, x);
            case ERLANG -> Gamma.regularizedGammaQ(a, x / (b / a));
            case GAMMA -> Gamma.regularizedGammaQ(a, x / b);
            case WEIBULL -> Math.exp(-weibullHazard(a, b, c, x));
            case NORMAL -> b == 0 ? (x <= a ? 1 : 0) : normalTail((x - a) / b) / normalTail(-a / b);
            case LOGNORMAL -> b == 0 ? (x <= Math.exp(a) ? 1 : 0) : normalTail((Math.log(x) - a) / b);
        };
    }

    private static double weibullHazard(double scale, double shape, double location, double x) {
        return x > location ? Math.pow((x - location) / scale, shape) : 0;
    }

    static double normalTail(double z) {
        return Erf.erfc(z / Math.sqrt(2)) / 2;
    }

    private static double triangularSurvival(double min, double mode, double max, double x) {
        if (x <= min || x >= max) {
            return x <= min ? 1 : 0;
        }
        return x < mode
                ? 1 - (x - min) * (x - min) / ((max - min) * (mode - min))
                : (max - x) * (max - x) / ((max - min) * (max - mode));
    }

    private static double triangularQuantile(double min, double mode, double max, double survival) {
        return survival * (max - min) <= max - mode
                ? max - Math.sqrt(survival * (max - min) * (max - mode))
                : min + Math.sqrt((1 - survival) * (max - min) * (mode - min));
    }

    /** Box and Muller's method. */
    private static double normal(RandomStream random) {
        double radius = Math.sqrt(2 * random.exponential());
        return radius * Math.cos(2 * Math.PI * random.uniform());
    }

    /** A standard normal above {@code z}; in the tail by Robert's exponential envelope. */
    private static double normalAbove(double z, RandomStream random) {
        double x = z;
        for (int i = 0; i < RandomStream.MAX_REJECTIONS; i++) {
            if (z < 0.5) {
                x = normal(random);
                if (x > z) {
                    break;
                }
            } else {
                double rate = (z + Math.sqrt(z * z + 4)) / 2;
                x = z + random.exponential() / rate;
                if (random.exponential() > (x - rate) * (x - rate) / 2) {
                    break;
                }
            }
        }
        return x;
    }

    /** Marsaglia and Tsang's method, for scale 1. */
    private static double gamma(double shape, RandomStream random) {
        double d = (shape < 1 ? shape + 1 : shape) - 1.0 / 3;
        double cube = 1;
        for (int i = 0; i < RandomStream.MAX_REJECTIONS; i++) {
            double x = normal(random);
            double root = 1 + x / Math.sqrt(9 * d);
            cube = root * root * root;
            if (root > 0 && -random.exponential() < x * x / 2 + d * (1 - cube + Math.log(cube))) {
                break;
            }
        }
        return shape < 1 ? d * cube * Math.exp(-random.exponential() / shape) : d * cube;
    }

    /** A gamma of scale 1 above {@code z}; in the tail under the tangent to the log density at z. */
    private static double gammaAbove(double shape, double z, RandomStream random) {
        if (z <= 0) {
            return gamma(shape, random);
        }
        if (shape < 1) {
            return fallingGammaAbove(shape, z, random);
        }
        double x = z;
        for (int i = 0; i < RandomStream.MAX_REJECTIONS; i++) {
            if (z < shape + Math.sqrt(shape) / 2) {
                x = gamma(shape, random);
                if (x > z) {
                    break;
                }
            } else {
                x = z + random.exponential() / (1 - (shape - 1) / z);
                if (random.exponential() > (shape - 1) * ((x - z) / z - Math.log(x / z))) {
                    break;
                }
            }
        }
        return x;
    }

    /** For a shape below 1: Ahrens and Dieter's envelope, a power up to 1 and an exponential beyond, cut at z. */
    private static double fallingGammaAbove(double shape, double z, RandomStream random) {
        double knee = Math.max(z, 1);
        double power = z < 1 ? Math.pow(z, shape) : 1;
        double head = (1 - power) / shape;
        double x = z;
        for (int i = 0; i < RandomStream.MAX_REJECTIONS; i++) {
            double cost;
            if (random.uniform() * (head + 1 / Math.E) < head) {
                x = Math.pow(power + random.uniform() * (1 - power), 1 / shape);
                cost = x;
            } else {
                x = knee + random.exponential();
                cost = (1 - shape) * Math.log(x / knee);
            }
            if (random.exponential() > cost) {
                break;
            }
        }
        return x;
    }
}
