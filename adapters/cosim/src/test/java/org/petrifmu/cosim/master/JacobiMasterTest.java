package org.petrifmu.cosim.master;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.petrifmu.cosim.fmu.Probe;
import org.petrifmu.cosim.system.Workbench;
import org.petrifmu.formats.system.Overrides;

class JacobiMasterTest {
    private static final String A = "  a: {fmu: probe.fmu, set: {x: 1, gear: low, on: true}}\n";
    private static final String B = "  b: {fmu: probe.fmu, set: {gear: low, on: true}}\n";

    /** a' = -b, b' = a. With steps of 1, Jacobi multiplies a + ib by 1 + i in each step. */
    private static final String OSCILLATOR = """
            step: 1
            stop: 8
            connections:
              - {from: b.x, to: a.u, gain: -1}
              - {from: a.x, to: b.u, convert: false}
            components:
            """;

    @TempDir
    Path folder;

    private Workbench bench;

    @BeforeEach
    void setUp() throws IOException {
        bench = new Workbench(folder);
    }

    @Test
    void theSchemeIsJacobiInAnyOrderOfComponents() throws IOException {
        var trace = bench.run(OSCILLATOR + A + B);
        assertThat(trace.get("a.x")).containsExactly(1.0, 1.0, 0.0, -2.0, -4.0, -4.0, 0.0, 8.0, 16.0);
        assertThat(trace.get("b.x")).containsExactly(0.0, 1.0, 2.0, 2.0, 0.0, -4.0, -8.0, -8.0, 0.0);
        assertThat(bench.run(OSCILLATOR + B + A)).isEqualTo(trace);
    }

    @Test
    void aTemperatureDifferenceIsConvertedWithoutOffset() throws IOException {
        Probe.write(folder.resolve("rise.fmu"), "unit=\"m/s\"", "unit=\"K\" relativeQuantity=\"true\"");
        Probe.write(folder.resolve("level.fmu"), "unit=\"m/s\"", "unit=\"K\"");
        Probe.write(folder.resolve("gauge.fmu"), "unit=\"m/s\"", "unit=\"degF\"");
        String system = """
                step: 1
                stop: 1
                components:
                  a: {fmu: %s.fmu, set: {u: 10, gear: low, on: false}}
                  b: {fmu: gauge.fmu, set: {gear: low, on: false}}
                connections: [a.y -> b.u]
                """;
        assertThat(bench.run(system.formatted("rise")).get("b.u").get(0)).isCloseTo(18, within(1e-12));
        assertThat(bench.run(system.formatted("level")).get("b.u").get(0)).isCloseTo(-441.67, within(1e-12));
    }

    @Test
    void startValuesPassAlongAChain() throws IOException {
        var trace = bench.run("""
                step: 1
                stop: 1
                components:
                  c: {fmu: probe.fmu, set: {gain: 5, gear: low, on: true}}
                  b: {fmu: probe.fmu, set: {gain: 3, gear: low, on: true}}
                  a: {fmu: probe.fmu, set: {gain: 2, gear: low, on: true, u: 1}}
                connections: [b.y -> c.u, a.y -> b.u]
                """);
        assertThat(trace.get("c.y")).containsExactly(30.0, 30.0);
        assertThat(bench.warnings()).isEmpty();
    }

    @Test
    void aLoopThatDoesNotSettleIsNamedAndAnOverflowStopsTheRun() {
        assertThatThrownBy(() -> bench.run("""
                        {step: 1, stop: 9, components: {a: {fmu: probe.fmu, set: {gear: low, on: true}}},
                         connections: [{from: a.y, to: a.u, gain: 1e100, offset: 1}]}"""))
                .hasMessageContainingAll("component 'a' at t = 2 s", "output 'y' gives Infinity");
        assertThat(bench.warnings()).singleElement().asString().contains("a.u", "did not settle");
    }

    @Test
    void eventsActFromTheNextCommunicationPoint() throws IOException {
        var trace = bench.run("""
                step: 1
                stop: 4
                components: {a: {fmu: probe.fmu, set: {u: 1, gear: low, on: false}}}
                events:
                  - {at: 2.5, set: {a.gain: 10}}
                  - {at: 1, set: {a.u: 2, a.on: true}}
                  - {at: 4, set: {a.u: 0}}
                """);
        assertThat(trace.get("a.x")).containsExactly(0.0, 1.0, 3.0, 5.0, 25.0);
        assertThat(trace.get("a.was_on")).containsExactly(0.0, 0.0, 1.0, 1.0, 1.0);
        assertThat(String.join("\n", bench.warnings())).contains("acts from 3 s", "has no effect");
    }

