package org.petrifmu.engine.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.ExponentialDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.distribution.TriangularDistribution;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.apache.commons.math3.distribution.WeibullDistribution;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Draws given an age, against the distribution functions of Commons Math. Each of the 70 Kolmogorov-Smirnov tests has a
 * level of 1e-5 (by the Dvoretzky-Kiefer-Wolfowitz bound), so correct code fails this class once in 1,400 seeds.
 */
class SamplerTest {
    private static final int DRAWS = 20_000;
    private static final double CRITICAL = Math.sqrt(Math.log(2 / 1e-5) / (2 * DRAWS));

    static Stream<Arguments> families() {
        return Arrays.stream(Family.values()).flatMap(SamplerTest::cases);
    }

    private static Stream<Arguments> cases(Family family) {
        return switch (family) {
            // It has no density, and a test of its own.
            case DETERMINISTIC -> Stream.empty();
            case EXPONENTIAL -> Stream.of(arguments(family, 3, 0, 0, new ExponentialDistribution(3)));
            case UNIFORM -> Stream.of(arguments(family, 1, 4, 0, new UniformRealDistribution(1, 4)));
            case TRIANGULAR ->
                Stream.of(
                        arguments(family, 1, 2, 5, new TriangularDistribution(1, 2, 5)),
                        arguments(family, 1, 5, 5, new TriangularDistribution(1, 5, 5)));
            case ERLANG -> Stream.of(arguments(family, 4, 10, 0, new GammaDistribution(4, 2.5)));
            case GAMMA ->
                Stream.of(
                        arguments(family, 0.3, 2, 0, new GammaDistribution(0.3, 2)),
                        arguments(family, 1, 2, 0, new GammaDistribution(1, 2)),
                        arguments(family, 60.5, 2, 0, new GammaDistribution(60.5, 2)));
            case WEIBULL ->
                Stream.of(
                        arguments(family, 400, 2.3, 0, new WeibullDistribution(2.3, 400)),
                        arguments(family, 5, 0.5, 0, new WeibullDistribution(0.5, 5)));
            case NORMAL -> Stream.of(arguments(family, 10, 2, 0, new NormalDistribution(10, 2)));
            case LOGNORMAL -> Stream.of(arguments(family, 1, 0.7, 0, new LogNormalDistribution(1, 0.7)));
        };
    }

    @Test
    void deterministicDelayIsItsValue() {
        assertThat(Sampler.draw(
                        new Family[] {Family.DETERMINISTIC}, new double[] {1, 3, 0, 0}, 0, 2, new RandomStream(1, 0)))
                .isEqualTo(3);
    }

    @ParameterizedTest
    @MethodSource("families")
    void followsTheDistributionBeyondEachAge(Family family, double a, double b, double c, RealDistribution reference) {
        for (double reached : new double[] {0, 0.1, 0.6, 0.9, 1 - 1e-7}) {
            double age = reached == 0 ? Double.NEGATIVE_INFINITY : reference.inverseCumulativeProbability(reached);
            assertFits(new Family[] {family}, new double[] {1, a, b, c}, age, reference::cumulativeProbability);
        }
    }

    @Test
    void normalDelayIsCutAtZero() {
        assertFits(
                new Family[] {Family.NORMAL},
                new double[] {1, -1, 2, 0},
                0,
                new NormalDistribution(-1, 2)::cumulativeProbability);
    }

    @Test
    void ageShiftsTheWeightsOfAMixture() {
        NormalDistribution normal = new NormalDistribution(1, 2);
        RealDistribution gamma = new GammaDistribution(3, 2);
        RealDistribution weibull = new WeibullDistribution(4, 3);
        DoubleUnaryOperator mixture = x -> 0.5 * normal.probability(0, x) / (1 - normal.cumulativeProbability(0))
                + 0.2 * gamma.cumulativeProbability(x)
                + 0.3 * weibull.cumulativeProbability(x - 6);
        for (double age : new double[] {0, 1, 4, 8, 12}) {
            assertFits(
                    new Family[] {Family.NORMAL, Family.GAMMA, Family.WEIBULL},
                    new double[] {5, 1, 2, 0, 2, 3, 2, 0, 3, 3, 4, 6},
                    age,
                    mixture);
        }
    }

    private static void assertFits(Family[] families, double[] numbers, double age, DoubleUnaryOperator cdf) {
        RandomStream random = new RandomStream(1, 0);
        double before = Double.isInfinite(age) ? 0 : cdf.applyAsDouble(age);
        double[] ranks = new double[DRAWS];
        Arrays.setAll(
                ranks,
                i -> (cdf.applyAsDouble(Sampler.draw(families, numbers, 0, age, random)) - before) / (1 - before));
        assertThat(new KolmogorovSmirnovTest().kolmogorovSmirnovStatistic(new UniformRealDistribution(), ranks))
                .as("distance at age %s", age)
                .isLessThan(CRITICAL);
    }
}
