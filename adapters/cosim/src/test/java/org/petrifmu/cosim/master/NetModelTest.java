package org.petrifmu.cosim.master;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.petrifmu.cosim.system.Workbench;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.net.Net;
import org.petrifmu.export.ExportOptions;
import org.petrifmu.export.FmiVersion;
import org.petrifmu.export.FmuExporter;
import org.petrifmu.formats.netfile.NetFile;
import org.petrifmu.formats.system.Overrides;
import org.petrifmu.io.unit.DeclaredUnit;

class NetModelTest {
    private static final String NET = """
            name: unit
            time_unit: s
            parameters: {wear: 0.05, mend: 0.5}
            inputs:
              speed: {start: 0, unit: km/h}
              phase: {values: [parked, driving], description: What the car does (roughly)}
            places: {Ok: 1, Failed: 0}
            transitions:
              fail: {in: Ok, out: Failed, rate: wear * speed, guard: phase == driving, injectable: true}
              repair: {in: Failed, out: Ok, rate: mend}
            rewards: {downtime: {rate: Failed}}
            outputs:
              limit: {value: "if(Failed > 0, 18, 36)", unit: km/h}
              state: {value: "if(Failed > 0, down, up)", values: [up, down]}
            """;
    private static final String LOOP = """
            step: 0.25
            stop: 100
            components:
              car: {fmu: probe.fmu, set: {gear: low, on: true}}
              health: {net: unit.yaml, set: {phase: driving}}
            connections: [health.limit -> car.u, car.y -> health.speed]
            """;

    @TempDir
    Path folder;

    private Workbench bench;

    @BeforeEach
    void setUp() throws IOException {
        bench = new Workbench(folder);
        bench.write("unit.yaml", NET);
    }

    /** Engine and FMU promise the same firings, at times that agree to 1e-9. */
    @Tag("slow")
    @Test
    void aNetGivesTheSameTraceAsItsFmu() throws IOException {
        Net net = NetFile.load(folder.resolve("unit.yaml"), Map.of(), new Diagnostics());
        FmuExporter.export(net, ExportOptions.host(), folder.resolve("unit.fmu"));
        String withNet =
                LOOP.replace("driving}}", "driving, mend: 0.7}}\n  twin: {net: unit.yaml, set: {phase: 1, speed: 9}}")
                        + """
                seed: 42
                start: 5
                events:
                  - {at: 5, set: {twin.inject.fail: true}}
                  - {at: 50, set: {health.stream: 9, twin.phase: parked}}
                """;
        String withFmu = withNet.replace("net: unit.yaml", "fmu: unit.fmu");
        var expected = bench.run(withNet);
        var actual = bench.run(withFmu);
        assertThat(expected.get("health.fired.fail").get(380)).isGreaterThan(10);
        assertThat(actual.keySet()).containsExactlyElementsOf(expected.keySet());
        expected.forEach((name, values) -> assertThat(actual.get(name))
                .as(name)
                .usingElementComparator((a, b) -> Math.abs(a - b) <= 1e-9 * Math.max(1, b) ? 0 : a.compareTo(b))
                .isEqualTo(values));
        try (CoupledSystem ofNets = bench.load(withNet, Overrides.NONE);
                CoupledSystem ofFmus = bench.load(withFmu, Overrides.NONE)) {
            // Only the FMU has a file that defines its units, so their names and meanings are compared.
            assertThat(ofFmus.signals())
                    .usingRecursiveComparison()
                    .withEqualsForType(
                            (a, b) -> a.name().equals(b.name()) && a.baseUnit().equals(b.baseUnit()),
                            DeclaredUnit.class)
                    .withEqualsForType(Double::equals, Double.class)
                    .isEqualTo(ofNets.signals());
        }
        assertThatThrownBy(() -> bench.run(withFmu.replace("speed: 9", "speed: -9")))
                .hasMessageContainingAll("component 'twin' at t = 5 s", "'fail'");
    }

