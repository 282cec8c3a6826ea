package org.petrifmu.engine.lifetime;

import java.util.List;

/**
 * Survivors of whom only the fleet's distribution of mileages is known. Each adds the logarithm of the mean survival
 * over that distribution to the log-likelihood.
 *
 * @param mileages with counts that add up to 1
 * @param clusters those of the failures within which the fleet thins out
 */
record UnrecordedSurvivors(List<Observation> mileages, double count, List<ExposureWeightedCluster> clusters) {
    static final UnrecordedSurvivors NONE = new UnrecordedSurvivors(List.of(), 0, List.of());

    /** Adds the derivatives to {@code gradient}. */
    double logLikelihood(LifeDistribution life, double[] gradient) {
        double sum = count == 0 ? 0 : survivors(life, gradient);
        for (ExposureWeightedCluster cluster : clusters) {
            sum += cluster.correction(life, gradient);
        }
        return sum;
    }

    private double survivors(LifeDistribution life, double[] gradient) {
        double[] own = new double[gradient.length];
        double[] slope = new double[gradient.length];
        double surviving = 0;
        double failed = 0;
        for (Observation mileage : mileages) {
            double logSurvival = life.logTerm(mileage.time(), mileage.time(), false, own);
            double share = mileage.count() * Math.exp(logSurvival);
            surviving += share;
            failed -= mileage.count() * Math.expm1(logSurvival);
            for (int i = 0; i < own.length && share > 0; i++) {
                slope[i] += share * own[i];
            }
        }
        for (int i = 0; i < own.length; i++) {
            gradient[i] += count * slope[i] / surviving;
        }
        return count * (failed < 0.5 ? Math.log1p(-failed) : Math.log(surviving));
    }

    /** The share of the fleet that is expected to have failed at up to this mileage. */
    double failedBy(LifeDistribution life, double limit) {
        return mileages.stream()
                .mapToDouble(mileage -> mileage.count() * life.failedBy(Math.min(limit, mileage.time())))
                .sum();
    }
}
