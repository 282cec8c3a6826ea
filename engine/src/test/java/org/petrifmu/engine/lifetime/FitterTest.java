package org.petrifmu.engine.lifetime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.petrifmu.engine.lifetime.Observation.failure;
import static org.petrifmu.engine.lifetime.Observation.suspension;
import static org.petrifmu.engine.lifetime.Samples.failures;
import static org.petrifmu.engine.lifetime.Samples.fitter;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.apache.commons.math3.distribution.WeibullDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.statistics.Interval;

class FitterTest {
    /** Half of chi-square's 95 % point, with one degree of freedom. */
    private static final double DROP = 1.920729410347;

    @Test
    void anExponentialHasItsClosedForm() {
        Fit fit = fitter(List.of(failure(0, 1), failure(10, 2), failure(40, 1), suspension(70, 2)))
                .fit(LifeFamily.EXPONENTIAL);
        Interval mean = fit.parameter(0);
        assertThat(mean.value()).isCloseTo(50, within(1e-8));
        assertThat(fit.logLikelihood()).isCloseTo(-4 * Math.log(50) - 4, within(1e-10));
        for (double end : new double[] {mean.low(), mean.high()}) {
            assertThat(-4 * Math.log(end) - 200 / end).isCloseTo(fit.logLikelihood() - DROP, within(1e-6));
        }
        assertThat(fit.quantile(0.1).low()).isCloseTo(-Math.log(0.9) * mean.low(), withinPercentage(1e-4));
        assertThat(fit.reliability(30).high()).isCloseTo(Math.exp(-30 / mean.high()), within(1e-7));
    }

    @Test
    void theBoundsOfB10AreWhereAScannedProfileHasDropped() {
        Samples samples = new Samples(1);
        List<Observation> rows = failures(20, () -> samples.weibull(100, 2));
        Fit fit = fitter(rows).fit(LifeFamily.WEIBULL);
        Interval b10 = fit.quantile(0.1);
        for (double end : new double[] {b10.low(), b10.high()}) {
            double best = Double.NEGATIVE_INFINITY;
            for (double shape = 0.5; shape < 6; shape += 0.001) {
                double sum = 0;
                for (Observation row : rows) {
                    double hazard = -Math.log(0.9) * Math.pow(row.time() / end, shape);
                    sum += Math.log(shape * hazard / row.time()) - hazard;
                }
                best = Math.max(best, sum);
            }
            assertThat(best).isCloseTo(fit.logLikelihood() - DROP, within(1e-4));
        }
        assertThat(fit.reliability(b10.low()).low()).isCloseTo(0.9, within(1e-6));
    }

    @Test
    void oneFailureAmongAMillionIsEnoughWithAFixedShape() {
        Fit fit = fitter(List.of(failure(100, 1), suspension(100, 999_999)), Map.of("shape", 2.0))
                .fit(LifeFamily.WEIBULL);
        assertThat(fit.life().value(0)).isCloseTo(100_000, withinPercentage(1e-6));
        assertThat(fit.parameter(1)).isEqualTo(Interval.exactly(2));
    }

    @Test
    @Tag("slow")
    void aChangeOfUnitChangesNoShape() {
        List<Observation> rows = failures(150, new Samples(2)::bathtub);
        List<Fit> plain = fitter(rows).rank(List.of(LifeFamily.values())).fits();
        assertThat(plain.get(0).family()).isEqualTo(LifeFamily.BATHTUB);
        for (double factor : new double[] {1e-6, 1e6}) {
            Fitter scaled = fitter(
                    rows.stream().map(row -> failure(row.time() * factor, 1)).toList());
            for (Fit fit : plain) {
                LifeDistribution life = scaled.fit(fit.family()).life();
                for (int i = 0; i < fit.family().parameters().size(); i++) {
                    assertThat(life.value(i))
                            .isCloseTo(
                                    fit.family().role(i).rescale(fit.life().value(i), factor), withinPercentage(1e-4));
                }
            }
        }
    }

    @Test
    void farTailsAndClustersDoNotUnderflow() {
        double[] gradient = new double[2];
        // ln Q(50), from Mills's ratio.
        LifeDistribution normal = new LifeDistribution(LifeFamily.NORMAL, 100, 1);
        assertThat(normal.logSurvival(150)).isCloseTo(-1254.8313611394, within(1e-8));
        assertThat(normal.logTerm(40, 50, true, gradient)).isCloseTo(-1254.8313611394, within(1e-8));
        LifeDistribution weibull = new LifeDistribution(LifeFamily.WEIBULL, 1, 400);
        assertThat(weibull.logTerm(0, 0.1, true, gradient)).isCloseTo(400 * Math.log(0.1), within(1e-9));
        assertThat(new LifeDistribution(LifeFamily.WEIBULL, 1, 2).logTerm(100, 101, true, gradient))
                .isEqualTo(-10_000, within(1e-8));
    }

