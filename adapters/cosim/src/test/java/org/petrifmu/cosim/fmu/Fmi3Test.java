package org.petrifmu.cosim.fmu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.petrifmu.cosim.analysis.SystemAnalysis;
import org.petrifmu.cosim.analysis.SystemMeasures;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.master.JacobiMaster;
import org.petrifmu.cosim.master.TraceFile;
import org.petrifmu.cosim.system.SystemFile;
import org.petrifmu.cosim.system.Workbench;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.formats.system.Overrides;

/** Times are sums of powers of two, so that the integrals worked out by hand are exact. */
class Fmi3Test {
    /** An FMI 2 FMU integrates the output of an alarm that rings at 1.25 s. */
    private static final String FOLLOWED = """
            step: 1
            stop: 3
            components:
              plant: {fmu: probe.fmu, set: {gear: low, on: false}}
              alarm: {fmu: alarm.fmu, set: {at: 1.25, u: 1, on: false}}
            connections: [alarm.rung -> plant.u]
            """;

    /** Each of two alarms integrates the other's output. */
    private static final String PAIR = """
            step: 1
            stop: 1
            components:
              a: {fmu: %s.fmu, set: {at: %s, on: false}}
              b: {fmu: %s.fmu, set: {at: %s, on: false}}
            connections: [a.rung -> b.u, b.rung -> a.u]
            """;

    @TempDir
    Path folder;

    private Workbench bench;

    @BeforeEach
    void writeFmus() throws IOException {
        bench = new Workbench(folder);
        Alarm.write(folder.resolve("alarm.fmu"), "", "");
        Alarm.write(folder.resolve("forgetful.fmu"), "canGetAndSetFMUState=\"true\"", "");
    }

    @ParameterizedTest
    @CsvSource({"hasEventMode, false", "unused, false", "hasEventMode, true"})
    void everyComponentStopsAtTheEvent(String flag, boolean announces) throws IOException {
        Alarm.write(folder.resolve("alarm.fmu"), "hasEventMode", flag);
        Map<String, List<Double>> trace = bench.run(FOLLOWED.replace("u: 1", "u: 1, announces: " + announces));
        assertThat(trace.get("time")).containsExactly(0.0, 1.0, 1.25, 2.0, 3.0);
        assertThat(trace.get("plant.u")).containsExactly(0.0, 0.0, 1.0, 1.0, 1.0);
        assertThat(trace.get("plant.x")).containsExactly(0.0, 0.0, 0.0, 0.75, 1.75);
        assertThat(trace.get("alarm.x")).isEqualTo(trace.get("time"));
        assertThat(bench.warnings()).isEmpty();
    }

    @Test
    void measuresSeeTheEventAtItsInstant() throws IOException {
        Path file = bench.write("system.yaml", FOLLOWED + """
                measures:
                  before: at(1.125, alarm.rung) + reach(1, alarm.rung > 0) + average(1.25, alarm.rung)
                  after: at(1.25, alarm.rung) + reach(1.5, alarm.rung > 0)
                  share: average(2, alarm.rung) + average(3, alarm.rung) * 3
                """);
        Diagnostics diagnostics = new Diagnostics();
        try (CoupledSystem system = SystemFile.load(file, Overrides.NONE, diagnostics)) {
            Result result = SystemAnalysis.run(
                    SystemMeasures.resolve(system, system.measures()),
                    3,
                    Settings.defaults().withThreads(1),
                    Monitor.NONE);
            assertThat(result.converged()).isTrue();
            assertThat(diagnostics.warnings().toString() + result.warnings()).doesNotContain("early");
            assertThat(result.measures().values()).map(Estimate::value).containsExactly(0.0, 2.0, 0.375 + 1.75);
        }
    }

    @Test
    void earlyReturnCanBeTurnedOff() throws IOException {
        Map<String, List<Double>> trace = bench.run(FOLLOWED.replace("alarm.fmu", "alarm.fmu, early_return: false"));
        assertThat(trace.get("plant.x")).containsExactly(0.0, 0.0, 0.0, 1.0);
        assertThat(bench.warnings()).isEmpty();
    }

    @Test
    void aComponentWithAFixedStepRulesItOut() throws IOException {
        Probe.write(folder.resolve("probe.fmu"), "canHandleVariableCommunicationStepSize", "unused");
        assertThat(bench.run(FOLLOWED).get("plant.x")).containsExactly(0.0, 0.0, 0.0, 1.0);
        assertThat(bench.warnings())
                .singleElement()
                .asString()
                .contains("'alarm'", "'plant' cannot take a shorter step");
    }

    @ParameterizedTest
    @CsvSource({
        "alarm, 0.25, alarm, 0.5",
        "alarm, 0.5, alarm, 0.25",
        "forgetful, 0.5, alarm, 0.25",
        "alarm, 0.5, forgetful, 0.25"
    })
    void aLeaderThatWentTooFarStepsBack(String a, double first, String b, double second) throws IOException {
        Map<String, List<Double>> trace = bench.run(PAIR.formatted(a, first, b, second));
        assertThat(trace.get("time")).containsExactly(0.0, 0.25, 0.5, 1.0);
        assertThat(trace.get("a.x")).endsWith(1 - second);
        assertThat(trace.get("b.x")).endsWith(1 - first);
        assertThat(bench.warnings()).isEmpty();
    }

    @Test
    void twoEventsAtOneInstantMakeOneRow() throws IOException {
        assertThat(bench.run(PAIR.formatted("alarm", 0.5, "alarm", 0.5)).get("time"))
                .containsExactly(0.0, 0.5, 1.0);
    }

