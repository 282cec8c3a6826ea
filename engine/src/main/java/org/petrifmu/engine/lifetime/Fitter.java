package org.petrifmu.engine.lifetime;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.lifetime.NewtonMaximizer.Maximum;

/** Fits families to one set of data. */
public final class Fitter {
    /** Maximum likelihood, or median-rank regression. */
    public enum Method {
        MLE,
        REGRESSION
    }

    /** The fits by rising AIC, and why the other families have none. */
    public record Ranking(List<Fit> fits, Map<LifeFamily, String> refusals) {}

    private final LifeData data;
    private final List<Observation> terms;
    private final Method method;
    private final Map<String, Double> fixed;
    private final double confidence;

    /** A fixed value holds in every family that has a parameter of its name, whose role must allow it. */
    public Fitter(LifeData data, Method method, Map<String, Double> fixed, double confidence) {
        this.data = data;
        this.method = method;
        this.fixed = Map.copyOf(fixed);
        this.confidence = confidence;
        terms = MomentBinning.condense(data.recorded());
    }

    public Ranking rank(List<LifeFamily> families) {
        List<Fit> fits = new ArrayList<>();
        Map<LifeFamily, String> refusals = new EnumMap<>(LifeFamily.class);
        for (LifeFamily family : families) {
            try {
                fits.add(fit(family));
            } catch (NoFitException e) {
                refusals.put(family, e.reason());
            }
        }
        fits.sort(Comparator.comparingDouble(Fit::aic));
        return new Ranking(fits, refusals);
    }

    /** Throws a {@link NoFitException} if there is no fit. */
    public Fit fit(LifeFamily family) {
        checkPossible(family);
        Likelihood likelihood = new Likelihood(family, data, terms, fixed);
        checkSpread(likelihood);
        Fit fit = method == Method.MLE ? maximize(likelihood) : regress(likelihood);
        if (!Double.isFinite(fit.logLikelihood())) {
            throw new NoFitException("some of the data are impossible under the fitted distribution");
        }
        return fit;
    }

    private Fit maximize(Likelihood likelihood) {
        List<Maximum> maxima = MaximumLikelihood.of(likelihood);
        LifeDistribution life = likelihood.life(maxima.get(0).x());
        ProfileLikelihood profile = new ProfileLikelihood(likelihood, maxima, confidence);
        List<String> notes = notes(life);
        if (likelihood.boundedShape >= 0) {
            notes.add("This is the highest proper local maximum: the likelihood grows without bound as the location"
                    + " nears a failure with " + life.family().parameters().get(likelihood.boundedShape)
                    + " below 1, so the intervals assume that it is at least 1.");
        }
        if (profile.otherMaxima() > 0) {
            notes.add("Other parameters, at another maximum, fit almost as well; the intervals span them too.");
        }
        return new Fit(life, data, fixed, profile, Double.NaN, notes);
    }

    private Fit regress(Likelihood likelihood) {
        RankRegression.Line line = RankRegression.fit(likelihood.family, data, fixed);
        List<String> notes = notes(line.life());
        if (data.hasOverlappingClusters()) {
            notes.add("The clusters overlap, and spreading failures evenly over them biases a regression; prefer"
                    + " maximum likelihood.");
        }
        ProfileLikelihood profile = null;
        try {
            profile = new ProfileLikelihood(likelihood, MaximumLikelihood.of(likelihood), confidence);
        } catch (NoFitException e) {
            notes.add("There are no intervals, since " + e.reason() + ".");
        }
        return new Fit(line.life(), data, fixed, profile, line.rSquared(), notes);
    }

    private List<String> notes(LifeDistribution life) {
        List<String> notes = new ArrayList<>();
        int location = life.family().parameters().indexOf("location");
        if (location >= 0 && !fixed.containsKey("location") && life.value(location) == 0) {
            notes.add("The location is at its least, 0: the data show no time free of "
                    + (life.family() == LifeFamily.BATHTUB
                            ? "wear-out."
                            : "failures, and this is the two-parameter Weibull."));
        }
        if (life.shareAtZero() > 0) {
            notes.add(
                    "This normal puts " + Numbers.format(100 * life.shareAtZero(), 3) + " % of lives below 0. The delay"
                            + " lets those fail at once, so that a net has the fitted reliability at every age.");
        }
        return notes;
    }

    private void checkPossible(LifeFamily family) {
        if (data.failures() == 0) {
            throw new NoFitException("there are no failures, so the data only show that lives are long");
        }
        if (data.longest() == 0) {
            throw new NoFitException("every time is 0");
        }
        if (data.firstFailure() == 0 && !family.support().containsZero()) {
            throw new NoFitException("it cannot have a failure at exactly 0; leave such units out, or give them as a"
                    + " cluster from 0 to the first age that could have been recorded");
        }
        if (family.support() == LifeFamily.Support.ABOVE_LOCATION
                && fixed.getOrDefault("location", 0.0) >= data.firstFailure()) {
            throw new NoFitException(
                    "the location must lie before the first failure (" + Numbers.format(data.firstFailure()) + ")");
        }
    }

    /** If one age explains every unit, the likelihood only gains as the distribution narrows around it. */
    private void checkSpread(Likelihood likelihood) {
        double latest = data.terms().get(data.terms().size() - 1).time();
        LifeFamily family = likelihood.family;
        if (likelihood.size() == 1) {
            if (latest == 0 && likelihood.isFree(0)) {
                throw new NoFitException("no unit is known to have lived beyond 0, so the mean runs to 0");
            }
        } else if (latest <= data.firstFailure() && likelihood.isFree(0) && likelihood.isFree(1)) {
            long rows = data.rows().stream().filter(Observation::failed).count();
            String cause = data.hasClusteredFailures()
                    ? rows == 1 ? "all failures lie in one cluster" : "all failures could have happened at one age"
                    : data.failures() == 1
                            ? "the only failure is the longest time"
                            : "all failures are at the longest time";
            // If no unit is known to have lived beyond 0, a fixed shape leaves the scale running to 0.
            throw new NoFitException(cause + ", so the data cannot tell how widely lives scatter"
                    + (family == LifeFamily.BATHTUB || latest == 0
                            ? ""
                            : "; fix '" + family.parameters().get(1) + "'"));
        }
    }
}
