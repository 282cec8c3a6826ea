package org.petrifmu.engine.lifetime;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.Numbers;

/**
 * A family with values for its parameters. Gradients are by the logarithm of a scale or shape, by the logit of the
 * bathtub's p, and by the other parameters themselves.
 */
public final class LifeDistribution {
    private static final double NEGLIGIBLE = 1e-9;

    private final LifeFamily family;
    private final double[] values;
    private final LocationScale main;
    private final @Nullable LocationScale early;
    private final double logEarly;
    private final double logMain;

    public LifeDistribution(LifeFamily family, double... values) {
        this.family = family;
        this.values = values.clone();
        main = switch (family) {
            case EXPONENTIAL -> LocationScale.weibull(values[0], 1, 0, 0, 1);
            case WEIBULL -> LocationScale.weibull(values[0], values[1], 0, 0, 2);
            case WEIBULL3 -> LocationScale.weibull(values[0], values[1], values[2], 0, 3);
            case NORMAL, LOGNORMAL ->
                new LocationScale(
                        StandardDistribution.GAUSS, family == LifeFamily.LOGNORMAL, values[0], 1 / values[1], 0, 0, 2);
            case BATHTUB -> LocationScale.weibull(values[3], values[4], values[5], 3, 3);
        };
        early = family == LifeFamily.BATHTUB ? LocationScale.weibull(values[1], values[2], 0, 1, 2) : null;
        logEarly = early == null ? Double.NEGATIVE_INFINITY : Math.log(values[0]);
        logMain = early == null ? 0 : Math.log1p(-values[0]);
    }

    public LifeFamily family() {
        return family;
    }

    public double value(int parameter) {
        return values[parameter];
    }

    public double logSurvival(double age) {
        return logTerm(age, age, false, new double[values.length]);
    }

    /** The distribution function. */
    public double failedBy(double age) {
        return -Math.expm1(logSurvival(age));
    }

    public double logDensity(double age) {
        return logTerm(age, age, true, new double[values.length]);
    }

    public double quantile(double p) {
        if (early == null) {
            return main.quantile(p);
        }
        double low = Math.max(Double.MIN_NORMAL, Math.min(early.quantile(p), main.quantile(p)));
        double high = Math.min(Double.MAX_VALUE, Math.max(early.quantile(p), main.quantile(p)));
        for (int halving = 0; halving < 64; halving++) {
            double middle = Math.sqrt(low) * Math.sqrt(high);
            if (failedBy(middle) < p) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    /** The share that a normal distribution puts below age 0, or 0 where that is negligible. */
    public double shareAtZero() {
        double share = failedBy(0);
        return share < NEGLIGIBLE ? 0 : share;
    }

    /** This life as a net's delay. */
    public String delay() {
        List<String> arguments = Arrays.stream(values)
                .mapToObj(value -> Numbers.format(value, 9))
                .toList();
        double share = Double.parseDouble(Numbers.format(shareAtZero(), 6));
        String call = call(arguments);
        return share == 0 ? call : failingAtOnce(Numbers.format(share), Numbers.format(1 - share, 15), call);
    }

    /** The family's delay with expressions as its arguments. */
    public String call(List<String> arguments) {
        return IntStream.range(0, values.length)
                .mapToObj(i -> family.parameters().get(i) + "=" + arguments.get(i))
                .collect(Collectors.joining(
                        ", ", (family == LifeFamily.WEIBULL3 ? "weibull" : family.label()) + "(", ")"));
    }

    /**
     * A net cuts a normal at 0 and scales up the rest, which would change the reliability at every age, so the share
     * below 0 is written as failing at once.
     */
    public static String failingAtOnce(String share, String rest, String call) {
        return "mixture(" + share + ", deterministic(0), " + rest + ", " + call + ")";
    }

    /** Adds the derivatives to {@code gradient}. */
    double logLikelihood(List<Observation> terms, double[] gradient) {
        double[] own = new double[values.length];
        double sum = 0;
        for (Observation term : terms) {
            sum += term.count() * logTerm(term.time(), term.end(), term.failed(), own);
            for (int i = 0; i < own.length; i++) {
                gradient[i] += term.count() * own[i];
            }
        }
        return sum;
    }

    /** One unit's log-likelihood; overwrites {@code gradient}. */
    double logTerm(double time, double end, boolean failed, double[] gradient) {
        Arrays.fill(gradient, 0);
        double second = logMain + logTerm(main, time, end, failed, gradient);
        if (early == null) {
            return second;
        }
        double first = logEarly + logTerm(early, time, end, failed, gradient);
        double ratio = Math.exp(-Math.abs(first - second));
        if (Double.isNaN(ratio)) {
            return Double.NEGATIVE_INFINITY;
        }
        double earlyShare = (first > second ? 1 : ratio) / (1 + ratio);
        double mainShare = (first > second ? ratio : 1) / (1 + ratio);
        gradient[0] = earlyShare - values[0];
        for (int i = 1; i < gradient.length; i++) {
            double share = i < main.first() ? earlyShare : mainShare;
            gradient[i] = share == 0 ? 0 : share * gradient[i];
        }
        return Math.max(first, second) + Math.log1p(ratio);
    }

    private static double logTerm(LocationScale part, double time, double end, boolean failed, double[] gradient) {
        if (!failed) {
            return part.logSurvival(time, gradient);
        }
        return end > time ? part.logBetween(time, end, gradient) : part.logDensity(time, gradient);
    }
}