    @Test
    void condensedDataGiveTheMomentsOfTheWhole() {
        Samples samples = new Samples(3);
        List<Observation> rows = failures(20_000, () -> samples.weibull(5, 0.8));
        double mu =
                rows.stream().mapToDouble(row -> Math.log(row.time())).average().orElseThrow();
        double mean = rows.stream().mapToDouble(Observation::time).average().orElseThrow();
        Fitter fitter = fitter(rows);
        assertThat(fitter.fit(LifeFamily.LOGNORMAL).life().value(0)).isCloseTo(mu, within(1e-9));
        assertThat(fitter.fit(LifeFamily.EXPONENTIAL).life().value(0)).isCloseTo(mean, withinPercentage(1e-6));
    }

    @Test
    void clusteredSuspensionsCountAsSpreadEvenly() {
        // The scale cubed is the sum of the cubed ages over the failures, and t^3 averages 250 from 0 to 10.
        Fit fit = fitter(List.of(failure(2, 1), new Observation(0, 10, false, 4)), Map.of("shape", 3.0))
                .fit(LifeFamily.WEIBULL);
        assertThat(fit.life().value(0)).isCloseTo(Math.cbrt(1008), within(1e-8));
    }

    @Test
    void dataThatCannotTellAFamilyAreRefusedForThatFamilyAlone() {
        assertRefused(List.of(suspension(5, 9)), "no failures", 0);
        assertRefused(List.of(new Observation(1, 2, true, 9)), "one cluster", 1);
        assertRefused(List.of(new Observation(0, 2, true, 9), suspension(2, 90)), "one cluster", 1);
        assertRefused(List.of(suspension(1, 5), failure(2, 1)), "only failure is the longest time", 1);
        assertRefused(List.of(failure(0, 1), failure(1, 1), failure(3, 1)), "failure at exactly 0", 2);
        // The later inspection found fewer failed, which no rising distribution explains best.
        assertRefused(
                List.of(
                        new Observation(0, 1, true, 6),
                        suspension(1, 4),
                        new Observation(0, 2, true, 4),
                        suspension(2, 6)),
                "no single maximum",
                2);
    }

    private static void assertRefused(List<Observation> rows, String reason, int fits) {
        Fitter.Ranking ranking = fitter(rows).rank(List.of(LifeFamily.values()));
        assertThat(ranking.refusals().get(LifeFamily.WEIBULL)).contains(reason);
        assertThat(ranking.fits()).as(reason).hasSize(fits);
    }

    @Test
    void aLocationThatRunsToTheFirstFailureIsNoFit() {
        Samples samples = new Samples(4);
        assertThatThrownBy(() ->
                        fitter(failures(60, () -> 10 + samples.weibull(5, 0.6))).fit(LifeFamily.WEIBULL3))
                .hasMessageContaining("runs to the first failure");
    }

    @Test
    void aLocationThatWouldBeNegativeStaysAtZeroWithItsInterval() {
        List<Observation> rows = DoubleStream.of(20, 55, 70, 80, 88, 95, 101, 107, 114, 125)
                .mapToObj(age -> failure(age, 1))
                .toList();
        for (Fitter.Method method : Fitter.Method.values()) {
            Fitter fitter = new Fitter(new LifeData(rows), method, Map.of(), 0.95);
            Fit fit = fitter.fit(LifeFamily.WEIBULL3);
            assertThat(fit.life().value(2)).isZero();
            assertThat(fit.life().value(1))
                    .isCloseTo(fitter.fit(LifeFamily.WEIBULL).life().value(1), within(1e-7));
            assertThat(fit.notes()).anyMatch(note -> note.contains("at its least"));
        }
        Fit fit = fitter(rows).fit(LifeFamily.WEIBULL3);
        Interval location = fit.parameter(2);
        assertThat(location.low()).isZero();
        List<Observation> shifted = rows.stream()
                .map(row -> failure(row.time() - location.high(), 1))
                .toList();
        assertThat(fitter(shifted).fit(LifeFamily.WEIBULL).logLikelihood())
                .isCloseTo(fit.logLikelihood() - DROP, within(1e-4));
    }

    @Test
    void twoInspectionsCannotTellThreeParameters() {
        List<Observation> rows =
                List.of(new Observation(0, 1, true, 10), new Observation(1, 2, true, 30), suspension(2, 60));
        assertThatThrownBy(() -> fitter(rows).fit(LifeFamily.WEIBULL3)).hasMessageContaining("cannot tell");
    }

    @Test
    void aRegressionDoesNotTakeTheWidthOfOneClusterForTheScatter() {
        LifeData data = new LifeData(List.of(new Observation(5, 10, true, 50)));
        Fitter.Ranking ranking =
                new Fitter(data, Fitter.Method.REGRESSION, Map.of(), 0.95).rank(List.of(LifeFamily.values()));
        assertThat(ranking.fits()).extracting(Fit::family).containsExactly(LifeFamily.EXPONENTIAL);
        assertThat(ranking.refusals().get(LifeFamily.WEIBULL)).contains("one cluster", "fix 'shape'");
        assertThatThrownBy(
                        () -> fitter(List.of(new Observation(0, 10, true, 5))).fit(LifeFamily.WEIBULL))
                .hasMessageNotContaining("fix");
    }

