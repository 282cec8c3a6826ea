package org.petrifmu.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.petrifmu.cli.Bench.json;
import static org.petrifmu.cli.Bench.value;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.petrifmu.cosim.fmu.Probe;

class AnalyzeSystemTest {
    private static final String PART = """
            time_unit: s
            parameters: {life: 100}
            inputs: {load: 0}
            places: {Ok: 1}
            transitions:
              fail: {in: Ok, rate: load / life}
            outputs: {failed: Ok == 0}
            measures:
              lost: reach(20, Ok == 0)
            """;

    /** The load sums to 10 by 10 s, and to 50 by 20 s. */
    private static final String SYSTEM = """
            step: 5
            stop: 20
            components: {road: {table: road.csv, interpolation: hold}, part: {net: part.yaml}}
            connections: [road.load -> part.load]
            measures:
              lost: reach(20, part.failed)
            """;

    @TempDir
    Path folder;

    private Bench bench;
    private Path part;
    private Path road;

    @BeforeEach
    void setUp() {
        bench = new Bench(folder);
        part = bench.write("part.yaml", PART);
        road = bench.write("road.csv", "time,load\n0,1\n10,4\n20,4\n");
    }

    /** The tolerance is five standard errors or more, so correct code fails less than once in 100,000 seeds. */
    @Test
    void sweepsASystemAndGivesItsCurves() {
        String options = "--json --sweep part.life=50,100 --curve lost --times 10,20 --replications 2500 --error 0.1";
        Run run = bench.analyze(SYSTEM, options);
        JsonNode points = json(run).get("points");

        assertThat(run.exitCode()).isZero();
        assertThat(value(points, "/0/measures/lost")).isCloseTo(1 - Math.exp(-1), within(0.05));
        assertThat(value(points, "/0/curves/lost/0")).isCloseTo(1 - Math.exp(-0.2), within(0.05));
        assertThat(value(points, "/1/measures/lost")).isCloseTo(1 - Math.exp(-0.5), within(0.05));
    }

    /** The tolerances are five standard errors. */
    @Test
    void analysesCompiledFmusOfWhichOneEndsEachRunEarly() throws IOException {
        Probe.write(folder.resolve("probe.fmu"));
        assertThat(Run.of(
                                "export",
                                part.toString(),
                                "-o",
                                folder.resolve("part.fmu").toString())
                        .exitCode())
                .isZero();
        String system = """
                step: 5
                stop: 20
                components:
                  ramp: {fmu: probe.fmu, set: {u: 1, gain: 1, gear: low, on: no, end_at: 10}}
                  part: {fmu: part.fmu, set: {life: 50}}
                connections: [ramp.x -> part.load]
                measures:
                  lost: reach(20, part.failed)
                  down: average(20, part.failed)
                  last: at(20, ramp.x)
                """;
        JsonNode result = json(bench.analyze(system, "--json --replications 1000 --threads 3"));

        // The load is 0 in the first step and 5 in the second, which is the last.
        double lost = 1 - Math.exp(-0.5);
        assertThat(value(result, "/measures/lost")).isCloseTo(lost, within(0.08));
        assertThat(value(result, "/measures/down")).isCloseTo(lost / 2, within(0.04));
        assertThat(value(result, "/measures/last")).isEqualTo(10);
        assertThat(result.get("warnings").toString()).contains("ended 1,000 of 1,000 runs early");
        assertThat(json(bench.analyze(system, "--json --replications 1000 --threads 1"))
                        .get("measures"))
                .isEqualTo(result.get("measures"));
    }

    /** Correct code leaves an interval of this confidence once in a million seeds. */
    @Test
    void setsASystemBesideItsNetOnATrace() throws IOException {
        Path html = folder.resolve("a.html");
        Run run = bench.analyze(SYSTEM, "--error 0.15 --confidence 0.999999", part, "--inputs", road, "--report", html);

        assertThat(run.exitCode()).as(run.err()).isZero();
        assertThat(run.out()).containsPattern("part +0\\.39346.*within the intervals +numerical");
        assertThat(Files.readString(html)).contains("Comparison of models", "part.life", "reach(20, part.failed)");
    }

    @Test
    void refusesWhatOnlyANetCanDo() {
        assertThat(bench.analyze(SYSTEM, "--method numerical").err()).contains("does not apply", "no Markov chain");
        assertThat(bench.analyze(SYSTEM, "--inputs", road).err()).contains("--set COMPONENT.table=FILE");
        assertThat(bench.analyze(SYSTEM, "--figures").err()).contains("is a system");
        assertThat(bench.analyze(SYSTEM, "--stop 10").err()).contains("runs from 0 s to 10 s");
        assertThat(bench.analyze(PART, "--stop 10").err()).contains("is a net");
        assertThat(bench.analyze(SYSTEM, "-o", road).err()).contains("is an input of this run");
    }
}
