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
import org.junit.jupiter.api.Tag;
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
    @Tag("slow")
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

    /** The load is seen a step late, so its mean is 10 - 5 / 2 at steps of 5 s, and 10 with no step. */
    @Tag("slow")
    @Test
    void theErrorOfTheStepIsInEveryOutput() throws IOException {
        bench.write("ramp.csv", "time,load\n0,0\n20,20\n");
        String system =
                "step: 5\nstop: 20\nparameters: {k: 1}\ncomponents: {r: {table: ramp.csv}, p: {net: part.yaml}}\n"
                        + "connections: [{from: r.load, to: p.load, gain: k}]\nmeasures: {m: 'average(20, p.load)'}\n";
        Path html = folder.resolve("a.html");
        Run run = bench.analyze(system, "--json --replications 2000 --sweep k=1,2", "--report", html);
        JsonNode second = json(run).at("/points/1");

        assertThat(run.exitCode()).isEqualTo(ExitCode.NOT_CONVERGED);
        assertThat(value(second, "/measures/m")).isEqualTo(15);
        assertThat(value(second, "/measures/m/step_error")).isEqualTo(-5);
        assertThat(second.at("/step_check/too_coarse/0").asText()).isEqualTo("m");
        assertThat(second.at("/step_check/suggested_step").asDouble()).isBetween(0.2, 2.0);
        assertThat(html).content().contains("is too coarse");

        Run unchecked = bench.analyze(system, "--json --replications 2000 --no-step-check");
        assertThat(unchecked.exitCode()).as(unchecked.out()).isZero();
        assertThat(json(unchecked).has("step_check")).isFalse();
    }

    @Test
    void checkTakesASystem() {
        Run run = Run.of("check", bench.write("s.yaml", SYSTEM), "--json");
        assertThat(json(run).at("/components/1/kind").asText()).isEqualTo("net");
        assertThat(Run.of("check", bench.write("s.yaml", SYSTEM)).out()).contains("no errors", "4 steps of 5 s");
        Run bad = Run.of("check", bench.write("s.yaml", SYSTEM.replace("part.failed", "part.faild")));
        assertThat(bad.exitCode()).isEqualTo(ExitCode.BAD_INPUT);
        assertThat(bad.err()).contains("did you mean 'part.failed'");
    }

    /** Correct code misses the first case once in 10,000 seeds. */
    @Tag("slow")
    @Test
    void validateTakesASystem() {
        bench.write("s.yaml", SYSTEM);
        Run run = Run.of("validate", "--json", bench.write("cases.yaml", """
            model: s.yaml
            error: 0.2
            cases:
              - {measure: lost, expected: 0.39346934}
              - {measure: "reach(10, part.failed)", expected: 0.3}
              - {measure: lost, expected: 0.39346934, step: 2 s, too_coarse: true}
              - {measure: lost, expected: 0.39346934, methods: [fmu]}
            """));
        assertThat(json(run).findValuesAsText("verdict")).containsExactly("pass", "miss", "miss", "miss");
        assertThat(Run.of(
                                "validate",
                                bench.write(
                                        "cases.yaml",
                                        "cases: [{model: part.yaml, step: 1, measure: lost, expected: 0}]"))
                        .err())
                .contains("is for a system");
    }
}
