package org.petrifmu.engine.lifetime;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.lifetime.NewtonMaximizer.Maximum;

/**
 * Maximum-likelihood estimation, by Newton's method from several starts where the family needs that. With a free
 * location or a mixture the likelihood can be unbounded, so only strict local maxima count. If there is none, a {@link
 * NoFitException} says why.
 */
final class MaximumLikelihood {
    private static final double GAIN = 1e-12;
    /** A profile that falls by less than this is flat. */
    private static final double LEAST_SLOPE = 1e-6;

    private static final double FEWEST_IN_PART = 5;

    private final Likelihood likelihood;
    private final LifeData data;
    private final NewtonMaximizer newton;

    private MaximumLikelihood(Likelihood likelihood) {
        this.likelihood = likelihood;
        data = likelihood.data;
        newton = new NewtonMaximizer(likelihood, likelihood.low, likelihood.high);
    }

    /** The highest first; never empty. */
    static List<Maximum> of(Likelihood likelihood) {
        MaximumLikelihood search = new MaximumLikelihood(likelihood);
        List<Maximum> found = new ArrayList<>(search.search());
        found.sort(Comparator.comparingDouble(Maximum::value).reversed());
        List<Maximum> distinct = new ArrayList<>();
        for (Maximum maximum : found) {
            if (distinct.isEmpty() || distinct.get(distinct.size() - 1).value() - maximum.value() > 1e-5) {
                distinct.add(maximum);
            }
        }
        return distinct;
    }

    private List<Maximum> search() {
        double longest = data.longest();
        return switch (likelihood.family) {
            case EXPONENTIAL -> single(longest);
            case WEIBULL -> single(longest, 1);
            case NORMAL -> single(longest, longest);
            case LOGNORMAL -> single(Math.log(longest), 1);
            case WEIBULL3 -> likelihood.isFree(2) ? overLocations() : single(longest, 1, 0);
            case BATHTUB -> bathtub();
        };
    }

    private List<Maximum> single(double... start) {
        Maximum maximum = newton.maximize(likelihood.point(start), GAIN);
        if (!Double.isFinite(maximum.value())) {
            throw new NoFitException("the data are impossible with the fixed values");
        }
        if (!isProper(maximum)) {
            throw new NoFitException("the likelihood has no single maximum, so the data cannot tell the parameters;"
                    + " fix one of them, or add data from other ages");
        }
        return List.of(maximum);
    }

    private boolean isProper(Maximum maximum) {
        double[] x = maximum.x();
        int shape = likelihood.boundedShape;
        return maximum.converged()
                && IntStream.range(0, x.length).noneMatch(i -> likelihood.isAtArtificialBound(x, i))
                && (shape < 0 || x[shape] > 0)
                && newton.isStrictMaximum(x);
    }

    /** Scans the profile from location 0 up to the first failure, and maximizes wherever its slope turns negative. */
    private List<Maximum> overLocations() {
        List<Maximum> found = new ArrayList<>();
        double[] low = likelihood.low.clone();
        double[] high = likelihood.high.clone();
        double[] x = likelihood.point(data.longest(), 1, 0);
        Maximum before = null;
        boolean rising = false;
        boolean rises = false;
        double last = likelihood.high[2];
        for (double gap = 0; gap < last; gap += 0.1 + gap / 8) {
            low[2] = gap;
            high[2] = gap;
            x[2] = gap;
            Maximum here = new NewtonMaximizer(likelihood, low, high).maximize(x, 1e-9);
            double[] slope = new double[x.length];
            likelihood.at(here.x(), slope);
            if (before != null && rising && slope[2] <= 0) {
                Maximum maximum = newton.maximize((here.value() > before.value() ? here : before).x(), GAIN);
                if (maximum.x()[2] > 0 && maximum.x()[2] < last && isProper(maximum)) {
                    found.add(maximum);
                }
            }
            rising = slope[2] > 0;
            rises |= slope[2] > LEAST_SLOPE;
            if (gap == 0 && slope[2] < -LEAST_SLOPE) {
                // A location cannot be negative, so a profile that falls from 0 has a maximum there.
                Maximum maximum = newton.maximize(here.x(), GAIN);
                if (maximum.x()[2] == 0 && isProper(maximum)) {
                    found.add(maximum);
                }
            }
            before = here;
            x = here.x().clone();
        }
        if (!found.isEmpty()) {
            return found;
        }
        throw new NoFitException(
                rising && rises
                        ? "the likelihood rises as the location runs to the first failure ("
                                + Numbers.format(data.firstFailure()) + "), so it has no maximum; fix the location"
                        : "the data cannot tell the location from the other parameters; fix it");
    }

    private List<Maximum> bathtub() {
        long free =
                IntStream.range(0, likelihood.size()).filter(likelihood::isFree).count();
        if (free == 0) {
            return single(0.5, 1, 1, 1, 1, 0);
        }
        double needed = Math.max(2 * FEWEST_IN_PART, 3.0 * free);
        if (data.failures() < needed) {
            throw new NoFitException(
                    "it takes at least " + Numbers.format(needed) + " failures to tell its parameters");
        }
        MedianRanks ranks = MedianRanks.of(data, 2000);
        List<Maximum> found = new ArrayList<>();
        for (double split : new double[] {0.05, 0.15, 0.3, 0.5, 0.7, 0.9}) {
            int edge = ranks.indexAt(split);
            int late = ranks.indexAt((1 + split) / 2);
            double p = ranks.positions()[edge];
            double worn = Math.max(1e-9, (ranks.positions()[late] - p) / (1 - p));
            for (double[] guess : new double[][] {{0, 4}, {0.6, 3}, {0.95, 2}}) {
                double location = guess[0] * ranks.ages()[edge];
                double scale = (ranks.ages()[late] - location) / Math.pow(-Math.log1p(-worn), 1 / guess[1]);
                double early = 1.5 * ranks.ages()[ranks.indexAt(split / 2)];
                Maximum maximum = newton.maximize(likelihood.point(p, early, 0.7, scale, guess[1], location), GAIN);
                if (isProper(maximum) && hasTwoParts(likelihood.life(maximum.x()))) {
                    found.add(maximum);
                }
            }
        }
        if (found.isEmpty()) {
            throw new NoFitException("the data do not show both early and wear-out failures: from every start, one part"
                    + " vanished, shrank to a spike on a few failures or ran to a limit; fix some parameters, or use a"
                    + " simpler distribution");
        }
        return found;
    }

    /** A mixture can raise its likelihood by spending one part on a few failures that happen to lie close. */
    private boolean hasTwoParts(LifeDistribution life) {
        double early = 0;
        double[] gradient = new double[likelihood.size()];
        for (Observation term : likelihood.terms) {
            if (term.failed()) {
                life.logTerm(term.time(), term.end(), true, gradient);
                early += term.count() * (gradient[0] + life.value(0));
            }
        }
        LifeDistribution first = new LifeDistribution(LifeFamily.WEIBULL, life.value(1), life.value(2));
        LifeDistribution second =
                new LifeDistribution(LifeFamily.WEIBULL3, life.value(3), life.value(4), life.value(5));
        boolean ordered = life.value(2) < life.value(4) || first.quantile(0.5) < second.quantile(0.5);
        return ordered && !isSpike(first, early) && !isSpike(second, data.failures() - early);
    }

    private static boolean isSpike(LifeDistribution part, double failures) {
        double width = (part.quantile(0.75) - part.quantile(0.25)) / part.quantile(0.5);
        return failures < FEWEST_IN_PART || (failures < 30 && width < 0.15);
    }
}
