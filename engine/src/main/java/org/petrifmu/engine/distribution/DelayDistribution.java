package org.petrifmu.engine.distribution;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.special.Gamma;

/**
 * The distribution function of a delay whose arguments are known. Both tails are computed on their own, so each keeps
 * its relative accuracy however small it is.
 *
 * @param parts their weights are positive and add up to 1
 */
public record DelayDistribution(List<Part> parts) {
    /** One component of a mixture, with the arguments of its family. */
    public record Part(double weight, Family family, double a, double b, double c) {
        public boolean isPoint() {
            return family == Family.DETERMINISTIC;
        }

        /** Whether it is a point, or nearly one: its spread is below about a tenth of its size. */
        public boolean isSharp() {
            return atScore(2) - atScore(-2) <= 0.35 * atScore(2);
        }

        /** The least value. */
        public double origin() {
            return switch (family) {
                case DETERMINISTIC, UNIFORM, TRIANGULAR -> a;
                case WEIBULL -> c;
                case EXPONENTIAL, ERLANG, GAMMA, NORMAL, LOGNORMAL -> 0;
            };
        }

        /** The values at which the distribution function is not smooth. */
        public DoubleStream corners() {
            return switch (family) {
                case UNIFORM -> DoubleStream.of(a, b);
                case TRIANGULAR -> DoubleStream.of(a, b, c);
                case DETERMINISTIC, WEIBULL, EXPONENTIAL, ERLANG, GAMMA, NORMAL, LOGNORMAL -> DoubleStream.of(origin());
            };
        }

        /** Whether a polynomial cannot follow the density from the origin on. */
        public boolean isSingular() {
            return switch (family) {
                case WEIBULL -> b != Math.rint(b);
                case GAMMA -> a != Math.rint(a);
                case LOGNORMAL -> true;
                case DETERMINISTIC, UNIFORM, TRIANGULAR, EXPONENTIAL, ERLANG, NORMAL -> false;
            };
        }

        /** Roughly the quantile that belongs to a standard normal score; for a bounded family, one of its ends. */
        public double atScore(double z) {
            return switch (family) {
                case DETERMINISTIC -> a;
                case UNIFORM -> z < 0 ? a : b;
                case TRIANGULAR -> z < 0 ? a : c;
                case EXPONENTIAL -> a * cumulativeHazard(z);
                case WEIBULL -> c + a * Math.pow(cumulativeHazard(z), 1 / b);
                case ERLANG -> b / a * gammaAtScore(a, z);
                case GAMMA -> b * gammaAtScore(a, z);
                case NORMAL -> Math.max(0, a < 0 ? a + Math.hypot(a, b * Math.max(0, z + 1)) : a + b * z);
                case LOGNORMAL -> Math.exp(a + b * z);
            };
        }

        private static double cumulativeHazard(double z) {
            return z < 0 ? -Math.log1p(-Sampler.normalTail(-z)) : -Math.log(Sampler.normalTail(z));
        }

        /** Wilson and Hilferty's cube, which needs a shape of about 1 at least. */
        private static double gammaAtScore(double shape, double z) {
            double k = Math.max(1, shape);
            return k * Math.pow(Math.max(0, 1 - 1 / (9 * k) + z / (3 * Math.sqrt(k))), 3);
        }

        /** P(X &gt; x). */
        public double survival(double x) {
            if (x < origin() || isPoint()) {
                return x < origin() ? 1 : 0;
            }
            return x == origin() ? 1 : Sampler.survival(family, a, b, c, x);
        }

