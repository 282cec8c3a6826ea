package org.petrifmu.engine.numerical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.petrifmu.engine.spec.NetBuilder.net;
import static org.petrifmu.engine.spec.TransitionBuilder.delay;
import static org.petrifmu.engine.spec.TransitionBuilder.rate;
import static org.petrifmu.engine.spec.TransitionBuilder.weight;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.ObjDoubleConsumer;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.NotApplicableException;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.analysis.Study;
import org.petrifmu.engine.compile.CompiledNet;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.simulation.Stepper;
import org.petrifmu.engine.spec.NetBuilder;
import org.petrifmu.engine.spec.TransitionBuilder;

/**
 * Holds the solvers for general delays to the {@link Stepper} on random nets with ordinary rates, which shows any
 * difference of semantics: ties, priorities, memory, servers, speeds and delays that read the marking. A value may be
 * 5.5 standard errors off, which correct code is once in 26 million comparisons; the default nets make about 30.
 */
class GeneralDelayAgreementTest {
    private static final int PLACES = 4;
    private static final List<String> FIXED = List.of(
            "deterministic(1)",
            "deterministic(0.5)",
            "deterministic(0.3)",
            "deterministic(1.5)",
            "deterministic(0.5 + P0 / 2)");
    private static final List<String> RANDOM = List.of(
            "uniform(0.2, 1.4)",
            "weibull(1, 2.5)",
            "weibull(0.5, 0.8, 0.25)",
            "lognormal(-0.5, 0.7)",
            "gamma(2.5, 0.3)",
            "triangular(0, 0.5, 2)",
            "normal(0.5, 0.6)",
            "exponential(1 + P1)",
            "mixture(0.4, deterministic(0.5), 0.6, exponential(1))");

    @Test
    void aFewNets() {
        assertThat(compare(0, 12, 1500, 0.05)).isGreaterThan(5);
    }

    @Test
    @Tag("long")
    void manyNets() {
        int count = Integer.getInteger("nets", 600);
        assertThat(compare(Integer.getInteger("first", 100), count, 20_000, 2)).isGreaterThan(count / 2);
    }

    /** Returns the number of nets that were solved within so many seconds of work. */
    private static int compare(int first, int count, int runs, double seconds) {
        int solved = 0;
        List<String> misses = new ArrayList<>();
        for (int seed = first; seed < first + count; seed++) {
            Random random = new Random(seed * 7919L);
            double time = pick(random, List.of(0.8, 2.0, 3.0, 4.37, 12.0));
            Net net = draw(random, time);
            Result result;
            try {
                result = NumericalMethod.within(5000, seconds).run(Study.of(net, Settings.defaults()), Monitor.NONE);
            } catch (NotApplicableException outsideTheClass) {
                continue;
            }
            solved++;

            Map<String, SummaryStatistics> sampled = simulate(net, time, runs);
            for (Map.Entry<String, SummaryStatistics> entry : sampled.entrySet()) {
                Estimate estimate = Objects.requireNonNull(result.measures().get(entry.getKey()));
                SummaryStatistics sample = entry.getValue();
                // The second term is for outcomes that are too rare to show in the variance.
                double slack = 5.5 * sample.getStandardDeviation() / Math.sqrt(runs) + 40.0 / runs;
                if (!(sample.getMean() + slack >= estimate.low() && sample.getMean() - slack <= estimate.high())) {
                    misses.add(seed + " " + entry.getKey() + ": " + sample.getMean() + " but " + estimate
                            + result.notes());
                }
            }
        }
        assertThat(misses).isEmpty();
        return solved;
    }

    private static Map<String, SummaryStatistics> simulate(Net net, double time, int runs) {
        Map<String, SummaryStatistics> samples = new TreeMap<>();
        ObjDoubleConsumer<String> add = (name, value) ->
                samples.computeIfAbsent(name, unused -> new SummaryStatistics()).addValue(value);
        Stepper stepper = new Stepper(CompiledNet.of(net));
        int[] marking = stepper.game().marking();
        double end = time * (1 + 1e-12);
        for (int run = 0; run < runs; run++) {
            stepper.start(1, run);
            boolean reached = marking[2] >= 2;
            while (stepper.fireNext(end) != Stepper.NONE) {
                reached |= marking[2] >= 2;
            }
            stepper.advanceTo(end);
            add.accept("at", marking[1] - marking[3]);
            add.accept("total", stepper.reward(0));
            add.accept("average", stepper.reward(1) / time);
            add.accept("reach", reached ? 1 : 0);
        }
        return samples;
    }