    @Test
    void aSpikeOnTiesIsNoBathtub() {
        assertThatThrownBy(() -> fitter(List.of(failure(1, 20), failure(2, 30), failure(3, 20)))
                        .fit(LifeFamily.BATHTUB))
                .isInstanceOf(NoFitException.class);
    }

    @Test
    void regressionRecoversALineThroughTheMedianRanks() {
        List<Observation> rows = new ArrayList<>();
        for (int rank = 1; rank <= 12; rank++) {
            rows.add(failure(30 + 100 * Math.pow(-Math.log(1 - (rank - 0.3) / 12.4), 1 / 1.7), 1));
        }
        for (Map<String, Double> fixed :
                List.of(Map.<String, Double>of(), Map.of("scale", 100.0), Map.of("shape", 1.7))) {
            LifeDistribution life = new Fitter(new LifeData(rows), Fitter.Method.REGRESSION, fixed, 0.95)
                    .fit(LifeFamily.WEIBULL3)
                    .life();
            assertThat(new double[] {life.value(0), life.value(1), life.value(2)})
                    .containsExactly(new double[] {100, 1.7, 30}, within(1e-4));
        }
    }

    @Test
    void theNonParametricEstimatesMatchTheProductLimit() {
        List<Observation> exact = List.of(failure(1, 1), suspension(1, 1), failure(2, 1), suspension(3, 1));
        assertThat(EmpiricalDistribution.of(new LifeData(exact)).failed())
                .containsExactly(new double[] {0.25, 0.625}, within(1e-12));
        List<Observation> clustered = List.of(
                new Observation(0, 1, true, 1), suspension(1, 1), new Observation(1, 2, true, 1), suspension(3, 1));
        assertThat(EmpiricalDistribution.of(new LifeData(clustered)).failed())
                .containsExactly(new double[] {0.25, 0.625}, within(1e-8));
    }

    /** The tolerances are over five standard errors, so correct code fails less than once in 100,000 seeds. */
    @Test
    void aFleetsUnrecordedSurvivorsGiveBackTheLife() {
        Samples samples = new Samples(5);
        List<Observation> claims = new ArrayList<>();
        for (int car = 0; car < 100_000; car++) {
            double mileage =
                    (1 + car % 3) * Math.exp(9.6 + 0.5 * samples.random().nextGaussian());
            double life = samples.weibull(50_000, 2);
            if (life < Math.min(mileage, 60_000)) {
                claims.add(failure(life, 1));
            }
        }
        List<Fleet.Cohort> cohorts = List.of(new Fleet.Cohort(1, 1), new Fleet.Cohort(2, 1), new Fleet.Cohort(3, 1));
        LifeData data = new Fleet(100_000, cohorts, new LifeDistribution(LifeFamily.LOGNORMAL, 9.6, 0.5), 60_000)
                .complete(new LifeData(claims), Location.NONE);
        LifeDistribution life = new Fitter(data, Fitter.Method.MLE, Map.of(), 0.95)
                .fit(LifeFamily.WEIBULL)
                .life();
        assertThat(data.units()).isCloseTo(100_000, within(0.01));
        assertThat(life.value(0)).isCloseTo(50_000, withinPercentage(2.5));
        assertThat(life.value(1)).isCloseTo(2, within(0.06));
    }

    /** The claims are those expected: the density of the life times the share of cars that have driven that far. */
    @Test
    void wideClustersOfAFleetsClaimsGiveBackTheLife() {
        LogNormalDistribution mileage = new LogNormalDistribution(9.6 + Math.log(2), 0.5);
        WeibullDistribution truth = new WeibullDistribution(2, 50_000);
        List<Observation> claims = new ArrayList<>();
        for (int from = 0; from < 100_000; from += 25_000) {
            double share = 0;
            for (int age = from + 25; age < from + 25_000; age += 50) {
                share += 50 * truth.density(age) * (1 - mileage.cumulativeProbability(age));
            }
            claims.add(new Observation(from, from + 25_000, true, 10_000 * share));
        }
        LifeData data = new Fleet(
                        10_000,
                        List.of(new Fleet.Cohort(2, 1)),
                        new LifeDistribution(LifeFamily.LOGNORMAL, 9.6, 0.5),
                        100_000)
                .complete(new LifeData(claims), Location.NONE);
        Fit fit = new Fitter(data, Fitter.Method.MLE, Map.of(), 0.95).fit(LifeFamily.WEIBULL);
        assertThat(fit.life().value(1)).isCloseTo(2, withinPercentage(0.1));
        assertThat(fit.life().value(0)).isCloseTo(50_000, withinPercentage(0.1));
    }

    @Test
    void aFleetKeepsItsSizeWhenMoreFailThanWereExpectedAtAMileage() {
        // About 10 of the 100 are expected beyond 2.3.
        Fleet fleet =
                new Fleet(100, List.of(new Fleet.Cohort(1, 1)), new LifeDistribution(LifeFamily.EXPONENTIAL, 1), 5);
        assertThat(fleet.complete(new LifeData(List.of(failure(2.3, 14))), Location.NONE)
                        .units())
                .isCloseTo(100, within(1e-9));
    }
}
