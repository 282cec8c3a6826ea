package org.petrifmu.validation.expectation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.petrifmu.cosim.fmu.ExpectationModel;
import org.petrifmu.cosim.master.Model;
import org.petrifmu.validation.semantics.Nets;

/** Independent repairable parts, each with its own rates. The chain has a state for every set of them. */
@Tag("long")
class LargeChainTest {
    private static final double HOUR = 3600;

    private static Model parts(int count) {
        return ExpectationModel.load(Nets.parse("""
                time_unit: h
                parameters: {lambda: 1e-4, mu: 0.1}
                inputs: {load: {start: 1, min: 0}}
                templates:
                  part:
                    parameters: {fails: 0, mends: 0}
                    inputs: {load: 0}
                    places: {Down: 0}
                    transitions:
                      fail: {out: Down, inhibit: Down, rate: fails * load}
                      mend: {in: Down, rate: mends}
                subnets:
                  p: {net: part, copies: %d, parameters: {fails: lambda * index, mends: "mu * (index > 1) / index^2"},
                      inputs: {load: load}}
                outputs:
                  three: p[1].Down + p[2].Down + p[3].Down == 3
                  every: all(p, Down > 0)
                """.formatted(count)));
    }

    /** Steps at a load of 1, 2, 1, 2 and so on. The first part is never repaired. */
    private static void check(Model model, int count, double lambda, double mu, int steps, double hours) {
        try (Bench bench = new Bench(model)) {
            bench.set("lambda", lambda).set("mu", mu).start(0);
            double[] down = new double[count + 1];
            for (int step = 0; step < steps; step++) {
                bench.set("load", 1 + step % 2).step(hours * HOUR);
                for (int i = 1; i <= count; i++) {
                    double fails = lambda * i * (1 + step % 2);
                    double both = fails + (i > 1 ? mu / (i * i) : 0);
                    down[i] = down[i] * Math.exp(-both * hours) - fails / both * Math.expm1(-both * hours);
                }
            }
            double every = 1;
            for (int i = 1; i <= count; i++) {
                every *= down[i];
                assertThat(bench.get("marking.p[" + i + "].Down")).isCloseTo(down[i], withinPercentage(1e-6));
            }
            assertThat(bench.get("fired.p[1].fail")).isCloseTo(down[1], withinPercentage(1e-6));
            assertThat(bench.get("three")).isCloseTo(down[1] * down[2] * down[3], withinPercentage(1e-6));
            if (every > 1e-80) {
                assertThat(bench.get("every")).isCloseTo(every, withinPercentage(1e-3));
            }
        }
    }

    @Test
    void aStiffStepOfTooManyStatesForAMatrix() {
        try (Model model = parts(10)) {
            check(model, 10, 1e-5, 3600, 2, 1000);
        }
    }

    @Test
    void sixteenThousandStates() {
        try (Model model = parts(14)) {
            check(model, 14, 1e-4, 0.1, 100, 0.001 / HOUR);
            check(model, 14, 1e-4, 0.1, 3, 1000);
            check(model, 14, 1e-5, 3600, 2, 1000);
        }
    }
}
