package org.petrifmu.engine.lifetime;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.petrifmu.engine.lifetime.NewtonMaximizer.Maximum;
import org.petrifmu.engine.lifetime.NewtonMaximizer.Objective;
import org.petrifmu.engine.statistics.Interval;
import org.petrifmu.engine.statistics.Quantiles;

/**
 * Profile-likelihood intervals: the range of a quantity h over all parameters whose log-likelihood l lies within z^2 /
 * 2 of the maximum. Their coverage is asymptotic, so it is approximate with few failures.
 *
 * <p>A point of the profile is found by a quadratic penalty: the maximum of l - c (h - target)^2 / 2 also has the
 * highest l for its own h. The target is moved until the profile has dropped far enough. An end that is never reached
 * is infinite.
 */
final class ProfileLikelihood {
    private static final double PENALTY = 30;
    /** Evaluations for one end of a bathtub's interval; ten times what a well-determined one takes. */
    private static final int BATHTUB_EVALUATIONS = 3000;

    /** A point of the profile; {@code root} is the square root of twice its drop. */
    private record Point(double target, double[] x, double h, double root, boolean converged) {}

    private final Likelihood likelihood;
    private final List<Maximum> plausibleMaxima;
    private final double top;
    private final double z;
    private int evaluations;

    /** The intervals span all of the maxima that are high enough. */
    ProfileLikelihood(Likelihood likelihood, List<Maximum> maxima, double confidence) {
        this.likelihood = likelihood;
        top = maxima.get(0).value();
        z = Quantiles.normal(confidence);
        plausibleMaxima =
                maxima.stream().filter(maximum -> root(maximum.value()) < z).toList();
    }

    int otherMaxima() {
        return plausibleMaxima.size() - 1;
    }

    Interval parameter(int i, double value) {
        if (!likelihood.isFree(i)) {
            return Interval.exactly(value);
        }
        Objective coordinate = (x, gradient) -> {
            gradient[i] = 1;
            return x[i];
        };
        Interval interval =
                interval(coordinate, likelihood.low[i], likelihood.high[i], x -> likelihood.value(i, x), value);
        boolean location = likelihood.family.role(i) == LifeFamily.Role.LOCATION;
        return location ? new Interval(value, Math.max(0, interval.low()), interval.high()) : interval;
    }

    Interval quantile(double p, double value) {
        boolean linear = likelihood.family.support() == LifeFamily.Support.REAL;
        double unit = likelihood.data.longest();
        Objective age = (x, gradient) -> {
            LifeDistribution life = likelihood.life(x);
            double t = life.quantile(p);
            double inverseHazard = Math.exp(life.logTerm(t, t, false, gradient) - life.logDensity(t));
            scale(x, gradient, inverseHazard / (linear ? unit : t));
            return linear ? t / unit : Math.log(t / unit);
        };
        double far = linear ? 1e5 : 150;
        return interval(age, -far, far, h -> unit * (linear ? h : Math.exp(h)), value);
    }

    /** Of the cumulative hazard, from which reliability and its complement both follow without cancellation. */
    Interval cumulativeHazard(double age, double value) {
        // Before the location the hazard is 0, and its logarithm would have no gradient.
        boolean mayVanish = likelihood.family.support() == LifeFamily.Support.ABOVE_LOCATION;
        double floor = mayVanish ? 0.01 / likelihood.data.units() : 0;
        Objective logHazard = (x, gradient) -> {
            double hazard = floor - likelihood.life(x).logTerm(age, age, false, gradient);
            scale(x, gradient, -1 / hazard);
            return Math.log(hazard);
        };
        double least = mayVanish ? Math.log(floor) + 1e-6 : -700;
        Interval interval = interval(logHazard, least, 700, h -> Math.exp(h) - floor, value);
        double high = interval.high();
        if (mayVanish
                && likelihood.isFree(2)
                && likelihood.life(plausibleMaxima.get(0).x()).value(2) >= age) {
            high = hazardBeforeLocation(age, logHazard, floor);
        }
        return new Interval(value, Math.max(0, interval.low()), high);
    }

    /** For an age before the fitted location, the search starts from the lowest location that the data allow. */
    private double hazardBeforeLocation(double age, Objective logHazard, double floor) {
        double lowest = parameter(2, 0).low();
        if (lowest >= age) {
            return 0;
        }
        double[] low = likelihood.low.clone();
        double[] high = likelihood.high.clone();
        double[] x = plausibleMaxima.get(0).x().clone();
        x[2] = likelihood.point(1, 1, (lowest + age) / 2)[2];
        low[2] = x[2];
        high[2] = x[2];
        Maximum start = new NewtonMaximizer(likelihood, low, high).maximize(x, 1e-9);
        return Math.exp(end(start, logHazard, 1, 700)) - floor;
    }