    @Test
    void ofTwoThatCannotStepBackOnlyOneLeads() throws IOException {
        assertThat(bench.run(PAIR.formatted("forgetful", 0.5, "forgetful", 0.25))
                        .get("time"))
                .containsExactly(0.0, 0.5, 1.0);
        assertThat(bench.warnings())
                .singleElement()
                .asString()
                .contains("component 'b'", "neither it nor 'a' can save");
    }

    @Test
    void aDiscreteInputIsAnsweredAtItsOwnInstant() throws IOException {
        Map<String, List<Double>> trace = bench.run("""
                step: 1
                stop: 2
                components:
                  a: {fmu: alarm.fmu, set: {u: 1}}
                  b: {fmu: alarm.fmu, set: {u: 1, on: false}}
                connections: [b.echo -> a.on]
                events: [{at: 1, set: {b.on: true}}]
                """);
        assertThat(trace.get("time")).containsExactly(0.0, 1.0, 1.0, 1.0, 2.0);
        assertThat(trace.get("a.echo")).containsExactly(0.0, 0.0, 0.0, 1.0, 1.0);
        assertThat(trace.get("a.x")).isEqualTo(trace.get("time"));
    }

    @Test
    void aLoopWithoutDelayIsReported() {
        assertThatThrownBy(() -> bench.run("""
                step: 1
                stop: 2
                components: {a: {fmu: alarm.fmu, set: {u: 1}}}
                connections: [{from: a.echo, to: a.on, gain: -1, offset: 1}]
                """))
                .hasMessageContainingAll("component 'a' at t = 0 s", "time stands still", "early_return: false");
    }

    @Test
    void anFmuCanEndTheRunAtItsEvent() throws IOException {
        assertThat(bench.run(FOLLOWED.replace("u: 1", "u: 1, ends: true")).get("time"))
                .containsExactly(0.0, 1.0, 1.25);
    }

    @Test
    void aRunIsRestoredToAnEventAndStartedAgain() throws IOException {
        try (CoupledSystem system = bench.load(FOLLOWED, Overrides.NONE);
                JacobiMaster run = new JacobiMaster(system, warning -> {})) {
            Map<String, List<Double>> first = Workbench.trace(system, run);
            assertThat(Workbench.trace(system, run)).isEqualTo(first);
            run.start();
            run.step();
            run.step();
            try (JacobiMaster.Snapshot atEvent = run.save()) {
                run.step();
                run.step();
                run.restore(atEvent);
            }
            assertThat(run.time()).isEqualTo(1.25);
            run.step();
            assertThat(run.value(List.copyOf(first.keySet()).indexOf("plant.x") - 1))
                    .isEqualTo(0.75);
        }
    }

    @Test
    void aFailedStepIsNamedAndTheTraceSoFarIsKept() throws IOException {
        try (CoupledSystem system = bench.load(FOLLOWED.replace("u: 1", "u: 1, fail_at: 1.1"), Overrides.NONE);
                JacobiMaster run = new JacobiMaster(system, warning -> {})) {
            assertThatThrownBy(() -> TraceFile.record(system, run, folder.resolve("t.csv"), (time, values) -> {}))
                    .hasMessageContainingAll(
                            "component 'alarm' at t = 1.25 s", "the spring broke, 100%s", "fmi3DoStep");
        }
        assertThat(Files.readAllLines(folder.resolve("t.partial.csv")))
                .hasSize(4)
                .last()
                .asString()
                .startsWith("1.25,");
    }

    @Test
    void arraysAreReadAndSetByElement() throws IOException {
        Map<String, List<Double>> trace = bench.run(FOLLOWED + "events: [{at: 2, set: {'alarm.byte[2]': 255}}]");
        assertThat(trace.get("alarm.large[1]")).containsOnly(-0x1p32);
        assertThat(trace.get("alarm.large[2]")).startsWith(-0x1p33).endsWith(-255 * 0x1p32);
        assertThatThrownBy(() -> bench.run(FOLLOWED.replace("u: 1", "u: 1, 'byte[1]': 256")))
                .hasMessageContaining("at least 0, at most 255");
    }

    @Test
    void aValueThatAnInputCannotHoldIsNotCutOff() {
        assertThatThrownBy(() -> bench.run(FOLLOWED.replace("gear: low, ", "")
                        .replace("plant.u", "plant.u, 'alarm.large[1] -> plant.gear'")))
                .hasMessageContaining("'gear' is of type Integer and cannot take -4294967296");
    }

    @Test
    void inputClocksAreRefusedAndOtherVariablesLeftOutByName() throws IOException {
        String end = "</ModelVariables>";
        Alarm.write(
                folder.resolve("alarm.fmu"), end, "<Binary name='image' valueReference='9' causality='output'/>" + end);
        bench.run(FOLLOWED);
        assertThat(bench.warnings()).singleElement().asString().endsWith("neither connected nor recorded: image");
        Alarm.write(
                folder.resolve("alarm.fmu"), end, "<Clock name='tick' valueReference='9' causality='input'/>" + end);
        assertThatThrownBy(() -> bench.run(FOLLOWED)).hasMessageContaining("input clock 'tick'");
    }

    @ParameterizedTest
    @EnumSource
    void everyTypeCarriesItsWholeRange(NumberType type) {
        ByteBuffer memory = ByteBuffer.allocate(2 * type.bytes);
        type.write(memory, 1, type.max);
        type.write(memory, 0, type.min);
        assertThat(List.of(type.read(memory, 0), type.read(memory, 1))).containsExactly(type.min, type.max);
    }
}
