package org.petrifmu.engine.numerical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.petrifmu.engine.numerical.SolutionAssert.study;
import static org.petrifmu.engine.spec.NetBuilder.net;
import static org.petrifmu.engine.spec.TransitionBuilder.delay;
import static org.petrifmu.engine.spec.TransitionBuilder.rate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.NotApplicableException;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.spec.NetBuilder;
import org.petrifmu.engine.spec.TransitionBuilder;

/**
 * Holds the errors that the solvers for general delays state to what another solver finds, on random repairable nets
 * whose rates are spread over ten decades. Two results for one value must overlap.
 */
class GeneralDelayBoundsTest {
    private static final int PLACES = 4;

    /** Pairs of nets that behave alike, and go to different solvers. */
    enum Pair {
        /** An Erlang delay is a general one if it is written as a mixture; the Markov chain is exact. */
        REGENERATIVE_AND_CHAIN,
        /** The same beside a proof test; multiphase analysis is exact. */
        STAGES_AND_MULTIPHASE,
        /** A clock that does nothing makes a fixed or uniform delay one beside a schedule. */
        STAGES_AND_REGENERATIVE
    }

    @Test
    @Tag("slow")
    void twoNets() {
        assertThat(compare(Pair.REGENERATIVE_AND_CHAIN, 0, 2, 1)).isPositive();
    }

    @ParameterizedTest
    @EnumSource
    @Tag("long")
    void manyNets(Pair pair) {
        int count = Integer.getInteger("nets", 100);
        assertThat(compare(pair, Integer.getInteger("first", 100), count, 3)).isGreaterThan(count);
    }

    /** Returns the number of values that have converged in both. */
    private static int compare(Pair pair, int first, int count, double seconds) {
        int converged = 0;

        List<String> misses = new ArrayList<>();
        for (int seed = first; seed < first + count; seed++) {
            List<Result> results = new ArrayList<>();
            try {
                for (boolean other : List.of(false, true)) {
                    results.add(
                            NumericalMethod.within(5000, seconds).run(study(draw(pair, other, seed)), Monitor.NONE));
                }
            } catch (NotApplicableException refused) {

                continue;
            }
            for (Map.Entry<String, Estimate> entry : results.get(0).measures().entrySet()) {
                Estimate one = entry.getValue();
                Estimate other =
                        Objects.requireNonNull(results.get(1).measures().get(entry.getKey()));
                converged += one.converged() && other.converged() ? 1 : 0;

                if (!(one.low() <= other.high() && other.low() <= one.high())) {
                    misses.add(seed + " " + entry.getKey() + ": " + one + " but " + other);
                }
            }
        }

        assertThat(misses).isEmpty();
        return converged;
    }

    /** Tokens go round a ring of places, and back across it. */
    private static NetBuilder draw(Pair pair, boolean other, int seed) {
        Random random = new Random(seed * 7919L);
        double mean = decades(random, -3, 3);
        String erlang = "erlang(" + (1 + random.nextInt(4)) + ", " + mean + ")";
        String bounded =
                random.nextBoolean() ? "deterministic(" + mean + ")" : "uniform(" + mean / 2 + ", " + mean + ")";
        String delay =
                switch (pair) {
                    case REGENERATIVE_AND_CHAIN, STAGES_AND_MULTIPHASE ->
                        other ? erlang : "mixture(1, " + erlang + ", 0, exponential(1))";
                    case STAGES_AND_REGENERATIVE -> bounded;
                };
        NetBuilder net = net().places("P0", 1 + random.nextInt(3), "P1", 0, "P2", 0, "P3", 0);
        int general = 1 + random.nextInt(PLACES - 1);
        for (int t = 0; t < PLACES + 2; t++) {
            int from = t < PLACES ? t : 1 + random.nextInt(PLACES - 1);
            int to = t < PLACES ? (t + 1) % PLACES : random.nextInt(from);
            TransitionBuilder timing = rate(t == 0 ? decades(random, -8, -1) : decades(random, -6, 2));
            net = net.transition(
                    "t" + t,
                    (t == general ? delay(delay) : timing).in("P" + from).out("P" + to));
        }
        double time = mean * decades(random, -0.5, 6);
        TransitionBuilder tick = delay("deterministic(" + time / (1.5 + random.nextInt(30)) + ")");
        net = switch (pair) {
            case REGENERATIVE_AND_CHAIN -> net;
            case STAGES_AND_MULTIPHASE ->
                net.transition("test", tick.in("P1", "P1").out("P0", "P1"));
            case STAGES_AND_REGENERATIVE -> other ? net : net.transition("idle", tick);
        };
        return net.reward("cost", "P2", "t" + general, 10)
                .measures(
                        "at",
                        "at(" + time + ", P2)",
                        "total",
                        "total(" + time + ", cost)",
                        "reach",
                        "reach(" + time + ", P3 > 0)",
                        "steady",
                        "steady(P0 == 0)",
                        "throughput",
                        "throughput(t3)",
                        "mean",
                        "mean_time_to(P3 > 0)");
    }

    private static double decades(Random random, double from, double to) {
        return Math.pow(10, from + (to - from) * random.nextDouble());
    }
}
