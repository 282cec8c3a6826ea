package org.petrifmu.engine.lifetime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.petrifmu.engine.lifetime.Samples.failures;
import static org.petrifmu.engine.lifetime.Samples.fitter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.petrifmu.engine.diagnostic.Location;

/** Counts must lie within 3.5 standard errors of their rate, which an exact method misses once in about 1,000 counts. */
@Tag("long")
@Tag("coverage")
class CoverageTest {
    @Test
    void intervalsCoverTheWeibullExample() {
        check(LifeFamily.WEIBULL3, Samples.WEIBULL3, 50, 400, new Samples(1)::weibull3);
    }

    @Test
    void intervalsCoverTheBathtubExample() {
        check(LifeFamily.BATHTUB, Samples.BATHTUB, 500, 50, new Samples(1)::bathtub);
    }

    private static void check(LifeFamily family, double[] truth, int size, int samples, DoubleSupplier lives) {
        double b10 = new LifeDistribution(family, truth).quantile(0.1);
        int[] covered = new int[truth.length + 2];
        int open = 0;
        int fitted = 0;
        for (int sample = 0; sample < samples; sample++) {
            for (Fit fit : fitter(failures(size, lives)).rank(List.of(family)).fits()) {
                fitted++;
                for (int i = 0; i < covered.length; i++) {
                    var interval = i < truth.length
                            ? fit.parameter(i)
                            : i == truth.length ? fit.quantile(0.1) : fit.reliability(b10);
                    covered[i] +=
                            interval.contains(i < truth.length ? truth[i] : i == truth.length ? b10 : 0.9) ? 1 : 0;
                    open += interval.isBounded() ? 0 : 1;
                }
            }
        }
        System.out.println(family + ": " + fitted + " fits, covered " + Arrays.toString(covered) + ", open " + open);
        assertThat(fitted).isGreaterThan(samples * 9 / 10);
        assertThat(open).as("open intervals, which cover too easily").isLessThan(fitted * covered.length / 10);
        for (int count : covered) {
            assertThat((double) count / fitted).isGreaterThan(0.95 - 3.5 * Math.sqrt(0.95 * 0.05 / fitted));
        }
    }

    @Test
    void theChiSquareTestRejectsTheTruthAtItsLevelAndAWrongFamilyMostly() {
        for (double width : new double[] {0, 25}) {
            Samples samples = new Samples(2);
            int truth = 0;
            int wrong = 0;
            for (int sample = 0; sample < 400; sample++) {
                List<Observation> rows = new ArrayList<>();
                for (int unit = 0; unit < 200; unit++) {
                    double life = samples.weibull(100, 2);
                    double seen = 25 * samples.random().nextInt(2, 10);
                    double from = width == 0 ? life : width * Math.floor(life / width);
                    rows.add(
                            life < seen
                                    ? new Observation(from, from + width, true, 1)
                                    : Observation.suspension(seen, 1));
                }
                truth += rejects(rows, LifeFamily.WEIBULL);
                wrong += rejects(rows, LifeFamily.EXPONENTIAL);
            }
            System.out.println("classes of " + width + ": rejected " + truth + " true, " + wrong + " wrong of 400");
            assertThat(truth).isBetween(5, 35);
            assertThat(wrong).isGreaterThan(380);
        }
    }

    @Test
    void intervalsCoverWhereTheSurvivorsMileagesAreUnknown() {
        Samples samples = new Samples(3);
        Fleet fleet = new Fleet(
                600, List.of(new Fleet.Cohort(2, 1)), new LifeDistribution(LifeFamily.LOGNORMAL, 9.6, 0.5), 1e9);
        int[] covered = new int[2];
        int rejected = 0;
        for (int sample = 0; sample < 200; sample++) {
            List<Observation> claims = failures(600, () -> samples.weibull(50_000, 2)).stream()
                    .filter(claim -> claim.time()
                            < 2 * Math.exp(9.6 + 0.5 * samples.random().nextGaussian()))
                    .toList();
            LifeData data = fleet.complete(new LifeData(claims), Location.NONE);
            Fit fit = new Fitter(data, Fitter.Method.MLE, Map.of(), 0.95).fit(LifeFamily.WEIBULL);
            covered[0] += fit.parameter(0).contains(50_000) ? 1 : 0;
            covered[1] += fit.parameter(1).contains(2) ? 1 : 0;
            rejected += fit.chiSquare().orElseThrow().probability() < 0.05 ? 1 : 0;
        }
        System.out.println("fleet: covered " + Arrays.toString(covered) + ", rejected " + rejected + " of 200");
        assertThat(Arrays.stream(covered)).allMatch(count -> count >= 179 && count < 200);
        assertThat(rejected).isLessThan(22);
    }

    private static int rejects(List<Observation> rows, LifeFamily family) {
        return fitter(rows).fit(family).chiSquare().orElseThrow().probability() < 0.05 ? 1 : 0;
    }
}
