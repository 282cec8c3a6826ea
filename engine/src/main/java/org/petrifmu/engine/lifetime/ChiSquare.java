package org.petrifmu.engine.lifetime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.special.Gamma;

/**
 * A chi-square test of fit that allows suspensions. Ages are cut into classes of at least five failures, never within a
 * cluster. A class's expected failures E are the cumulative hazard of all units within it, and the statistic is the
 * deviance 2 sum(O ln(O / E) - O + E), with as many degrees of freedom as classes less fitted parameters.
 */
public record ChiSquare(double statistic, int freedom, double probability) {
    private static final int FEWEST = 5;
    private static final int MOST_CLASSES = 40;

    /** Empty if there are too few classes. */
    static Optional<ChiSquare> of(LifeDistribution life, LifeData data, int fitted) {
        double[] edges = edges(data);
        int freedom = edges.length - fitted;
        if (freedom < 1 || data.failures() < FEWEST) {
            return Optional.empty();
        }
        double sum = data.unrecorded().count() > 0 ? inFleet(life, data, edges) : byHazard(life, data, edges);
        return Double.isFinite(sum)
                ? Optional.of(
                        new ChiSquare(sum, freedom, sum > 1e6 ? 0 : Gamma.regularizedGammaQ(freedom / 2.0, sum / 2)))
                : Optional.empty();
    }

    /** With no record of who was at risk, the fleet's mileages give E, and the survivors are one more class. */
    private static double inFleet(LifeDistribution life, LifeData data, double[] edges) {
        double sum = 0;
        double before = 0;
        for (int i = 0; i < edges.length; i++) {
            double from = edges[i];
            double to = i + 1 < edges.length ? edges[i + 1] : Double.POSITIVE_INFINITY;
            double observed = data.recorded().stream()
                    .filter(row -> row.failed() && row.time() >= from && row.time() < to)
                    .mapToDouble(Observation::count)
                    .sum();
            double failed = data.units() * data.unrecorded().failedBy(life, to);
            sum += deviance(observed, failed - before);
            before = failed;
        }
        return sum + deviance(data.suspensions(), data.units() - before);
    }

    private static double deviance(double observed, double expected) {
        return 2 * Math.max(0, observed * Math.log(observed / Math.max(1e-290, expected)) - observed + expected);
    }

    private static double byHazard(LifeDistribution life, LifeData data, double[] edges) {
        double[] hazards =
                Arrays.stream(edges).map(edge -> -life.logSurvival(edge)).toArray();
        hazards[0] = 0;
        double[] observed = new double[edges.length];
        double[] expected = new double[edges.length];
        double[] information = new double[edges.length];
        double left = data.units();
        int at = 0;
        for (Observation term : data.terms()) {
            while (at + 1 < edges.length && term.time() >= edges[at + 1]) {
                expected[at] += left * (hazards[at + 1] - hazards[at]);
                at++;
            }
            double hazard = -life.logSurvival(term.time());
            double kept = 1;
            if (term.isCluster()) {
                // The mean hazard up to a failure somewhere in the cluster, and the variance that is left without its
                // age.
                double span = Math.max(1e-300, Math.min(50, -life.logSurvival(term.end()) - hazard));
                hazard += 1 - span / Math.expm1(span);
                kept = Math.pow(span / 2 / Math.sinh(span / 2), 2);
            }
            expected[at] += term.count() * (hazard - hazards[at]);
            if (term.failed()) {
                observed[at] += term.count();
                information[at] += term.count() * kept;
            }
            left -= term.count();
        }
        double sum = 0;
        for (int i = 0; i < edges.length; i++) {
            sum += deviance(observed[i], expected[i]) * observed[i] / Math.max(information[i], 0.2 * observed[i]);
        }
        return sum;
    }

    /** Where each class begins. */
    private static double[] edges(LifeData data) {
        double classes = Math.min(MOST_CLASSES, 2 * Math.pow(data.failures(), 0.4));
        double size = Math.max(FEWEST, Math.floor(data.failures() / classes));
        List<Double> edges = new ArrayList<>(List.of(0.0));
        double left = data.failures();
        double held = 0;
        double reach = 0;
        for (Observation row : data.rows()) {
            if (row.failed()) {
                if (held >= size && left >= Math.max(FEWEST, size / 2) && row.time() >= reach && row.time() > 0) {
                    edges.add(reach + (row.time() - reach) / 2);
                    held = 0;
                }
                held += row.count();
                left -= row.count();
                reach = Math.max(reach, row.isCluster() ? row.end() : Math.nextUp(Math.nextUp(row.end())));
            }
        }
        return edges.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
