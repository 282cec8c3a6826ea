package org.petrifmu.engine.distribution;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.special.Gamma;

/**
 * A draw from one family as a rising function of a standard normal score z: x = F^-1(Phi(z)). Both tails keep their
 * digits. The arguments are those of {@link Family#arguments()}.
 */
public record QuantileFunction(Family family, double a, double b, double c) {
    /** The logarithms between which a gamma variate of scale 1 is sought. */
    private static final double LEAST_LOG = -700;

    private static final double GREATEST_LOG = 60;

    public boolean isValid() {
        return family.accepts(a, b, c, false);
    }

    /** Whether all probability lies on one value. Invalid arguments give the one value NaN. */
    public boolean isConstant() {
        return !isValid()
                || switch (family) {
                    case DETERMINISTIC -> true;
                    case UNIFORM -> a == b;
                    case TRIANGULAR -> a == c;
                    case NORMAL, LOGNORMAL -> b == 0;
                    case EXPONENTIAL, ERLANG, GAMMA, WEIBULL -> false;
                };
    }

    /** An infinite score gives that end of the range. */
    public double at(double z) {
        if (!isValid()) {
            return Double.NaN;
        }
        return switch (family) {
            case DETERMINISTIC -> a;
            case NORMAL -> b == 0 ? a : a + b * z;
            case LOGNORMAL -> Math.exp(b == 0 ? a : a + b * z);
            case UNIFORM -> z < 0 ? a + (b - a) * StandardNormal.below(z) : b - (b - a) * StandardNormal.below(-z);
            case TRIANGULAR -> triangular(StandardNormal.below(z), StandardNormal.below(-z));
            case EXPONENTIAL -> a * hazard(z);
            case WEIBULL -> c + a * Math.pow(hazard(z), 1 / b);
            case ERLANG -> b / a * gamma(z);
            case GAMMA -> b * gamma(z);
        };
    }

    /** The score at which this function is not smooth, if there is one. */
    public DoubleStream kinks() {
        return family == Family.TRIANGULAR && a < b && b < c
                ? DoubleStream.of(StandardNormal.quantile((b - a) / (c - a), (c - b) / (c - a)))
                : DoubleStream.empty();
    }

    private double triangular(double p, double q) {
        if (a == b || b == c) {
            // 1 - sqrt(q) = p / (1 + sqrt(q)), which keeps its digits where the mode is an end.
            return a == b ? a + (c - a) * p / (1 + Math.sqrt(q)) : c - (c - a) * q / (1 + Math.sqrt(p));
        }
        return p * (c - a) <= b - a ? a + Math.sqrt(p * (c - a) * (b - a)) : c - Math.sqrt(q * (c - a) * (c - b));
    }

    private static double hazard(double z) {
        return z < 0 ? -Math.log1p(-StandardNormal.below(z)) : -Math.log(StandardNormal.below(-z));
    }

    private double gamma(double z) {
        double tail = StandardNormal.below(-Math.abs(z));
        if (tail == 0) {
            return z < 0 ? 0 : Double.POSITIVE_INFINITY;
        }
        DoubleUnaryOperator excess = log -> z < 0
                ? Math.log(Math.max(Double.MIN_VALUE, Gamma.regularizedGammaP(a, Math.exp(log)))) - Math.log(tail)
                : Math.log(tail) - Math.log(Math.max(Double.MIN_VALUE, Gamma.regularizedGammaQ(a, Math.exp(log))));
        double low = Math.log(a);
        double high = low;
        for (double step = 1 / Math.sqrt(1 + a); low > LEAST_LOG && excess.applyAsDouble(low) >= 0; step *= 2) {
            low = Math.max(LEAST_LOG, low - step);
        }
        for (double step = 1 / Math.sqrt(1 + a); high < GREATEST_LOG && excess.applyAsDouble(high) <= 0; step *= 2) {
            high += step;
        }
        return excess.applyAsDouble(low) >= 0
                ? 0
                : Math.exp(new BrentSolver(1e-16, 1e-15, 0).solve(Integer.MAX_VALUE, excess::applyAsDouble, low, high));
    }
}