        /** P(X &lt;= x). */
        public double cumulative(double x) {
            double survival = survival(x);
            if (survival < 0.5 || x <= origin()) {
                return 1 - survival;
            }
            return switch (family) {
                case DETERMINISTIC -> 1;
                case EXPONENTIAL -> -Math.expm1(-x / a);
                case UNIFORM -> (x - a) / (b - a);
                case TRIANGULAR ->
                    x <= b
                            ? (x - a) * (x - a) / ((c - a) * (b - a))
                            : (b - a + (x - b) * (2 * c - b - x) / (c - b)) / (c - a);
                case ERLANG -> Gamma.regularizedGammaP(a, x / (b / a));
                case GAMMA -> Gamma.regularizedGammaP(a, x / b);
                case WEIBULL -> -Math.expm1(-Math.pow((x - c) / a, b));
                case NORMAL ->
                    a <= 0
                            ? 1 - survival
                            : (Sampler.normalTail((a - x) / b) - Sampler.normalTail(a / b))
                                    / Sampler.normalTail(-a / b);
                case LOGNORMAL -> Sampler.normalTail((a - Math.log(x)) / b);
            };
        }

        /** 0 for a point. */
        public double density(double x) {
            return x <= origin() ? 0 : Hazard.density(family, a, b, c, x);
        }

        private Part over(double speed) {
            return switch (family) {
                case DETERMINISTIC, EXPONENTIAL, UNIFORM, TRIANGULAR, NORMAL ->
                    new Part(weight, family, a / speed, b / speed, c / speed);
                case ERLANG, GAMMA -> new Part(weight, family, a, b / speed, c);
                case WEIBULL -> new Part(weight, family, a / speed, b, c / speed);
                case LOGNORMAL -> new Part(weight, family, a - Math.log(speed), b, c);
            };
        }
    }

    /** From valid numbers, laid out as {@link Sampler} takes them. A part without any spread becomes deterministic. */
    public static DelayDistribution of(Family[] families, double[] numbers) {
        double total = 0;
        for (int i = 0; i < families.length; i++) {
            total += numbers[i * Sampler.COMPONENT_SIZE];
        }
        List<Part> parts = new ArrayList<>();
        for (int i = 0; i < families.length; i++) {
            int at = i * Sampler.COMPONENT_SIZE;
            Part part = new Part(numbers[at] / total, families[i], numbers[at + 1], numbers[at + 2], numbers[at + 3]);
            if (part.weight > 0) {
                parts.add(
                        Hazard.isPoint(part.family, part.a, part.b, part.c)
                                ? new Part(part.weight, Family.DETERMINISTIC, part.atScore(0), 0, 0)
                                : part);
            }
        }
        return new DelayDistribution(List.copyOf(parts));
    }

    /** The time that it takes to work this delay off at a positive speed. */
    public DelayDistribution over(double speed) {
        return speed == 1
                ? this
                : new DelayDistribution(
                        parts.stream().map(part -> part.over(speed)).toList());
    }

    /** Whether it has one value only, which is then its {@link #origin}. */
    public boolean isFixed() {
        return parts.size() == 1 && parts.get(0).isPoint();
    }

    /** The least value. */
    public double origin() {
        return parts.size() == 1
                ? parts.get(0).origin()
                : parts.stream().mapToDouble(Part::origin).min().orElseThrow();
    }

    /** P(X &gt; x). */
    public double survival(double x) {
        double sum = 0;
        for (Part part : parts) {
            sum += part.weight * part.survival(x);
        }
        return sum;
    }

    /** P(X = x). */
    public double pointMass(double x) {
        double sum = 0;
        for (Part part : parts) {
            sum += part.isPoint() && part.a == x ? part.weight : 0;
        }
        return sum;
    }

    /** P(from &lt; X &lt;= to), as a difference in the nearer tail. */
    public double between(double from, double to) {
        double sum = 0;
        for (Part part : parts) {
            double left = part.survival(from);
            sum += part.weight
                    * Math.max(0, left < 0.5 ? left - part.survival(to) : part.cumulative(to) - part.cumulative(from));
        }
        return sum;
    }

    /** The middle of each sharp part. */
    public DoubleStream peaks() {
        return parts.stream().filter(Part::isSharp).mapToDouble(part -> (part.atScore(2) + part.atScore(-2)) / 2);
    }
}
