package org.petrifmu.engine.lifetime;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A cluster of a fleet's failures. Fewer units have driven to its end than to its start, so its probability is that of
 * its pieces, each weighted by the share of the fleet that reaches it. Without that, wide clusters bias the shape upwards.
 *
 * @param pieces with their weights as counts, whose mean is 1
 */
record ExposureWeightedCluster(Observation whole, List<Observation> pieces) {
    private static final int MOST_PIECES = 48;

    /** Empty where the fleet hardly thins out within the cluster. */
    static Optional<ExposureWeightedCluster> of(Observation whole, List<Observation> mileages) {
        double atStart = 0;
        double lost = 0;
        for (Observation mileage : mileages) {
            atStart += mileage.time() > whole.time() ? mileage.count() : 0;
            lost += mileage.time() > whole.time() && mileage.time() < whole.end() ? mileage.count() : 0;
        }
        int count = atStart == 0 ? 0 : (int) Math.ceil(MOST_PIECES * lost / atStart);
        if (count < 2) {
            return Optional.empty();
        }
        double width = (whole.end() - whole.time()) / count;
        List<Observation> pieces = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            double from = whole.time() + i * width;
            double reached = mileages.stream()
                    .mapToDouble(mileage -> mileage.count() * Math.max(0, Math.min(1, (mileage.time() - from) / width)))
                    .sum();
            if (reached > 0) {
                pieces.add(new Observation(from, from + width, true, reached));
            }
        }
        double mean = pieces.stream().mapToDouble(Observation::count).sum() / count;
        return Optional.of(new ExposureWeightedCluster(
                whole,
                pieces.stream()
                        .map(piece -> piece.withCount(piece.count() / mean))
                        .toList()));
    }

    /** What the weights add to the cluster's own log-likelihood. Adds the derivatives to {@code gradient}. */
    double correction(LifeDistribution life, double[] gradient) {
        double[] plain = new double[gradient.length];
        double logWhole = life.logTerm(whole.time(), whole.end(), true, plain);
        if (!Double.isFinite(logWhole)) {
            return 0;
        }
        double[] own = new double[gradient.length];
        double[] slope = new double[gradient.length];
        double sum = 0;
        for (Observation piece : pieces) {
            double share = piece.count() * Math.exp(life.logTerm(piece.time(), piece.end(), true, own) - logWhole);
            sum += share;
            for (int i = 0; i < own.length && share > 0; i++) {
                slope[i] += share * own[i];
            }
        }
        for (int i = 0; i < own.length; i++) {
            gradient[i] += whole.count() * (slope[i] / sum - plain[i]);
        }
        return whole.count() * Math.log(sum);
    }
}