    @Test
    void theLastStepIsShorterWhereEveryComponentAllowsIt() throws IOException {
        String system =
                "{start: 1, step: 1, stop: 3.5, components: {a: {fmu: probe.fmu, set: {u: 2, gear: 1, on: 0}}}}";
        var trace = bench.run(system);
        assertThat(trace.get("time")).containsExactly(1.0, 2.0, 3.0, 3.5);
        assertThat(trace.get("a.x")).containsExactly(0.0, 2.0, 4.0, 5.0);
        Probe.write(folder.resolve("probe.fmu"), "StepSize=\"true\"", "StepSize=\"false\"");
        assertThatThrownBy(() -> bench.run(system)).hasMessageContaining("cannot take the shorter step");
    }

    @Test
    void timesAreNotSummed() {
        TimeGrid late = new TimeGrid(1e9, 0.001, 1e9 + 10_000);
        assertThat(late.steps()).isEqualTo(10_000_000);
        assertThat(late.time(late.steps())).isEqualTo(1e9 + 10_000);
        assertThat(new TimeGrid(0, 0.1, 0.3).steps()).isEqualTo(3);
        assertThat(new TimeGrid(0, 0.3, 2.1).steps()).isEqualTo(7);
    }

    @Test
    void anFmuMayEndTheRunAndOnlyWholeStepsAreRecorded() throws IOException {
        String system = OSCILLATOR + A + B;
        assertThat(bench.run(system.replace("x: 1", "end_at: 2")).get("time")).containsExactly(0.0, 1.0, 2.0);
        assertThat(bench.run(system.replace("x: 1", "end_at: 1.5")).get("time")).containsExactly(0.0, 1.0);
    }

    @Test
    void warningsHaveComponentAndTimeAndAreBounded() throws IOException {
        bench.run((OSCILLATOR + A + B).replace("x: 1", "warn_at: 3").replace("stop: 8", "stop: 100"));
        assertThat(bench.warnings()).hasSize(10).first().asString().endsWith("'a' at t = 3 s: running hot");
    }

    @Test
    void aRestoredRunHasTheSameFutureEachTime() throws IOException {
        bench.write("a.csv", "time,v\n0,0\n8,8\n");
        String text = OSCILLATOR + A + B + "  t: {table: a.csv}\nevents: [{at: 5, set: {a.gain: 3, b.gear: high}}]";
        try (CoupledSystem system = bench.load(text, Overrides.NONE);
                JacobiMaster run = new JacobiMaster(system, warning -> {})) {
            run.start();
            run.step();
            run.step();
            try (JacobiMaster.Snapshot snapshot = run.save()) {
                List<Double> future = rest(system, run);
                assertThat(future).hasSize(6 * system.signals().size());
                for (int again = 0; again < 2; again++) {
                    run.restore(snapshot);
                    assertThat(run.time()).isEqualTo(2);
                    assertThat(rest(system, run)).isEqualTo(future);
                }
            }
        }
    }

    static List<Double> rest(CoupledSystem system, JacobiMaster run) {
        List<Double> values = new ArrayList<>();
        int width = system.signals().size();
        while (run.step()) {
            for (int signal = 0; signal < width; signal++) {
                values.add(run.value(signal));
            }
        }
        return values;
    }

    @Test
    void oneSystemRunsManyTimesInManyThreads() throws Exception {
        var expected = bench.run(OSCILLATOR + A + B);
        ExecutorService threads = Executors.newFixedThreadPool(8);
        try (CoupledSystem system = bench.load(OSCILLATOR + A + B, Overrides.NONE)) {
            Callable<Map<String, List<Double>>> twice = () -> {
                try (JacobiMaster run = new JacobiMaster(system, warning -> {})) {
                    Workbench.trace(system, run);
                    return Workbench.trace(system, run);
                }
            };
            for (Future<Map<String, List<Double>>> result : threads.invokeAll(Collections.nCopies(24, twice))) {
                assertThat(result.get()).isEqualTo(expected);
            }
        } finally {
            threads.shutdown();
        }
    }
}
