package org.petrifmu.engine.lifetime;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The nonparametric estimate of the distribution function. For exact failures it is Kaplan and Meier's, S(t) = product
 * over the failure ages up to t of (1 - failed / at risk). For clustered (interval-censored) failures it is Turnbull's.
 * Both assume that censoring does not depend on a unit's life.
 *
 * @param failed the share that has failed by each age
 */
public record EmpiricalDistribution(double[] ages, double[] failed) {
    private static final double MOST_WORK = 3e7;

    public static EmpiricalDistribution of(LifeData data) {
        return data.hasClusteredFailures() ? turnbull(data) : kaplanMeier(data);
    }

    private static EmpiricalDistribution kaplanMeier(LifeData data) {
        DoubleStream.Builder ages = DoubleStream.builder();
        DoubleStream.Builder failed = DoubleStream.builder();
        double left = data.units();
        double surviving = 1;
        for (Observation term : data.terms()) {
            if (term.failed()) {
                surviving *= Math.max(0, 1 - term.count() / left);
                ages.add(term.time());
                failed.add(1 - surviving);
            }
            left -= term.count();
        }
        return new EmpiricalDistribution(ages.build().toArray(), failed.build().toArray());
    }

    /** The mass sits at the failures' latest ages and beyond the last; each round shares every unit out over them. */
    private static EmpiricalDistribution turnbull(LifeData data) {
        double[] ages = data.terms().stream()
                .filter(Observation::failed)
                .mapToDouble(Observation::end)
                .sorted()
                .distinct()
                .toArray();
        List<Observation> terms = data.terms();
        int[] from = terms.stream()
                .mapToInt(term -> after(ages, term.time()) - (term.failed() && !term.isCluster() ? 1 : 0))
                .toArray();
        int[] to = terms.stream()
                .mapToInt(term -> term.failed() ? after(ages, term.end()) : ages.length + 1)
                .toArray();
        double[] below = new double[ages.length + 2];
        Arrays.setAll(below, i -> i / (ages.length + 1.0));
        double change = 1;
        for (int round = 0; change > 1e-10 && round < Math.max(300, MOST_WORK / terms.size()); round++) {
            double[] steps = new double[below.length];
            for (int i = 0; i < from.length; i++) {
                double claim = terms.get(i).count() / data.units() / Math.max(1e-15, below[to[i]] - below[from[i]]);
                steps[from[i]] += claim;
                steps[to[i]] -= claim;
            }
            double factor = 0;
            double before = 0;
            change = 0;
            for (int j = 1; j < below.length; j++) {
                factor += steps[j - 1];
                double mass = below[j] - before;
                before = below[j];
                below[j] = below[j - 1] + factor * mass;
                change = Math.max(change, Math.abs(below[j] - before));
            }
        }
        return new EmpiricalDistribution(
                ages,
                Arrays.stream(below, 1, ages.length + 1)
                        .map(share -> Math.min(1, share))
                        .toArray());
    }

    private static int after(double[] ages, double age) {
        int found = Arrays.binarySearch(ages, age);
        return found >= 0 ? found + 1 : -found - 1;
    }
}
