package org.petrifmu.cosim.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.petrifmu.engine.sampling.ShortSimulations.SURE;
import static org.petrifmu.engine.sampling.ShortSimulations.assertMet;
import static org.petrifmu.engine.sampling.ShortSimulations.measure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.system.SystemFile;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.sampling.ShortSimulations;
import org.petrifmu.formats.system.Overrides;

/** Measures over coupled runs. See {@link ShortSimulations} for how often correct code fails. */
final class SystemAnalysisTest {
    private static final String PAIR = """
            step: 0.5
            stop: 2
            components:
              duty: {table: duty.csv}
              a: {net: part.yaml}
              b: {net: part.yaml}
            connections:
              - duty.load -> a.load
              - duty.load -> b.load
            measures:
              m0: reach(2, a.state == broken)
            """;

    @TempDir
    private Path folder;

    @BeforeEach
    void writeComponents() throws IOException {
        Files.writeString(folder.resolve("duty.csv"), "time,load\n0,1\n2,1\n");
        Files.writeString(folder.resolve("ramp.csv"), "time,x\n0,0\n1,1\n2,2\n3,3\n");
        Files.writeString(folder.resolve("part.yaml"), """
                time_unit: s
                parameters: {size: {draw: "uniform(0, 1)"}}
                inputs: {load: 0}
                places: {Ok: 1}
                transitions: {fail: {in: Ok, rate: load}}
                rewards: {uptime: Ok}
                outputs:
                  state: {value: "if(Ok > 0, working, broken)", values: [working, broken]}
                  drawn: size
                """);
    }

    private Result analyse(String yaml, Settings settings, String... expressions) throws IOException {
        Map<String, Text> measures = new LinkedHashMap<>();
        for (String expression : expressions) {
            measures.put("m" + measures.size(), Text.of(expression));
        }
        Path file = Files.writeString(folder.resolve("system.yaml"), yaml);
        try (CoupledSystem system = SystemFile.load(file, Overrides.NONE, new Diagnostics())) {
            return SystemAnalysis.run(system, measures.isEmpty() ? null : measures, settings, Monitor.NONE);
        }
    }

    @Test
    void meetsClosedFormsWithIndependentComponentsAndRuns() throws IOException {
        double broken = 1 - Math.exp(-1);
        assertMet(
                analyse(
                        PAIR,
                        SURE,
                        "reach(1, a.state == broken and b.state == broken)",
                        "at(1.2, a.marking.Ok)",
                        "average(1, a.state == working)",
                        "total(1, a.uptime)",
                        "at(0, a.drawn)",
                        "m0 / reach(1, a.state == broken)"),
                broken * broken,
                Math.exp(-1),
                (1 + Math.exp(-0.5)) / 2,
                broken,
                0.5,
                broken);
    }

    @Test
    void theSeedAloneFixesTheResult() throws IOException {
        Result one = analyse(PAIR, SURE.withThreads(1));
        assertMet(one, 1 - Math.exp(-2));
        assertThat(analyse(PAIR, SURE.withThreads(3))).isEqualTo(one);
        assertThat(analyse(PAIR, SURE.withSeed(2), "total(2, a.uptime)").measures())
                .isNotEqualTo(analyse(PAIR, SURE, "total(2, a.uptime)").measures());
    }

    @Test
    void aSystemWithoutChanceIsExactAndHoldsSignalsBetweenPoints() throws IOException {
        String ramp = "start: 1\nstep: 1\nstop: 3\ncomponents: {r: {table: ramp.csv}}\n";
        Result result = analyse(ramp, SURE, "average(2.5, r.x)", "at(2.9, r.x)", "reach(2.9, r.x > 2)", "at(3, r.x)");
        assertThat(measure(result, 0).value()).isCloseTo((1 + 2 * 0.5) / 1.5, within(1e-12));
        assertMet(result, measure(result, 0).value(), 2, 0, 3);
        assertThat(result.replications()).isEqualTo(2);
        assertThat(result.warnings()).singleElement().asString().contains("alike");
    }

    @Test
    void signalsKeepTheirValuesOnceTheStopConditionHolds() throws IOException {
        String ramp = "step: 1\nstop: 3\nstop_when: r.x >= 1\ncomponents: {r: {table: ramp.csv}}\n";
        Result result = analyse(ramp, SURE, "average(3, r.x)", "at(3, r.x)", "reach(3, r.x > 1)");
        assertThat(measure(result, 0).value()).isCloseTo(2.0 / 3, within(1e-12));
        assertMet(result, measure(result, 0).value(), 1, 0);
        assertThat(result.warnings()).singleElement().asString().contains("alike");
    }

    /** The part would fail the run at 1 s, where its rate turns negative. */
    @Test
    void aRunEndsOnceAllItsEventsAreReached() throws IOException {
        String system =
                "step: 1\nstop: 3\ncomponents: {r: {table: ramp.csv}, a: {net: part.yaml, set: {size: 1}}}\nconnections: [{from: r.x, to: a.load, gain: -1}]";
        assertThat(measure(analyse(system, SURE.withReplications(8), "reach(3, r.x >= 1)"), 0)
                        .value())
                .isEqualTo(1);
        assertThatThrownBy(() -> analyse(system, SURE, "reach(3, r.x >= 1)", "reach(3, r.x >= 2)"))
                .hasMessageContaining("its rate is -1");
    }

    @Test
    void aDrawnParameterIsNewInEachRunAndSharedWithinIt() throws IOException {
        String system = """
         step: 1
         stop: 1
         parameters: {u: {draw: "uniform(0, 2)"}}
         components: {a: {net: part.yaml, set: {load: u}}, b: {net: part.yaml, set: {load: u}}}
         """;
        assertMet(
                analyse(system, SURE, "reach(1, a.state == broken and b.state == broken)"),
                1 + Math.expm1(-2) - Math.expm1(-4) / 4);
    }

    @Test
    void refusesWhatMakesNoSenseForASystem() {
        assertThatThrownBy(() -> analyse(
                        PAIR,
                        SURE,
                        "steady(a.state)",
                        "throughput(a.fail)",
                        "mean_time_to(a.state == broken)",
                        "at(1, a.stat)",
                        "a.state"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(
                        "'m0': steady(...) needs runs without end",
                        "'m1': throughput(...)",
                        "'m2': mean_time_to(...)",
                        "did you mean 'a.state'?",
                        "signals can only stand inside a query");
        assertThatThrownBy(() -> analyse(PAIR, SURE, "at(3, a.state)"))
                .hasMessageContaining("the time of at is 3 s, but the system runs from 0 s to 2 s");
    }

    @Test
    void anErrorInOneRunGivesItsSeed() {
        assertThatThrownBy(() -> analyse(PAIR, SURE, "at(2, 1 / a.marking.Ok)"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("measure 'm0'", "at t = 2 s", "whose seed is");
    }
}
