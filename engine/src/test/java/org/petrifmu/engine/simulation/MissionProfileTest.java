package org.petrifmu.engine.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.petrifmu.engine.spec.NetBuilder.net;
import static org.petrifmu.engine.spec.TransitionBuilder.delay;
import static org.petrifmu.engine.spec.TransitionBuilder.rate;
import static org.petrifmu.engine.spec.TransitionBuilder.weight;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.petrifmu.engine.compile.CompiledNet;
import org.petrifmu.engine.compile.InputDependence;
import org.petrifmu.engine.net.InputTrace;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.spec.TransitionBuilder;

/** A run that follows a trace, whether it visits the rows or skips them. */
class MissionProfileTest {
    /** A load of 2 for one second, then none for three. */
    private static final InputTrace DUTY = new InputTrace(new double[] {0, 1}, new double[][] {{2}, {0}}, 4);

    private static Stepper following(Net net, InputTrace trace, boolean showRows) {
        Stepper run = new Stepper(CompiledNet.of(net));
        run.follow(trace, showRows);
        return run;
    }

    private static Net oneJob(TransitionBuilder timing) {
        return net().inputs("load", 0)
                .places("Job", 1)
                .transition("work", timing.in("Job"))
                .reward("energy", "-3 * load", "work", "100 * load")
                .build();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void workThatEndsWithARowDoesNotWaitForTheNextPeriod(boolean showRows) {
        Stepper run = following(oneJob(delay("deterministic(0.6)").speed("load / 10")), DUTY, showRows);
        run.start(1, 0);
        run.advanceTo(8.99);
        assertThat(run.fired(0)).isZero();
        run.advanceTo(9.01);
        assertThat(run.fired(0)).isOne();
        assertThat(run.reward(0)).isCloseTo(200 - 18, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void delayOfZeroWaitsForSpeed(boolean showRows) {
        Net net = net().inputs("load", 0)
                .places("Soon", 1, "Job", 0)
                .transition("arrive", delay("deterministic(2)").in("Soon").out("Job"))
                .transition("work", delay("deterministic(0)").in("Job").speed("load"))
                .build();
        Stepper run = following(net, DUTY, showRows);
        run.start(1, 0);
        assertThat(run.advanceTo(3.99)).isOne();
        assertThat(run.advanceTo(4.01)).isOne();
    }

    @Test
    void trillionsOfPeriodsPassInOneFiring() {
        Stepper run = following(oneJob(delay("deterministic(2000000000001)").speed("load")), DUTY, false);
        run.start(1, 0);
        assertThat(run.fireNext(Double.POSITIVE_INFINITY)).isZero();
        assertThat(run.time()).isEqualTo(4e12 + 0.5);
    }

    @Test
    void guardOnAnInputVisitsRowsUnlessItMovesIntoARate() {
        Net net = oneJob(rate("1e-9 / load").guard("load > 0"));
        Stepper visiting = following(net, DUTY, false);
        visiting.start(1, 0);
        assertThat(visiting.fireNext(Double.POSITIVE_INFINITY)).isEqualTo(Stepper.NEW_ROW);

        Stepper skipping = following(InputDependence.withGuardsInRates(net), DUTY, false);
        double sum = 0;
        for (int stream = 0; stream < 10_000; stream++) {
            skipping.start(1, stream);
            assertThat(skipping.fireNext(Double.POSITIVE_INFINITY)).isZero();
            sum += skipping.time();
        }
        // Five standard errors of an exponential's mean: correct code fails with probability 1e-6.
        assertThat(sum / 10_000).isCloseTo(8e9, within(0.05 * 8e9));
    }

    @Test
    void negativeRateNamesItsRow() {
        Stepper run = following(oneJob(rate("load - 1")), DUTY, false);
        assertThatThrownBy(() -> run.start(1, 0))
                .hasMessageContaining("transition 'work'")
                .hasMessageContaining("row at 1 s its rate or speed is -1");
    }

    @ParameterizedTest
    @ValueSource(doubles = {30, Double.POSITIVE_INFINITY})
    void skippingRowsGivesTheRunThatVisitsThem(double period) {
        Net net = net().drawnParameter("usage", "lognormal(0, 0.3)")
                .inputs("load", 0, "heat", 0)
                .places("Ok", 3, "Worn", 0, "Failed", 0, "Shop", 0)
                .transition(
                        "wear",
                        rate("0.05 * usage * (0.1 + load^2) / (1 + Failed)")
                                .in("Ok")
                                .out("Worn")
                                .servers("infinite"))
                .transition(
                        "fail",
                        delay("weibull(9, 2)")
                                .in("Worn")
                                .out("Failed")
                                .speed("(heat + 0.1 * Worn)^usage")
                                .servers(2)
                                .memory("age"))
                .transition("tow", weight(1).in("Failed").out("Shop").guard("Shop == 0"))
                .transition("repair", delay("uniform(1, 2 + load)").in("Shop").out("Ok"))
                .reward("cost", "Worn * (load - 1) + heat", "fail", "heat")
                .build();
        Random random = new Random(1);
        double[] times = new double[20];
        double[][] rows = new double[20][];
        for (int row = 0; row < 20; row++) {
            times[row] = row == 0 ? 0 : times[row - 1] + 0.1 + random.nextDouble();
            rows[row] = new double[] {random.nextInt(3), random.nextDouble()};
        }
        InputTrace trace = new InputTrace(times, rows, period);
        Stepper visiting = following(net, trace, true);
        Stepper skipping = following(net, trace, false);
        Stepper copy = following(net, trace, false);
        for (int stream = 0; stream < 50; stream++) {
            visiting.start(1, stream);
            skipping.start(1, stream);
            long firings = skipping.advanceTo(40);
            copy.copyFrom(skipping);
            assertThat(firings + copy.advanceTo(100)).isEqualTo(visiting.advanceTo(100));
            assertThat(copy.game().marking()).isEqualTo(visiting.game().marking());
            assertThat(copy.game().input(1)).isEqualTo(visiting.game().input(1));
            assertThat(copy.reward(0)).isCloseTo(visiting.reward(0), within(1e-8));
        }
    }
}
