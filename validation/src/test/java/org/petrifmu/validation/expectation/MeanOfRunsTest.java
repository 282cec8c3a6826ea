package org.petrifmu.validation.expectation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.petrifmu.cosim.fmu.ExpectationModel;
import org.petrifmu.cosim.master.Model;
import org.petrifmu.cosim.master.NetModel;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Transition;
import org.petrifmu.validation.semantics.Nets;

/**
 * The expectation FMU gives the mean of the stepper's runs, on random nets under changing inputs and injections; those from seed 17 on have scheduled clocks. A mean
 * may miss by 5 standard errors, and by 10 events more, which covers those too rare for a standard error. With 20
 * outputs, correct code fails for about one net in 100,000.
 */
@Tag("long")
class MeanOfRunsTest {
    private static final int STEPS = 12;
    private static final int RUNS = 20_000;

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24})
    void onARandomNet(int seed) {
        String yaml = RandomChain.yaml(seed, seed > 16);
        Net net = Nets.parse(yaml);
        List<String> injectable = net.transitions().stream()
                .filter(Transition::injectable)
                .map(transition -> "inject." + transition.name())
                .toList();
        try (Model model = ExpectationModel.load(net);
                Bench expectation = new Bench(model)) {
            double[] expected = drive(expectation, injectable, seed);
            List<SummaryStatistics> means = expectation.outputs().stream()
                    .map(name -> new SummaryStatistics())
                    .toList();
            try (Bench sample = new Bench(new NetModel(net))) {
                for (int run = 0; run < RUNS; run++) {
                    double[] values = drive(sample.reset().set("stream", run), injectable, seed);
                    for (int i = 0; i < values.length; i++) {
                        means.get(i).addValue(values[i]);
                    }
                }
            }
            for (int i = 0; i < expected.length; i++) {
                double error = means.get(i).getStandardDeviation() / Math.sqrt(RUNS);
                assertThat(expected[i])
                        .as("%s of%n%s", expectation.outputs().get(i), yaml)
                        .isCloseTo(means.get(i).getMean(), within(5 * error + 10.0 / RUNS));
            }
        }
    }

    private static double[] drive(Bench bench, List<String> injectable, int seed) {
        Random random = new Random(seed);
        bench.start(0);
        for (int step = 0; step < STEPS; step++) {
            bench.set("load", random.nextInt(9) / 4.0).set("on", Math.min(1, random.nextInt(3)));
            bench.set("gear", random.nextInt(3));
            bench.set(injectable.get(random.nextInt(injectable.size())), random.nextInt(2));
            bench.step(0.1 + random.nextDouble());
        }
        return bench.all();
    }
}
