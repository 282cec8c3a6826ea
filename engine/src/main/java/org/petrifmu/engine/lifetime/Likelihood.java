package org.petrifmu.engine.lifetime;

import java.util.List;
import java.util.Map;
import org.petrifmu.engine.lifetime.LifeFamily.Role;

/**
 * The log-likelihood of censored data: the sum of ln f(t) over failures, ln S(t) over suspensions, and ln(S(a) - S(b))
 * over failures between a and b. Its coordinates are transformed parameters, such as the logarithm of a scale, which a
 * change of unit at most shifts. They lie in a box, whose side has no length for a fixed parameter.
 */
final class Likelihood implements NewtonMaximizer.Objective {
    private static final double STEEPEST_PART = 50;

    final LifeFamily family;
    final LifeData data;
    final List<Observation> terms;
    final double[] low;
    final double[] high;
    /** With exact failures and a free location, the likelihood has no bound at a shape below 1, so those are barred. */
    final int boundedShape;

    private final Role[] roles;
    private final double[] fixed;

    Likelihood(LifeFamily family, LifeData data, List<Observation> terms, Map<String, Double> given) {
        this.family = family;
        this.data = data;
        this.terms = terms;
        List<String> names = family.parameters();
        low = new double[names.size()];
        high = new double[names.size()];
        roles = new Role[names.size()];
        fixed = new double[names.size()];
        boolean freeLocation = names.contains("location") && !given.containsKey("location");
        int shape = names.size() - 2;
        boundedShape = freeLocation && data.hasExactFailures() && !given.containsKey(names.get(shape)) ? shape : -1;
        for (int i = 0; i < roles.length; i++) {
            roles[i] = family.role(i);
            fixed[i] = given.getOrDefault(names.get(i), Double.NaN);
            bound(i);
        }
    }

    private void bound(int i) {
        boolean bathtub = family == LifeFamily.BATHTUB;
        double centre = Math.log(data.longest());
        double[] range =
                switch (roles[i]) {
                    case SCALE, LOG_MEAN -> new double[] {centre - (bathtub ? 25 : 200), centre + (bathtub ? 25 : 200)};
                    case SHAPE ->
                        new double[] {i == boundedShape ? 0 : bathtub ? -4 : -16, bathtub ? Math.log(STEEPEST_PART) : 16
                        };
                    case LOCATION -> new double[] {0, hasThreshold() ? 18 : 1};
                    case MEAN -> new double[] {-1e6, 1e6};
                    case SHARE -> new double[] {-25, 25};
                };
        low[i] = isFree(i) ? range[0] : 0;
        high[i] = isFree(i) ? range[1] : 0;
    }

    /** Whether no unit fails before the location, which then lies before the first failure. */
    private boolean hasThreshold() {
        return family.support() == LifeFamily.Support.ABOVE_LOCATION;
    }

    int size() {
        return roles.length;
    }

    boolean isFree(int i) {
        return Double.isNaN(fixed[i]);
    }

    /** Whether a coordinate has reached a bound that only keeps the search finite, and is no limit of the parameter. */
    boolean isAtArtificialBound(double[] x, int i) {
        boolean location = roles[i] == Role.LOCATION;
        return isFree(i) && !location && (x[i] >= high[i] || (x[i] <= low[i] && i != boundedShape));
    }

    double value(int i, double x) {
        if (!isFree(i)) {
            return fixed[i];
        }
        return switch (roles[i]) {
            case SCALE, SHAPE -> Math.exp(x);
            case LOG_MEAN -> x;
            case MEAN -> x * data.longest();
            case SHARE -> 1 / (1 + Math.exp(-x));
            case LOCATION -> hasThreshold() ? -Math.expm1(-x) * data.firstFailure() : x * data.longest();
        };
    }

    /** The point of the box that is nearest to these parameters. */
    double[] point(double... values) {
        double[] x = new double[size()];
        for (int i = 0; i < x.length; i++) {
            double value = values[i];
            double free =
                    switch (roles[i]) {
                        case SCALE, SHAPE -> Math.log(value);
                        case LOG_MEAN -> value;
                        case MEAN -> value / data.longest();
                        case SHARE -> Math.log(value / (1 - value));
                        case LOCATION ->
                            hasThreshold() ? -Math.log1p(-value / data.firstFailure()) : value / data.longest();
                    };
            x[i] = Math.max(low[i], Math.min(high[i], free));
        }
        return x;
    }

    LifeDistribution life(double[] x) {
        double[] values = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            values[i] = value(i, x[i]);
        }
        return new LifeDistribution(family, values);
    }

    /** Turns a gradient as {@link LifeDistribution} gives it into one by the coordinates. */
    void chain(double[] x, double[] gradient) {
        for (int i = 0; i < x.length; i++) {
            if (!isFree(i)) {
                gradient[i] = 0;
            } else if (roles[i] == Role.LOCATION && hasThreshold()) {
                gradient[i] *= data.firstFailure() * Math.exp(-x[i]);
            } else if (roles[i] == Role.LOCATION || roles[i] == Role.MEAN) {
                gradient[i] *= data.longest();
            }
        }
    }

    @Override
    public double at(double[] x, double[] gradient) {
        LifeDistribution life = life(x);
        double value = life.logLikelihood(terms, gradient) + data.unrecorded().logLikelihood(life, gradient);
        chain(x, gradient);
        return value;
    }
}
