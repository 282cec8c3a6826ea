package org.petrifmu.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.petrifmu.cli.Bench.json;
import static org.petrifmu.cli.Bench.value;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The tolerances of sampled values are 4.5 standard errors: correct code fails one of them once in 50,000 seeds. */
class AnalyzeAutomaticTest {
    /** The queue has no bound, so it cannot be solved; it is busy half of the time. The pump is down for a fifth. */
    static final String PLANT = """
            places: {Jobs: 0, Up: 1, Down: 0}
            transitions:
              arrive: {out: Jobs, rate: 1}
              serve: {in: Jobs, rate: 2}
              fail: {in: Up, out: Down, rate: 1}
              repair: {in: Down, out: Up, rate: 4}
            measures:
              down: steady(Down)
              busy: steady(Jobs > 0)
            """;

    /** Both of two units fail within 4 s with probability 1.6e-11; in a quarter of those runs, within one step. */
    static final String PAIR = """
            step: 1
            stop: 4
            components: {pair: {net: pair.yaml}}
            measures:
              lost: reach(4, pair.down >= 2)
              noise: at(4, pair.noisy)
            """;

    static final String PAIR_NET = """
            time_unit: s
            places: {Up: 2, Down: 0, Quiet: 1}
            transitions:
              fail: {in: Up, out: Down, rate: 1e-6 * Up}
              rattle: {in: Quiet, rate: 0.25}
            outputs: {down: Down, noisy: Quiet == 0}
            """;

    @TempDir
    Path folder;

    @Tag("slow")
    @Test
    void namesTheMethodOfEachMeasureInEveryOutput() {
        Bench bench = new Bench(folder);
        Path csv = folder.resolve("a.csv");
        Path html = folder.resolve("a.html");

        JsonNode result = json(bench.analyze(PLANT, "--error 0.1 --json", "-o", csv, "--report", html));

        assertThat(value(result, "/measures/down")).isCloseTo(0.2, withinPercentage(1e-4));
        assertThat(value(result, "/measures/busy")).isCloseTo(0.5, withinPercentage(23));
        assertThat(result.findValuesAsText("method")).containsExactly("simulation", "numerical", "simulation");
        assertThat(csv)
                .content()
                .containsPattern("down,.*,true,numerical,")
                .containsPattern("busy,.*,true,simulation,");
        assertThat(html).content().contains("numerical and simulation", ">numerical</td>", ">simulation</td>");
        assertThat(bench.analyze(PLANT, "--error 0.1").out())
                .containsPattern("down .* numerical\\R +busy .* simulation\\R")
                .contains("interval or error bounds");
    }

    @Test
    @Tag("slow")
    void turnsToRestartForTheRareMeasureOfASystem() {
        Bench bench = new Bench(folder);
        bench.write("pair.yaml", PAIR_NET);

        Run run = bench.analyze(PAIR, "--error 0.1 --json --threads 1");

        assertThat(run.exitCode()).as(run.err()).isZero();
        assertThat(json(run).get("measures").findValuesAsText("method")).containsExactly("restart", "simulation");
        assertThat(value(json(run), "/measures/lost")).isCloseTo(1.6e-11, withinPercentage(23));
        assertThat(value(json(run), "/measures/noise")).isCloseTo(1 - Math.exp(-1), withinPercentage(23));
    }

    /** RESTART needs a measure's time to be a communication point. */
    @Test
    void simulatesASystemThatRestartRefusesAndSaysSo() {
        Bench bench = new Bench(folder);
        bench.write("pair.yaml", PAIR_NET);

        JsonNode result =
                json(bench.analyze(PAIR, "--json --max-time 0.2 --threads 1 --measure lost=reach(3.5,pair.down>1)"));

        assertThat(result.get("method").asText()).isEqualTo("simulation");
        assertThat(result.get("notes").toString()).contains("RESTART cannot help", "no communication point");
    }
}
