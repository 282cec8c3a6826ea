package org.petrifmu.engine.quadrature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.petrifmu.engine.distribution.StandardNormal;

/**
 * A density for importance sampling of one draw, over its strata and their normal scores. It is the mean of the
 * integrand's {@link Profile}s along this draw, and constant within narrow cells. If the integrand is a sum of products
 * of functions of single draws, it is at most a multiple of the product of its profiles, so the weighted samples have no
 * heavy tail.
 */
final class ImportanceDensity {
    /** In one unit of the score. Within a cell the weight then varies by about 1 %. */
    private static final int CELLS = 32;

    /** The share of the samples that follow the draw's own density, whatever the profiles say. */
    private static final double DEFENSIVE = 0.1;

    /** A score within a stratum, and the normal density there divided by the sampling density. */
    record Choice(Stratum.Span span, double score, double weight) {}

    private final List<Stratum.Span> spans = new ArrayList<>();
    private final List<Double> starts = new ArrayList<>();
    private final double[] masses;
    private final double[] cumulative;

    /** The profiles have the same strata. {@code even} is the share of the samples that is spread evenly over those. */
    ImportanceDensity(List<Profile> profiles, double even) {
        List<Stratum> strata = profiles.get(0).strata();
        DoubleStream.Builder densities = DoubleStream.builder();
        for (int s = 0; s < strata.size(); s++) {
            int index = s;
            int first = profiles.stream()
                    .mapToInt(each -> each.range(index).first)
                    .min()
                    .orElseThrow();
            int last = profiles.stream()
                    .mapToInt(each -> each.range(index).last)
                    .max()
                    .orElseThrow();
            for (int cell = first * CELLS; cell < last * CELLS; cell++) {
                double middle = (cell + 0.5) / CELLS;
                double tilt = profiles.stream()
                        .mapToDouble(each -> each.tilt(index, middle))
                        .average()
                        .orElseThrow();
                spans.add(strata.get(s).span());
                starts.add(ScoreRange.OFFSET + (double) cell / CELLS);
                densities.add(StandardNormal.density(ScoreRange.OFFSET + middle)
                        * (strata.get(s).probability() * (DEFENSIVE + (1 - DEFENSIVE) * tilt) + even / strata.size()));
            }
        }
        masses = densities.build().toArray();
        double total = Arrays.stream(masses).sum();
        Arrays.setAll(masses, cell -> masses[cell] / total);
        cumulative = new double[masses.length];
        for (int cell = 1; cell < masses.length; cell++) {
            cumulative[cell] = cumulative[cell - 1] + masses[cell - 1];
        }
    }

    /** By inversion, which keeps the even spread of quasi-random numbers. */
    Choice choose(double uniform) {
        int found = Arrays.binarySearch(cumulative, uniform);
        int cell = found >= 0 ? found : -found - 2;
        double score = starts.get(cell) + Math.min(1, (uniform - cumulative[cell]) / masses[cell]) / CELLS;
        return new Choice(spans.get(cell), score, StandardNormal.density(score) / (masses[cell] * CELLS));
    }
}
