package org.petrifmu.engine.lifetime;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.petrifmu.engine.lifetime.NewtonMaximizer.Objective;
import org.petrifmu.engine.lifetime.NewtonMaximizer.Summit;
import org.petrifmu.engine.statistics.Interval;
import org.petrifmu.engine.statistics.Quantiles;

/**
 * Likelihood-ratio intervals: the range of a quantity h over all parameters whose log-likelihood lies within z^2 / 2 of
 * the maximum. A spring pulls h towards a target. Wherever likelihood and spring balance, the likelihood is the highest
 * for that h, so the point lies on the profile; the target is moved until the profile has dropped far enough. An end
 * that is never reached is infinite.
 */
final class ProfileLikelihood {
    private static final double STIFFNESS = 30;
    /** Evaluations for one end of a bathtub's interval; ten times what a well-determined one takes. */
    private static final int BATHTUB_EFFORT = 3000;

    /** A point of the profile; {@code root} is the square root of twice its drop. */
    private record Point(double target, double[] x, double h, double root, boolean level) {}

    private final Likelihood likelihood;
    private final List<Summit> summits;
    private final double top;
    private final double z;
    private int effort;

    /** The intervals span all of the maxima that are high enough. */
    ProfileLikelihood(Likelihood likelihood, List<Summit> maxima, double confidence) {
        this.likelihood = likelihood;
        top = maxima.get(0).value();
        z = Quantiles.normal(confidence);
        summits = maxima.stream().filter(summit -> root(summit.value()) < z).toList();
    }

    int rivals() {
        return summits.size() - 1;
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
        // Before a location the hazard is 0, whose logarithm would leave nothing to pull at.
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
                && likelihood.life(summits.get(0).x()).value(2) >= age) {
            high = hazardBeforeLocation(age, logHazard, floor);
        }
        return new Interval(value, Math.max(0, interval.low()), high);
    }

    /** Here the pull must start from the lowest location that the data allow. */
    private double hazardBeforeLocation(double age, Objective logHazard, double floor) {
        double lowest = parameter(2, 0).low();
        if (lowest >= age) {
            return 0;
        }
        double[] low = likelihood.low.clone();
        double[] high = likelihood.high.clone();
        double[] x = summits.get(0).x().clone();
        x[2] = likelihood.point(1, 1, (lowest + age) / 2)[2];
        low[2] = x[2];
        high[2] = x[2];
        Summit start = new NewtonMaximizer(likelihood, low, high).climb(x, 1e-9);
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
        for (Summit summit : summits) {
            low = low == Double.NEGATIVE_INFINITY ? low : Math.min(low, end(summit, quantity, -1, least));
            high = high == Double.POSITIVE_INFINITY ? high : Math.max(high, end(summit, quantity, 1, most));
        }
        return new Interval(
                value,
                Double.isFinite(low) ? back.applyAsDouble(low) : Double.NEGATIVE_INFINITY,
                Double.isFinite(high) ? back.applyAsDouble(high) : Double.POSITIVE_INFINITY);
    }

    private double end(Summit summit, Objective quantity, int side, double limit) {
        double open = side * Double.POSITIVE_INFINITY;
        double[] direction = new double[likelihood.size()];
        double start = quantity.at(summit.x(), direction);
        double error = Math.sqrt(
                new NewtonMaximizer(likelihood, likelihood.low, likelihood.high).variance(summit.x(), direction));
        if (!(error > 0 && Double.isFinite(start + error)) || root(summit.value()) >= z) {
            return open;
        }
        error = Math.min(error, 2);
        effort = 0;
        Point inner = new Point(start, summit.x(), start, root(summit.value()), true);
        double stride = error * z / 2;
        for (int count = 0; count < 40 && !isSpent() && side * (limit - inner.h()) > 0; count++) {
            Point next = pull(quantity, inner, inner.target() + side * stride, error);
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

    /** False position, with a halving whenever that stalls. */
    private double crossing(Objective quantity, Point from, Point to, double error, double open) {
        Point inner = from;
        Point outer = to;
        for (int count = 0; count < 40 && !isSpent(); count++) {
            double share = (z - inner.root()) / (outer.root() - inner.root());
            Point nearer = share < 0.5 ? inner : outer;
            if (Math.abs(nearer.root() - z) < 2e-6) {
                return isSound(nearer) ? inner.h() + share * (outer.h() - inner.h()) : open;
            }
            double target = inner.target() + (count % 4 == 3 ? 0.5 : share) * (outer.target() - inner.target());
            Point next = pull(quantity, outer.level() && outer.root() - z < 0.05 ? nearer : inner, target, error);
            if (next.root() < z) {
                inner = next;
            } else {
                outer = next;
            }
        }
        // The profile jumps or is rough here, and its far side is the safe one.
        return isSound(outer) && outer.root() < 1.25 * z ? outer.h() : open;
    }

    private boolean isSpent() {
        return likelihood.family == LifeFamily.BATHTUB && effort > BATHTUB_EFFORT;
    }

    private boolean isSound(Point point) {
        return point.level()
                && IntStream.range(0, likelihood.size()).noneMatch(i -> likelihood.hasRunOff(point.x(), i));
    }

    private Point pull(Objective quantity, Point from, double target, double error) {
        double stiffness = STIFFNESS / (error * error);
        Objective pulled = (x, gradient) -> {
            effort++;
            double[] direction = new double[x.length];
            double stretch = quantity.at(x, direction) - target;
            double value = likelihood.at(x, gradient);
            for (int i = 0; i < x.length; i++) {
                gradient[i] -= stiffness * stretch * direction[i];
            }
            return value - stiffness * stretch * stretch / 2;
        };
        Summit summit = new NewtonMaximizer(pulled, likelihood.low, likelihood.high).climb(from.x(), 1e-7);
        double h = quantity.at(summit.x(), new double[likelihood.size()]);
        double value = summit.value() + stiffness * (h - target) * (h - target) / 2;
        return new Point(target, summit.x(), h, root(value), summit.level());
    }

    private double root(double value) {
        return Math.sqrt(2 * Math.max(0, top - value));
    }
}