    private void scale(double[] x, double[] gradient, double factor) {
        likelihood.chain(x, gradient);
        for (int i = 0; i < gradient.length; i++) {
            gradient[i] *= factor;
        }
    }

    private Interval interval(Objective quantity, double least, double most, DoubleUnaryOperator back, double value) {
        if (IntStream.range(0, likelihood.size()).noneMatch(likelihood::isFree)) {
            return Interval.exactly(value);
        }
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (Maximum maximum : plausibleMaxima) {
            low = low == Double.NEGATIVE_INFINITY ? low : Math.min(low, end(maximum, quantity, -1, least));
            high = high == Double.POSITIVE_INFINITY ? high : Math.max(high, end(maximum, quantity, 1, most));
        }
        return new Interval(
                value,
                Double.isFinite(low) ? back.applyAsDouble(low) : Double.NEGATIVE_INFINITY,
                Double.isFinite(high) ? back.applyAsDouble(high) : Double.POSITIVE_INFINITY);
    }

    private double end(Maximum maximum, Objective quantity, int side, double limit) {
        double open = side * Double.POSITIVE_INFINITY;
        double[] direction = new double[likelihood.size()];
        double start = quantity.at(maximum.x(), direction);
        double error = Math.sqrt(
                new NewtonMaximizer(likelihood, likelihood.low, likelihood.high).variance(maximum.x(), direction));
        if (!(error > 0 && Double.isFinite(start + error)) || root(maximum.value()) >= z) {
            return open;
        }
        error = Math.min(error, 2);
        evaluations = 0;
        Point inner = new Point(start, maximum.x(), start, root(maximum.value()), true);
        double stride = error * z / 2;
        for (int count = 0; count < 40 && !isOutOfEvaluations() && side * (limit - inner.h()) > 0; count++) {
            Point next = profilePoint(quantity, inner, inner.target() + side * stride, error);
            if (next.root() >= z) {
                return crossing(quantity, inner, next, error, open);
            }
            double rise = next.root() - inner.root();
            stride *= rise > 0 ? Math.max(0.2, Math.min(2, 1.1 * (z - next.root()) / rise)) : 2;
            stride = Math.max(stride, error / 20);
            inner = next;
        }
        return open;
    }

    /** Regula falsi, with a bisection at every fourth step in case that stalls. */
    private double crossing(Objective quantity, Point from, Point to, double error, double open) {
        Point inner = from;
        Point outer = to;
        for (int count = 0; count < 40 && !isOutOfEvaluations(); count++) {
            double share = (z - inner.root()) / (outer.root() - inner.root());
            Point nearer = share < 0.5 ? inner : outer;
            if (Math.abs(nearer.root() - z) < 2e-6) {
                return isInterior(nearer) ? inner.h() + share * (outer.h() - inner.h()) : open;
            }
            double target = inner.target() + (count % 4 == 3 ? 0.5 : share) * (outer.target() - inner.target());
            Point next = profilePoint(
                    quantity, outer.converged() && outer.root() - z < 0.05 ? nearer : inner, target, error);
            if (next.root() < z) {
                inner = next;
            } else {
                outer = next;
            }
        }
        // The profile jumps or is rough here, and its far side is the safe one.
        return isInterior(outer) && outer.root() < 1.25 * z ? outer.h() : open;
    }

    private boolean isOutOfEvaluations() {
        return likelihood.family == LifeFamily.BATHTUB && evaluations > BATHTUB_EVALUATIONS;
    }

    private boolean isInterior(Point point) {
        return point.converged()
                && IntStream.range(0, likelihood.size()).noneMatch(i -> likelihood.isAtArtificialBound(point.x(), i));
    }

    private Point profilePoint(Objective quantity, Point from, double target, double error) {
        double penalty = PENALTY / (error * error);
        Objective penalized = (x, gradient) -> {
            evaluations++;
            double[] direction = new double[x.length];
            double violation = quantity.at(x, direction) - target;
            double value = likelihood.at(x, gradient);
            for (int i = 0; i < x.length; i++) {
                gradient[i] -= penalty * violation * direction[i];
            }
            return value - penalty * violation * violation / 2;
        };
        Maximum maximum = new NewtonMaximizer(penalized, likelihood.low, likelihood.high).maximize(from.x(), 1e-7);
        double h = quantity.at(maximum.x(), new double[likelihood.size()]);
        double value = maximum.value() + penalty * (h - target) * (h - target) / 2;
        return new Point(target, maximum.x(), h, root(value), maximum.converged());
    }

    private double root(double value) {
        return Math.sqrt(2 * Math.max(0, top - value));
    }
}
