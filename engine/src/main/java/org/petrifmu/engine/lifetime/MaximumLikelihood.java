package org.petrifmu.engine.lifetime;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.lifetime.NewtonMaximizer.Summit;

/** Finds a likelihood's proper local maxima, or says why there is none. */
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
    static List<Summit> of(Likelihood likelihood) {
        MaximumLikelihood search = new MaximumLikelihood(likelihood);
        List<Summit> found = new ArrayList<>(search.search());
        found.sort(Comparator.comparingDouble(Summit::value).reversed());
        List<Summit> distinct = new ArrayList<>();
        for (Summit summit : found) {
            if (distinct.isEmpty() || distinct.get(distinct.size() - 1).value() - summit.value() > 1e-5) {
                distinct.add(summit);
            }
        }
        return distinct;
    }

    private List<Summit> search() {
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

    private List<Summit> single(double... start) {
        Summit summit = newton.climb(likelihood.point(start), GAIN);
        if (!Double.isFinite(summit.value())) {
            throw new NoFitException("the data are impossible with the fixed values");
        }
        if (!isProper(summit)) {
            throw new NoFitException("the likelihood has no single maximum, so the data cannot tell the parameters;"
                    + " fix one of them, or add data from other ages");
        }
        return List.of(summit);
    }

    private boolean isProper(Summit summit) {
        double[] x = summit.x();
        int shape = likelihood.barredShape;
        return summit.level()
                && IntStream.range(0, x.length).noneMatch(i -> likelihood.hasRunOff(x, i))
                && (shape < 0 || x[shape] > 0)
                && newton.isPeak(x);
    }

    /** Walks the profile from location 0 up to the first failure, and climbs wherever it turns down. */
    private List<Summit> overLocations() {
        List<Summit> found = new ArrayList<>();
        double[] low = likelihood.low.clone();
        double[] high = likelihood.high.clone();
        double[] x = likelihood.point(data.longest(), 1, 0);
        Summit before = null;
        boolean rising = false;
        boolean rises = false;
        double last = likelihood.high[2];
        for (double gap = 0; gap < last; gap += 0.1 + gap / 8) {
            low[2] = gap;
            high[2] = gap;
            x[2] = gap;
            Summit here = new NewtonMaximizer(likelihood, low, high).climb(x, 1e-9);
            double[] slope = new double[x.length];
            likelihood.at(here.x(), slope);
            if (before != null && rising && slope[2] <= 0) {
                Summit summit = newton.climb((here.value() > before.value() ? here : before).x(), GAIN);
                if (summit.x()[2] > 0 && summit.x()[2] < last && isProper(summit)) {
                    found.add(summit);
                }
            }
            rising = slope[2] > 0;
            rises |= slope[2] > LEAST_SLOPE;
            if (gap == 0 && slope[2] < -LEAST_SLOPE) {
                // A location cannot be negative, so a profile that falls from 0 has a maximum there.
                Summit summit = newton.climb(here.x(), GAIN);
                if (summit.x()[2] == 0 && isProper(summit)) {
                    found.add(summit);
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

    private List<Summit> bathtub() {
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
        List<Summit> found = new ArrayList<>();
        for (double split : new double[] {0.05, 0.15, 0.3, 0.5, 0.7, 0.9}) {
            int edge = ranks.indexAt(split);
            int late = ranks.indexAt((1 + split) / 2);
            double p = ranks.positions()[edge];
            double worn = Math.max(1e-9, (ranks.positions()[late] - p) / (1 - p));
            for (double[] guess : new double[][] {{0, 4}, {0.6, 3}, {0.95, 2}}) {
                double location = guess[0] * ranks.ages()[edge];
                double scale = (ranks.ages()[late] - location) / Math.pow(-Math.log1p(-worn), 1 / guess[1]);
                double early = 1.5 * ranks.ages()[ranks.indexAt(split / 2)];
                Summit summit = newton.climb(likelihood.point(p, early, 0.7, scale, guess[1], location), GAIN);
                if (isProper(summit) && hasTwoParts(likelihood.life(summit.x()))) {
                    found.add(summit);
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
