package org.petrifmu.engine.lifetime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.distribution.ExponentialDistribution;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.WeibullDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LifeDistributionTest {
    private record Case(DoubleUnaryOperator cdf, LifeDistribution life) {}

    private static Case of(LifeFamily family) {
        WeibullDistribution early = new WeibullDistribution(0.5, 2);
        WeibullDistribution late = new WeibullDistribution(3, 5);
        return switch (family) {
            case EXPONENTIAL ->
                new Case(new ExponentialDistribution(4)::cumulativeProbability, new LifeDistribution(family, 4));
            case WEIBULL -> new Case(late::cumulativeProbability, new LifeDistribution(family, 5, 3));
            case WEIBULL3 -> new Case(x -> late.cumulativeProbability(x - 1), new LifeDistribution(family, 5, 3, 1));
            case NORMAL ->
                new Case(new NormalDistribution(6, 2)::cumulativeProbability, new LifeDistribution(family, 6, 2));
            case LOGNORMAL ->
                new Case(
                        new LogNormalDistribution(1, 0.7)::cumulativeProbability, new LifeDistribution(family, 1, 0.7));
            case BATHTUB ->
                new Case(
                        x -> 0.2 * early.cumulativeProbability(x) + 0.8 * late.cumulativeProbability(x - 1),
                        new LifeDistribution(family, 0.2, 2, 0.5, 5, 3, 1));
        };
    }

    @ParameterizedTest
    @EnumSource
    void hasTheDistributionFunctionOfCommonsMath(LifeFamily family) {
        Case each = of(family);
        for (double age : new double[] {1.5, 4, 9}) {
            double failed = each.cdf().applyAsDouble(age);
            assertThat(each.life().failedBy(age)).isCloseTo(failed, withinPercentage(1e-9));
            assertThat(each.life().quantile(failed)).isCloseTo(age, withinPercentage(1e-7));
        }
    }
}