    /** Tokens go round a ring of places and across it. An immediate transition only moves them forward, so no loop is endless. */
    private static Net draw(Random random, double time) {
        NetBuilder net =
                net().timeUnit("h").places("P0", 1 + random.nextInt(2), "P1", random.nextInt(2), "P2", 0, "P3", 0);
        int clocks = pick(random, List.of(0, 0, 1, 2, 3));
        int general = random.nextInt(clocks > 0 ? 2 : 3) + (clocks > 0 ? 0 : 1);
        int transitions = PLACES + 2;
        int firstGeneral = random.nextInt(transitions);
        for (int t = 0; t < transitions; t++) {
            int from = t < PLACES ? t : random.nextInt(PLACES);
            int to = t < PLACES ? (t + 1) % PLACES : random.nextInt(PLACES);
            TransitionBuilder timing = rate(pick(random, List.of("0.4", "1", "2", "0.5 * (1 + P0)")));
            if ((t + transitions - firstGeneral) % transitions < general) {
                timing = delay(pick(random, random.nextBoolean() ? FIXED : RANDOM))
                        .memory(random.nextInt(5) == 0 ? "age" : "enabling")
                        .servers(random.nextInt(6) == 0 ? 2 : 1)
                        .speed(pick(random, List.of("1", "1", "1", "1", "2", "1 + P3")))
                        .priority(1 + random.nextInt(2));
            } else if (t >= PLACES && from < to && random.nextBoolean()) {
                timing = weight(1 + random.nextInt(2));
            } else if (random.nextInt(8) == 0) {
                timing = delay("erlang(2, 1)");
            }
            timing = timing.in("P" + from).out("P" + to);
            net = net.transition(
                    "t" + t, random.nextInt(5) == 0 ? timing.guard("P" + random.nextInt(PLACES) + " < 2") : timing);
        }
        for (int c = 0; c < clocks; c++) {
            net = withClock(net, "c" + c, random);
        }
        return net.reward(
                        "cost",
                        "P1 - 0.5 * P2",
                        "t0",
                        1,
                        "t" + (transitions - 1),
                        "1 + P0",
                        "t" + (1 + firstGeneral % (transitions - 2)),
                        -1)
                .reward("busy", "P0 == 0")
                .measures(
                        "at", "at(" + time + ", P1 - P3)",
                        "total", "total(" + time + ", cost)",
                        "average", "average(" + time + ", P0 == 0)",
                        "reach", "reach(" + time + ", P2 >= 2)")
                .build();
    }

    /** A clock that empties one place into another: by its own arcs, through immediate firings, or only once. */
    private static NetBuilder withClock(NetBuilder net, String name, Random random) {
        String from = "P" + random.nextInt(PLACES);
        String to = "P" + (Integer.parseInt(from.substring(1)) + 1 + random.nextInt(PLACES - 1)) % PLACES;
        TransitionBuilder tick = delay(pick(random, FIXED)).priority(1 + random.nextInt(2));
        return switch (random.nextInt(3)) {
            case 0 -> net.transition(name, tick.in(from, from).out(to, from));
            case 1 ->
                net.places(name + "Wait", 1)
                        .transition(name, tick.in(name + "Wait").in(from, from).out(to, from));
            default ->
                net.places(name + "Wait", 1, name + "Test", 0, name + "Held", 0)
                        .transition(name, tick.in(name + "Wait").out(name + "Test"))
                        .transition(
                                name + "Take",
                                weight(1)
                                        .in(from)
                                        .out(name + "Held")
                                        .guard(name + "Test > 0")
                                        .priority(3))
                        .transition(
                                name + "End",
                                weight(1).in(name + "Test").out(name + "Wait").priority(2))
                        .transition(name + "Give", weight(1).in(name + "Held").out(to));
        };
    }

    private static <T> T pick(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
