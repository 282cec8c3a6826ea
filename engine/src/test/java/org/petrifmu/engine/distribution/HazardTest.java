package org.petrifmu.engine.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.distribution.WeibullDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class HazardTest {
    @ParameterizedTest
    @MethodSource("org.petrifmu.engine.distribution.SamplerTest#families")
    void isTheDensityOverTheSurvivalOfCommonsMath(
            Family family, double a, double b, double c, RealDistribution reference) {
        // Nearer to 0 the reference loses digits in its gamma density.
        for (double reached : new double[] {0.1, 0.5, 0.99}) {
            double age = reference.inverseCumulativeProbability(reached);
            assertThat(Hazard.of(new Family[] {family}, new double[] {1, a, b, c}, 0, age))
                    .isCloseTo(
                            reference.density(age) / (1 - reference.cumulativeProbability(age)),
                            withinPercentage(1e-7));
        }
    }

    @Test
    void mixtureWeighsDensitiesAndSurvivalsApart() {
        RealDistribution gamma = new GammaDistribution(3, 2);
        RealDistribution weibull = new WeibullDistribution(4, 3);
        double expected = (gamma.density(8) + 3 * weibull.density(2))
                / (4 - gamma.cumulativeProbability(8) - 3 * weibull.cumulativeProbability(2));
        assertThat(Hazard.of(new Family[] {Family.GAMMA, Family.WEIBULL}, new double[] {1, 3, 2, 0, 3, 3, 4, 6}, 0, 8))
                .isCloseTo(expected, withinPercentage(1e-7));
    }

    @Test
    void delayThatCanBeExactHasNoRate() {
        assertThat(Hazard.of(
                        new Family[] {Family.EXPONENTIAL, Family.DETERMINISTIC},
                        new double[] {1, 3, 0, 0, 1, 5, 0, 0},
                        0,
                        1))
                .isInfinite();
    }
}
