package org.petrifmu.engine.lifetime;

import java.util.Arrays;
import java.util.Map;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.petrifmu.engine.diagnostic.Numbers;

/**
 * Median-rank regression (rank regression on X): the least-squares line g(age) = a + b z(F) on the family's probability paper, where F is
 * a failure's {@link MedianRanks median rank}. For a Weibull life that is ln(age - location) = ln(scale) + ln(-ln(1 - F)) / shape, with a
 * free location chosen for the straightest line. For a normal or lognormal life z is the normal quantile, and for an exponential one
 * -ln(1 - F), with a = 0.
 *
 * <p>It needs failures at as many different ages as there are free parameters, and does not apply to the bathtub. Suspensions enter
 * only through the ranks. The points are not independent, so the line gives no confidence intervals.
 */
final class RankRegression {
    private static final int MOST_POINTS = 200_000;
    private static final int LOCATIONS = 36;

    /** The fitted life, and the squared correlation of its probability plot. */
    record Line(LifeDistribution life, double rSquared) {}

    private record LeastSquares(double intercept, double slope, double rSquared) {}

    private final LifeFamily family;
    private final Map<String, Double> fixed;
    private final MedianRanks ranks;
    private final double[] scores;

    private RankRegression(LifeFamily family, LifeData data, Map<String, Double> fixed) {
        this.family = family;
        this.fixed = fixed;
        ranks = MedianRanks.of(data, MOST_POINTS);
        scores = Arrays.stream(ranks.positions())
                .map(p -> switch (family) {
                    case EXPONENTIAL -> -Math.log1p(-p);
                    case NORMAL, LOGNORMAL -> StandardDistribution.GAUSS.quantile(p);
                    case WEIBULL, WEIBULL3, BATHTUB -> StandardDistribution.EXTREME.quantile(p);
                })
                .toArray();
    }

    static Line fit(LifeFamily family, LifeData data, Map<String, Double> fixed) {
        if (family == LifeFamily.BATHTUB) {
            throw new NoFitException("no probability paper makes it a straight line; fit it by maximum likelihood");
        }
        return new RankRegression(family, data, fixed).fit();
    }

    private Line fit() {
        long needed = family.parameters().stream()
                .filter(name -> !fixed.containsKey(name))
                .count();
        if (Arrays.stream(ranks.ages()).distinct().limit(needed).count() < needed) {
            throw new NoFitException("a line needs failures at " + needed + " different ages");
        }
        return switch (family) {
            case EXPONENTIAL -> {
                LeastSquares line = leastSquares(ranks.ages(), 0, given("mean"));
                yield new Line(new LifeDistribution(family, line.slope()), line.rSquared());
            }
            case NORMAL -> normalLine(leastSquares(ranks.ages(), given("mean"), given("sd")));
            case LOGNORMAL -> normalLine(leastSquares(logAges(0), given("mu"), given("sigma")));
            case WEIBULL -> weibullLine(0);
            case WEIBULL3 -> weibullLine(fixed.containsKey("location") ? given("location") : location());
            case BATHTUB -> throw new IllegalStateException("the bathtub has no probability paper");
        };
    }

    private Line normalLine(LeastSquares line) {
        return new Line(new LifeDistribution(family, line.intercept(), rising(line)), line.rSquared());
    }

    private Line weibullLine(double location) {
        LeastSquares line = weibull(location);
        double[] values = {
            fixed.getOrDefault("scale", Math.exp(line.intercept())),
            fixed.getOrDefault("shape", 1 / rising(line)),
            location
        };
        return new Line(
                new LifeDistribution(
                        family, Arrays.copyOf(values, family.parameters().size())),
                line.rSquared());
    }

    private static double rising(LeastSquares line) {
        if (!(line.slope() > 0)) {
            throw new NoFitException("no rising line through the failures has the fixed values");
        }
        return line.slope();
    }

    private LeastSquares weibull(double location) {
        return leastSquares(logAges(location), Math.log(given("scale")), 1 / given("shape"));
    }

    private double location() {
        int best = 0;
        double highest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i <= LOCATIONS; i++) {
            double straightness = straightness(i / 2.0);
            if (straightness > highest) {
                highest = straightness;
                best = i;
            }
        }
        double first = ranks.ages()[0];
        if (best == LOCATIONS) {
            throw new NoFitException("the correlation rises as the location runs to the first failure ("
                    + Numbers.format(first) + "); fix the location");
        }
        double gap = new BrentOptimizer(1e-10, 1e-9)
                .optimize(
                        new MaxEval(500),
                        new UnivariateObjectiveFunction(this::straightness),
                        GoalType.MAXIMIZE,
                        new SearchInterval(Math.max(0, best - 1) / 2.0, (best + 1) / 2.0))
                .getPoint();
        return gap < 1e-6 ? 0 : -Math.expm1(-gap) * first;
    }

    private double straightness(double gap) {
        return weibull(-Math.expm1(-gap) * ranks.ages()[0]).rSquared();
    }

    private double[] logAges(double location) {
        if (location >= ranks.ages()[0]) {
            throw new NoFitException("the location must lie before the first failure");
        }
        return Arrays.stream(ranks.ages()).map(age -> Math.log(age - location)).toArray();
    }

    private double given(String name) {
        return fixed.getOrDefault(name, Double.NaN);
    }

    /** An intercept or slope that is NaN is fitted. */
    private LeastSquares leastSquares(double[] y, double intercept, double slope) {
        double[] weights = ranks.weights();
        double total = 0;
        double meanX = 0;
        double meanY = 0;
        for (int i = 0; i < y.length; i++) {
            total += weights[i];
            meanX += weights[i] * scores[i];
            meanY += weights[i] * y[i];
        }
        meanX /= total;
        meanY /= total;
        double xx = 0;
        double xy = 0;
        double yy = 0;
        for (int i = 0; i < y.length; i++) {
            xx += weights[i] * (scores[i] - meanX) * (scores[i] - meanX);
            xy += weights[i] * (scores[i] - meanX) * (y[i] - meanY);
            yy += weights[i] * (y[i] - meanY) * (y[i] - meanY);
        }
        double b = slope;
        if (Double.isNaN(b)) {
            b = Double.isNaN(intercept)
                    ? xy / xx
                    : (xy + total * meanX * (meanY - intercept)) / (xx + total * meanX * meanX);
        }
        double a = Double.isNaN(intercept) ? meanY - b * meanX : intercept;
        double off = meanY - a - b * meanX;
        // For a free line this is the squared correlation.
        return new LeastSquares(a, b, 1 - (yy - 2 * b * xy + b * b * xx + total * off * off) / yy);
    }
}