    @Tag("slow")
    @Test
    void anFmi3FmuDeratesTheCarAtTheInstantOfItsFault() throws IOException {
        Net net = NetFile.load(folder.resolve("unit.yaml"), Map.of(), new Diagnostics());
        FmuExporter.export(net, ExportOptions.host().with(FmiVersion.FMI3), folder.resolve("unit.fmu"));
        String withFmu = LOOP.replace("net: unit.yaml", "fmu: unit.fmu");
        var injected = bench.run(withFmu.replace("driving}", "driving, wear: 0, mend: 0}")
                + "events: [{at: 40, set: {health.inject.fail: true}}]");
        assertThat(injected.get("car.x")).last().isEqualTo(10 * 40 + 5 * 60.0);

        // With no delay in the loop, the car loses 5 m for each second that the net counts as down.
        var random = bench.run(withFmu);
        int last = random.get("time").size() - 1;
        assertThat(last).isGreaterThan(420);
        assertThat(random.get("car.x").get(last))
                .isCloseTo(1000 - 5 * random.get("health.reward.downtime").get(last), within(1e-9));

        var expected = bench.run(LOOP);
        var wholeSteps = bench.run(withFmu.replace("unit.fmu", "unit.fmu, early_return: false"));
        assertThat(wholeSteps.get("car.x")).isEqualTo(expected.get("car.x"));
        assertThat(bench.warnings()).isEmpty();
    }

    @Test
    void anInjectedFaultDeratesTheCar() throws IOException {
        var trace = bench.run(LOOP.replace("driving}", "driving, wear: 0, mend: 0}")
                + "events: [{at: 40, set: {health.inject.fail: true}}]");
        // 10 m/s until the step with the fault has ended, then 5 m/s.
        assertThat(trace.get("car.x")).last().isEqualTo(10 * 40.25 + 5 * 59.75);
        assertThat(trace.get("health.reward.downtime")).last().isEqualTo(60.0);
        assertThat(bench.warnings()).isEmpty();
    }

    @Test
    void anInjectionThatFiresNothingIsPointedOut() throws IOException {
        bench.run(LOOP.replace("driving", "parked") + "events: [{at: 40, set: {health.inject.fail: true}}]");
        assertThat(bench.warnings()).singleElement().asString().contains("health.inject.fail fired nothing");
    }

    @Test
    void aNegativeRateNamesComponentTransitionAndTime() {
        String system = """
                {step: 1, stop: 9, components: {health: {net: unit.yaml, set: {phase: driving, speed: 1, mend: 1e6}}},
                 events: [{at: 3, set: {health.speed: -1}}]}""";
        assertThatThrownBy(() -> bench.run(system)).hasMessageContainingAll("component 'health' at t = 3 s", "'fail'");
    }

    /** Two independent runs with some 70 firings each do not share a downtime, but by a chance of nil. */
    @Test
    void eachNetHasItsOwnStreamWhateverTheOrder() throws IOException {
        String a = "  a: {net: unit.yaml, set: {phase: driving, speed: 30}}\n";
        String b = a.replace(" a:", " b:");
        String head = "step: 10\nstop: 100\ncomponents:\n";
        var trace = bench.run(head + a + b);
        assertThat(trace.get("a.reward.downtime")).isNotEqualTo(trace.get("b.reward.downtime"));
        assertThat(bench.run(head + b + a)).isEqualTo(trace);
        var chosen = bench.run(head + a + b.replace("30", "30, stream: 0"));
        assertThat(chosen.get("b.reward.downtime")).isEqualTo(trace.get("a.reward.downtime"));
        assertThat(chosen.get("a.reward.downtime")).isEqualTo(trace.get("b.reward.downtime"));
    }

    @Test
    void theSeedComesFromTheCommandLineThenTheComponentThenTheFile() throws IOException {
        var five = bench.run(LOOP + "seed: 5");
        assertThat(five).isNotEqualTo(bench.run(LOOP));
        assertThat(bench.run(LOOP.replace("driving}", "driving, seed: 5}") + "seed: 6"))
                .isEqualTo(five);
        assertThat(bench.run(LOOP.replace("driving}", "driving, seed: 6}"), new Overrides(Map.of(), 5, null, null)))
                .isEqualTo(five);
    }

    @Test
    void aRunCanBeRestoredAndStartedAgain() throws IOException {
        try (CoupledSystem system = bench.load(LOOP, Overrides.NONE);
                JacobiMaster run = new JacobiMaster(system, warning -> {})) {
            run.start();
            List<Double> whole = JacobiMasterTest.rest(system, run);
            run.start();
            while (run.time() < 50) {
                run.step();
            }
            try (JacobiMaster.Snapshot half = run.save()) {
                assertThat(JacobiMasterTest.rest(system, run)).isEqualTo(whole.subList(whole.size() / 2, whole.size()));
                run.restore(half);
                assertThat(JacobiMasterTest.rest(system, run)).isEqualTo(whole.subList(whole.size() / 2, whole.size()));
            }
        }
    }
}
