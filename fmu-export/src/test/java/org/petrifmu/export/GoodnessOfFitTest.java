package org.petrifmu.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.petrifmu.engine.spec.NetBuilder.net;
import static org.petrifmu.engine.spec.TransitionBuilder.delay;
import static org.petrifmu.engine.spec.TransitionBuilder.rate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.ExponentialDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.distribution.TriangularDistribution;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.apache.commons.math3.distribution.WeibullDistribution;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.petrifmu.engine.distribution.Family;
import org.petrifmu.engine.spec.NetBuilder;
import org.petrifmu.engine.spec.TransitionBuilder;

/**
 * Each distribution out of a packaged FMU, against the distribution functions of Commons Math. Each of the 25
 * Kolmogorov-Smirnov tests has a level of 1e-5 (by the Dvoretzky-Kiefer-Wolfowitz bound), so correct code fails this
 * class once in 4,000 seeds.
 */
class GoodnessOfFitTest {
    private static final int DRAWS = 3000;
    private static final double CRITICAL = Math.sqrt(Math.log(2 / 1e-5) / (2 * DRAWS));
    private static final double AGE = 2.5;
    private static final Map<TransitionBuilder, DoubleUnaryOperator> TIMINGS = timings();
    private static final List<TransitionBuilder> KEYS = List.copyOf(TIMINGS.keySet());

    private static FmuPlayer fmu;

    private static Map<TransitionBuilder, DoubleUnaryOperator> timings() {
        NormalDistribution normal = new NormalDistribution(1, 2);
        RealDistribution early = new WeibullDistribution(0.5, 1);
        RealDistribution late = new WeibullDistribution(4.2, 3);
        RealDistribution gamma = new GammaDistribution(2.5, 0.8);
        DoubleUnaryOperator cutNormal = x -> normal.probability(0, x) / (1 - normal.cumulativeProbability(0));
        Map<TransitionBuilder, DoubleUnaryOperator> all = new LinkedHashMap<>();
        all.put(rate(0.4), new ExponentialDistribution(2.5)::cumulativeProbability);
        all.put(delay("exponential(mean=2)"), new ExponentialDistribution(2)::cumulativeProbability);
        all.put(delay("uniform(1, 4)"), new UniformRealDistribution(1, 4)::cumulativeProbability);
        all.put(delay("triangular(min=1, mode=3, max=6)"), new TriangularDistribution(1, 3, 6)::cumulativeProbability);
        all.put(delay("erlang(phases=3, mean=2.4)"), new GammaDistribution(3, 0.8)::cumulativeProbability);
        all.put(delay("gamma(2.5, 0.8)"), gamma::cumulativeProbability);
        all.put(delay("gamma(scale=6, shape=0.5)"), new GammaDistribution(0.5, 6)::cumulativeProbability);
        all.put(delay("weibull(3, 4.2, location=0.5)"), x -> late.cumulativeProbability(x - 0.5));
        all.put(delay("normal(mean=1, sd=2)"), cutNormal);
        all.put(delay("lognormal(0.5, 0.7)"), new LogNormalDistribution(0.5, 0.7)::cumulativeProbability);
        all.put(
                delay("bathtub(p=0.4, scale1=1, shape1=0.5, scale2=3, shape2=4.2, location=2)"),
                x -> 0.4 * early.cumulativeProbability(x) + 0.6 * late.cumulativeProbability(x - 2));
        all.put(
                delay("mixture(0.3, gamma(2.5, 0.8), 0.7, mixture(1, normal(1, 2), 3, weibull(1, 0.5)))"),
                x -> 0.3 * gamma.cumulativeProbability(x)
                        + 0.175 * cutNormal.applyAsDouble(x)
                        + 0.525 * early.cumulativeProbability(x));
        return all;
    }

    @BeforeAll
    static void export() {
        NetBuilder net = net().drawnParameter("offset", "normal(-1, 2)")
                .places("Fixed", 1)
                .transition("fixed", delay("deterministic(3.25)").in("Fixed"));
        for (int i = 0; i < KEYS.size(); i++) {
            net = net.places("P" + i, 1).transition("T" + i, KEYS.get(i).in("P" + i));
        }
        fmu = new FmuPlayer(net.build());
    }

    @AfterAll
    static void unload() {
        fmu.close();
    }

    /** The deterministic delay has no distribution function to fit, and is checked in every run. */
    @ParameterizedTest
    @EnumSource(value = Family.class, names = "DETERMINISTIC", mode = EnumSource.Mode.EXCLUDE)
    void everyFamilyHasACase(Family family) {
        assertThat(KEYS).anyMatch(key -> key.toString().contains("delay=" + family.keyword() + "("));
    }

    @Test
    void delaysAndDrawnParametersFollowTheirDistributions() {
        double[][] delays = new double[KEYS.size()][DRAWS];
        double[] offsets = new double[DRAWS];
        for (int draw = 0; draw < DRAWS; draw++) {
            fmu.reset().set("stream", draw).runTo(1e6);
            offsets[draw] = fmu.get("offset");
            for (int i = 0; i < KEYS.size(); i++) {
                delays[i][draw] = fmu.times("T" + i)[0];
            }
            assertThat(fmu.times("fixed")).containsExactly(3.25);
        }
        assertFits("a drawn normal, which is not cut", offsets, new NormalDistribution(-1, 2)::cumulativeProbability);
        IntStream.range(0, KEYS.size()).forEach(i -> assertFits(KEYS.get(i), delays[i], TIMINGS.get(KEYS.get(i))));
    }

    /** The state is the same before every new stream, so nothing but the redraw can spread the results. */
    @Tag("slow")
    @Test
    void newStreamDrawsPendingDelaysAgainGivenTheirAge() {
        List<Integer> untested =
                new ArrayList<>(IntStream.range(0, KEYS.size()).boxed().toList());
        for (int seed = 1; !untested.isEmpty(); seed++) {
            assertThat(seed).as("seeds tried for each delay to be pending once").isLessThan(1000);
            fmu.reset().set("seed", seed).runTo(AGE);
            List<Integer> pending = untested.stream()
                    .filter(i -> fmu.times("T" + i).length == 0)
                    .toList();
            double[][] delays = new double[KEYS.size()][DRAWS];
            for (int draw = 0; draw < DRAWS && !pending.isEmpty(); draw++) {
                fmu.reset().set("seed", seed).runTo(AGE).set("stream", draw + 1).runTo(1e6);
                for (int i : pending) {
                    delays[i][draw] = fmu.times("T" + i)[0];
                }
                assertThat(fmu.times("fixed")).containsExactly(3.25);
            }
            for (int i : pending) {
                DoubleUnaryOperator cdf = TIMINGS.get(KEYS.get(i));
                assertFits(
                        KEYS.get(i),
                        delays[i],
                        x -> (cdf.applyAsDouble(x) - cdf.applyAsDouble(AGE)) / (1 - cdf.applyAsDouble(AGE)));
            }
            untested.removeAll(pending);
        }
    }

    private static void assertFits(Object what, double[] sample, DoubleUnaryOperator cdf) {
        double[] ranks = Arrays.stream(sample).map(cdf).toArray();
        assertThat(new KolmogorovSmirnovTest().kolmogorovSmirnovStatistic(new UniformRealDistribution(), ranks))
                .as("%s", what)
                .isLessThan(CRITICAL);
    }
}
