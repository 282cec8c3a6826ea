package org.petrifmu.engine.lifetime;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Numbers;

/**
 * Estimates the suspensions of survivors whose mileage nobody recorded. A unit's mileage is its age times a yearly
 * mileage that does not depend on its life. A failure takes one unit from those that have driven at least that far, so
 * the survivors have driven less than the fleet as a whole.
 *
 * @param size all units, those in the data included
 * @param limit the mileage beyond which failures go unrecorded, or infinity
 */
public record Fleet(double size, List<Cohort> cohorts, LifeDistribution yearlyMileage, double limit) {
    private static final int STRATA = 480;
    private static final double WIDEST_SCORE = 6;

    /** Units of one age in years; the shares of a fleet need not add up to 1. */
    public record Cohort(double age, double share) {}

    /** The data with the survivors added. An error is reported at {@code where}. */
    public LifeData complete(LifeData data, Location where) {
        if (size < data.units()) {
            throw new BadInputException(
                    Code.INVALID_VALUE,
                    where,
                    "",
                    "the fleet has " + Numbers.format(size) + " units, but the data hold "
                            + Numbers.format(data.units()));
        }
        List<Observation> mileages = mileages();
        double[] beyond = new double[mileages.size() + 1];
        for (int i = mileages.size() - 1; i >= 0; i--) {
            beyond[i] = beyond[i + 1] + mileages.get(i).count();
        }
        List<Observation> failures = data.rows().stream()
                .filter(Observation::failed)
                .sorted(Comparator.comparingDouble(Observation::middle))
                .toList();
        List<Observation> survivors = new ArrayList<>();
        double surviving = 1;
        int next = 0;
        for (int i = 0; i <= mileages.size(); i++) {
            double mileage = i < mileages.size() ? mileages.get(i).time() : Double.POSITIVE_INFINITY;
            while (next < failures.size() && failures.get(next).middle() <= mileage) {
                Observation failure = failures.get(next++);
                // By chance the last few failures may outnumber the units expected there; far more cannot.
                double expected = surviving * beyond[i];
                if (beyond[i] < 1e-3 || failure.count() > expected + 4 * Math.sqrt(beyond[i]) + 1) {
                    throw new BadInputException(
                            Code.INVALID_VALUE,
                            where,
                            "",
                            "too few of the fleet's units can have reached the failure at "
                                    + Numbers.format(failure.middle())
                                    + "; check the fleet's size, ages and mileage limit, and that the yearly mileage is in"
                                    + " the data's unit");
                }
                surviving = Math.max(0, surviving - failure.count() / beyond[i]);
            }
            if (i < mileages.size() && surviving * mileages.get(i).count() > 0) {
                survivors.add(
                        mileages.get(i).withCount(surviving * mileages.get(i).count()));
            }
        }
        // Failures beyond those expected at their mileage must still come out of the fleet.
        double factor = (size - data.units())
                / survivors.stream().mapToDouble(Observation::count).sum();
        List<Observation> shares = scaled(mileages, 1 / beyond[0]);
        List<Observation> condensed = MomentBinning.condense(shares);
        List<ExposureWeightedCluster> clusters = failures.stream()
                .filter(Observation::isCluster)
                .flatMap(cluster -> ExposureWeightedCluster.of(cluster, condensed).stream())
                .toList();
        return data.with(new UnrecordedSurvivors(condensed, size - data.units(), clusters), scaled(survivors, factor));
    }

    private static List<Observation> scaled(List<Observation> rows, double factor) {
        return rows.stream()
                .filter(row -> factor * row.count() > 0)
                .map(row -> row.withCount(factor * row.count()))
                .toList();
    }

    private List<Observation> mileages() {
        double shares = cohorts.stream().mapToDouble(Cohort::share).sum();
        // As in a net, a normal mileage is cut at 0.
        double cut = yearlyMileage.failedBy(0);
        double step = 2 * WIDEST_SCORE / STRATA;
        List<Observation> mileages = new ArrayList<>();
        for (int i = 0; i < STRATA; i++) {
            double score = (i + 0.5) * step - WIDEST_SCORE;
            double weight = Math.exp(StandardDistribution.GAUSS.logDensity(score)) * step;
            double yearly =
                    yearlyMileage.quantile(cut + (1 - cut) * Math.exp(StandardDistribution.GAUSS.logSurvival(-score)));
            for (Cohort cohort : cohorts) {
                double count = size * weight * cohort.share() / shares;
                double mileage = Math.min(limit, Math.max(0, cohort.age() * yearly));
                if (count > 0 && Double.isFinite(mileage)) {
                    mileages.add(Observation.suspension(mileage, count));
                }
            }
        }
        return new LifeData(mileages).rows();
    }
}
