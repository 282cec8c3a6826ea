package org.petrifmu.engine.distribution;

import org.apache.commons.math3.special.Gamma;

/**
 * The hazard rate (failure rate) h(t) = f(t) / S(t) of a delay at age t: its density over its survival function. For a mixture with
 * weights w that is sum(w f) / sum(w S). It holds for continuous delays at positive ages. Where S is 0 or underflows the result is
 * infinite, except for a single Weibull delay, which has the closed form shape / scale ((t - location) / scale)^(shape - 1).
 */
public final class Hazard {
    private Hazard() {}

    /** Of a mixture, given as {@link Sampler} takes it. Infinite at every age if the delay can have one exact value. */
    public static double of(Family[] families, double[] numbers, int start, double age) {
        if (families.length == 1 && families[0] == Family.WEIBULL) {
            return weibull(numbers[start + 1], numbers[start + 2], numbers[start + 3], age);
        }
        double density = 0;
        double survival = 0;
        int at = start;
        for (Family family : families) {
            double a = numbers[at + 1];
            double b = numbers[at + 2];
            double c = numbers[at + 3];
            if (numbers[at] > 0) {
                if (isPoint(family, a, b, c)) {
                    return Double.POSITIVE_INFINITY;
                }
                density += numbers[at] * density(family, a, b, c, age);
                survival += numbers[at] * Sampler.survival(family, a, b, c, age);
            }
            at += Sampler.COMPONENT_SIZE;
        }
        return survival > 0 ? density / survival : Double.POSITIVE_INFINITY;
    }

    static boolean isPoint(Family family, double a, double b, double c) {
        return switch (family) {
            case DETERMINISTIC -> true;
            case UNIFORM -> a == b;
            case TRIANGULAR -> a == c;
            case NORMAL, LOGNORMAL -> b == 0;
            case EXPONENTIAL, ERLANG, GAMMA, WEIBULL -> false;
        };
    }

    static double density(Family family, double a, double b, double c, double x) {
        return switch (family) {
            case DETERMINISTIC -> 0;
            case EXPONENTIAL -> Math.exp(-x / a) / a;
            case UNIFORM -> x < a || x > b ? 0 : 1 / (b - a);
            case TRIANGULAR -> x <= a || x >= c ? 0 : 2 / (c - a) * (x < b ? (x - a) / (b - a) : (c - x) / (c - b));
            case ERLANG -> gamma(a, b / a, x);
            case GAMMA -> gamma(a, b, x);
            case WEIBULL -> weibull(a, b, c, x) * Sampler.survival(family, a, b, c, x);
            case NORMAL -> normal((x - a) / b) / b / Sampler.normalTail(-a / b);
            case LOGNORMAL -> normal((Math.log(x) - a) / b) / (b * x);
        };
    }

    private static double weibull(double scale, double shape, double location, double x) {
        return x > location ? shape / scale * Math.pow((x - location) / scale, shape - 1) : 0;
    }

    private static double gamma(double shape, double scale, double x) {
        return Math.exp((shape - 1) * Math.log(x / scale) - x / scale - Gamma.logGamma(shape)) / scale;
    }

    private static double normal(double z) {
        return Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
    }
}
