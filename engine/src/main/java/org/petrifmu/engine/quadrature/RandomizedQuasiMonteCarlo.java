package org.petrifmu.engine.quadrature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.petrifmu.engine.distribution.RandomStream;
import org.petrifmu.engine.statistics.Quantiles;

/**
 * The mean over many draws, by importance sampling at Sobol points with Owen's nested scrambling. Each scrambling gives an
 * unbiased estimate, and Student's t over independent scramblings gives a confidence interval.
 */
public final class RandomizedQuasiMonteCarlo {
    /** Of the Sobol sequence that Commons Math has. */
    public static final int MOST_DRAWS = 1000;

    private static final int SCRAMBLINGS = 16;
    private static final int FIRST_POINTS = 32;
    private static final int BITS = 40;

    /** Shared by all draws: the samples that go evenly to the strata, so that a rare one is tried with the other draws. */
    private static final double EVEN = 0.1;

    /**
     * A second profile is taken with every draw moved this many scores toward larger values of the integrand. That shows
     * products of several draws, which may carry the mean and still be small at the medians.
     */
    private static final double PUSH = 1.4;

    private final Draws draws;
    private final Integrand integrand;
    private final double confidence;
    private final double[] point;
    private final List<Profile> profiles = new ArrayList<>();
    private final List<ImportanceDensity> densities = new ArrayList<>();
    private final SobolSequenceGenerator sobol;
    private final long[][] keys;
    private final List<Values> sums = new ArrayList<>();

    /** Of each quantity: its largest size, and that of a weighted sample. */
    private final double[] largest;

    private final double[] largestWeighted;
    private final double[] halfWidths;
    private double largestWeight;
    private int points;

    public RandomizedQuasiMonteCarlo(Draws draws, Integrand integrand, double confidence, RandomStream random) {
        this.draws = draws;
        this.integrand = integrand;
        this.confidence = confidence;
        point = draws.centre();
        sobol = new SobolSequenceGenerator(draws.count());
        keys = new long[SCRAMBLINGS][draws.count()];
        for (long[] each : keys) {
            Arrays.setAll(each, draw -> random.nextLong());
            sums.add(Values.zeros(integrand.size()));
        }
        largest = new double[integrand.size()];
        largestWeighted = new double[largest.length];
        halfWidths = new double[largest.length];
        fitDensities();
    }

    private void fitDensities() {
        List<List<Stratum>> strata = IntStream.range(0, draws.count())
                .mapToObj(draw -> draws.strata(draw, point))
                .toList();
        List<ImportanceDensity.Choice> centre = strata.stream()
                .map(each -> new ImportanceDensity.Choice(each.get(0).span(), ScoreRange.OFFSET, 1))
                .toList();
        List<ImportanceDensity.Choice> pushed = new ArrayList<>();
        for (int draw = 0; draw < draws.count(); draw++) {
            Profile profile = profile(draw, strata.get(draw), centre);
            profiles.add(profile);
            pushed.add(new ImportanceDensity.Choice(
                    centre.get(draw).span(),
                    ScoreRange.OFFSET + PUSH * Math.signum(profile.tilt(0, PUSH) - profile.tilt(0, -PUSH)),
                    1));
        }
        for (int draw = 0; draw < draws.count(); draw++) {
            Profile second = profile(draw, strata.get(draw), pushed);
            profiles.add(second);
            densities.add(new ImportanceDensity(List.of(profiles.get(draw), second), EVEN / draws.count()));
        }
    }

    private Profile profile(int draw, List<Stratum> strata, List<ImportanceDensity.Choice> others) {
        List<ImportanceDensity.Choice> choices = new ArrayList<>(others);
        return new Profile(
                strata,
                (span, score) -> {
                    choices.set(draw, new ImportanceDensity.Choice(span, score, 1));
                    moveTo(choices);
                    return integrand.at(point);
                },
                integrand);
    }

    /** Returns the weight of the point. */
    private double moveTo(List<ImportanceDensity.Choice> choices) {
        double weight = 1;
        for (int draw = 0; draw < draws.count(); draw++) {
            ImportanceDensity.Choice choice = choices.get(draw);
            Stratum stratum = draws.stratum(draw, choice.span(), point);
            point[draws.parameter(draw)] = stratum.value(choice.score());
            weight *= stratum.probability() * choice.weight();
        }
        return weight;
    }

    public long samples() {
        return (long) SCRAMBLINGS * points;
    }

    /** Doubles the points. The errors are half-widths of confidence intervals, plus the integrand's own errors. */
    public Values refine() {
        for (int end = Math.max(FIRST_POINTS, 2 * points); points < end; points++) {
            double[] uniforms = sobol.nextVector();
            for (int s = 0; s < SCRAMBLINGS; s++) {
                sample(uniforms, keys[s], sums.get(s));
            }
        }
        double samples = (double) samples();
        Values mean = Values.zeros(largest.length);
        sums.forEach(sum -> mean.add(1 / samples, sum));
        for (int i = 0; i < largest.length; i++) {
            double squares = 0;
            for (Values sum : sums) {
                squares += Math.pow(sum.values()[i] / points - mean.values()[i], 2);
            }
            double halfWidth = Quantiles.student(confidence, SCRAMBLINGS - 1)
                    * Math.sqrt(squares / (SCRAMBLINGS - 1) / SCRAMBLINGS);
            // Stopping at the first narrow interval favours those that are too narrow; so does a sample that is still
            // to come.
            mean.errors()[i] += Math.max(Math.max(halfWidth, halfWidths[i] / 2), largestWeighted[i] / samples);
            halfWidths[i] = halfWidth;
            for (Profile profile : profiles) {
                mean.errors()[i] += profile.omitted(i, mean.values()[i]);
            }
            if (draws.mayHideJumps()) {
                // The rule of three, for a region beyond a jump that no point has hit.
                mean.errors()[i] += -Math.log(1 - confidence) * largestWeight * Math.max(1, largest[i]) / samples;
            }
        }
        return mean;
    }

    private void sample(double[] uniforms, long[] scrambling, Values sum) {
        double weight = moveTo(IntStream.range(0, uniforms.length)
                .mapToObj(draw -> densities.get(draw).choose(scramble(uniforms[draw], scrambling[draw])))
                .toList());
        if (weight > 0) {
            Values values = integrand.at(point);
            sum.add(weight, values);
            largestWeight = Math.max(largestWeight, weight);
            for (int i = 0; i < largest.length; i++) {
                largest[i] = Math.max(largest[i], Math.abs(values.values()[i]));
                largestWeighted[i] = Math.max(largestWeighted[i], weight * Math.abs(values.values()[i]));
            }
        }
    }

    /** Flips each binary digit by a random bit that depends on the digits before it. */
    private static double scramble(double uniform, long key) {
        long digits = (long) Math.scalb(uniform, BITS);
        long flips = 0;
        for (int rest = BITS; rest > 0; rest--) {
            flips = 2 * flips + (new SplittableRandom(key + ((digits | 1L << BITS) >>> rest)).nextLong() >>> 63);
        }
        return Math.scalb((digits ^ flips) + 0.5, -BITS);
    }
}
