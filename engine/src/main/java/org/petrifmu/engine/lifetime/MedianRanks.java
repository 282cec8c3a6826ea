package org.petrifmu.engine.lifetime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The plotting positions of the failed units: Johnson's adjusted ranks, turned into median ranks by Benard's (rank -
 * 0.3) / (n + 0.4). A cluster's units are spread evenly over it.
 *
 * @param weights how many units each point stands for
 */
public record MedianRanks(double[] ages, double[] positions, double[] weights) {
    /** With more failures than {@code most}, a tie's or cluster's units share points. */
    public static MedianRanks of(LifeData data, int most) {
        double thinning = Math.min(1, most / data.failures());
        double units = data.units();
        double left = units;
        double rank = 0;
        DoubleStream.Builder ages = DoubleStream.builder();
        DoubleStream.Builder positions = DoubleStream.builder();
        DoubleStream.Builder weights = DoubleStream.builder();
        for (Observation row : spread(data, thinning, Math.min(1, most / data.suspensions()))) {
            if (row.failed()) {
                double increment = (units + 1 - rank) / (1 + left);
                int points = pieces(row, thinning);
                double weight = row.count() / points;
                for (int i = 0; i < points; i++) {
                    ages.add(row.time());
                    positions.add((rank + increment * (i * weight + (weight + 1) / 2) - 0.3) / (units + 0.4));
                    weights.add(weight);
                }
                rank += increment * row.count();
            }
            left -= row.count();
        }
        return new MedianRanks(
                ages.build().toArray(),
                positions.build().toArray(),
                weights.build().toArray());
    }

    private static List<Observation> spread(LifeData data, double ofFailures, double ofSuspensions) {
        if (data.rows().stream().noneMatch(Observation::isCluster)) {
            return data.rows();
        }
        List<Observation> spread = new ArrayList<>();
        for (Observation row : data.rows()) {
            int points = row.isCluster() ? pieces(row, row.failed() ? ofFailures : ofSuspensions) : 1;
            for (int i = 0; i < points; i++) {
                double age = row.time() + (i + 0.5) / points * (row.end() - row.time());
                spread.add(new Observation(age, age, row.failed(), row.count() / points));
            }
        }
        return new LifeData(spread).rows();
    }

    private static int pieces(Observation row, double thinning) {
        return (int) Math.max(1, Math.round(row.count() * thinning));
    }

    /** The point by which this share of the failures has occurred. */
    int indexAt(double share) {
        double left = share * Arrays.stream(weights).sum();
        int index = 0;
        while (index < weights.length - 1 && left > weights[index]) {
            left -= weights[index++];
        }
        return index;
    }
}
