package org.petrifmu.engine.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.numerical.NumericalMethod;
import org.petrifmu.engine.particles.MultiTrajectoryMethod;
import org.petrifmu.engine.sampling.SimulationMethod;
import org.petrifmu.engine.splitting.RestartMethod;

/**
 * Holds every sampling method to the numerical one on random repairable nets: a converged 95 % interval may miss no more often than it
 * says. The test fails if the misses are more than a binomial count exceeds once in 10,000 times, or if one is out by five half-widths,
 * which is nearly ten standard errors. So correct code fails on fewer than one set of seeds in 1,000.
 */
class RareContributionsTest {
    private static final long PATIENCE = 1_000_000;
    private static final double FAR_OUT = 5;

    private enum Sampler {
        SIMULATION(new SimulationMethod(PATIENCE), 0.1),
        RESTART(new RestartMethod(null, PATIENCE), 0.6),
        AUTOMATIC(RestartMethod.whereNeeded(null, PATIENCE), 0.6),
        /** With so few particles that it does not solve the chain outright. */
        PARTICLES(new MultiTrajectoryMethod(3, PATIENCE), 0),
        STEERED_PARTICLES(new MultiTrajectoryMethod(16, PATIENCE), 0.1);

        final Method method;

        /** Refusing everything is no answer either. */
        final double leastConverged;

        Sampler(Method method, double leastConverged) {
            this.method = method;
            this.leastConverged = leastConverged;
        }
    }

    @Tag("slow")
    @ParameterizedTest
    @EnumSource(names = {"SIMULATION", "RESTART"})
    void onAFewNets(Sampler sampler) {
        compare(sampler, 0, 5);
    }

    /** {@code -Dpetrifmu.nets} sets their number, and {@code -Dpetrifmu.firstNet} where they begin. */
    @Tag("long")
    @Tag("coverage")
    @ParameterizedTest
    @EnumSource
    void onManyNets(Sampler sampler) {
        compare(sampler, Long.getLong("petrifmu.firstNet", 5), Integer.getInteger("petrifmu.nets", 60));
    }

    private static void compare(Sampler sampler, long first, int nets) {
        int converged = 0;
        List<String> misses = new ArrayList<>();
        List<String> farOut = new ArrayList<>();
        for (long seed = first; seed < first + nets; seed++) {
            Net net = RandomRepairableNet.of(seed);
            Study study = Study.of(
                    net, Settings.defaults().withError(0.1).withSeed(seed).withThreads(1));

            Estimate exact =
                    new NumericalMethod().run(study, Monitor.NONE).measures().get("m");
            Estimate sampled;

            try {
                sampled = sampler.method.run(study, Monitor.NONE).measures().get("m");
            } catch (NotApplicableException refusal) {
                continue;
            }

            if (!sampled.converged()) {
                continue;
            }
            converged++;
            String text =
                    "net " + seed + ", " + net.measures().get(0).text() + ": " + exact.value() + " against " + sampled;
            double distance = Math.max(exact.low() - sampled.high(), sampled.low() - exact.high());
            if (distance > 0) {
                misses.add(text);
            }
            if (distance > (FAR_OUT - 1) * (sampled.high() - sampled.low()) / 2) {
                farOut.add(text);
            }
        }
        System.out.println(
                sampler + ": " + converged + " of " + nets + " converged, and " + misses.size() + " of those missed");

        assertThat(farOut).isEmpty();
        assertThat(misses)
                .hasSizeLessThanOrEqualTo(
                        new BinomialDistribution(converged, 0.05).inverseCumulativeProbability(1 - 1e-4));
        assertThat((double) converged).isGreaterThanOrEqualTo(sampler.leastConverged * nets);
    }
}
