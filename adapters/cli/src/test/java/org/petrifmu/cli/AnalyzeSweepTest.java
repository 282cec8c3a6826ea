package org.petrifmu.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.petrifmu.cli.Bench.UNIT;
import static org.petrifmu.cli.Bench.json;
import static org.petrifmu.cli.Bench.value;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AnalyzeSweepTest {
    @TempDir
    Path folder;

    private Bench bench;

    @BeforeEach
    void setUp() {
        bench = new Bench(folder);
    }

    @Test
    void coversAGridAndDrawsDecadesOnLogarithmicAxes() throws IOException {
        Path html = folder.resolve("a.html");
        String options = "--json --sweep mttf=10:1e7:4:log --sweep mttr=1,2 --measure u=steady(Down) --report";
        JsonNode points = json(bench.analyze(UNIT, options, html)).get("points");

        assertThat(points.size()).isEqualTo(8);
        for (int i = 0; i < 8; i++) {
            double mttf = 10 * Math.pow(100, Math.floorDiv(i, 2));
            double mttr = 1 + i % 2;
            assertThat(points.get(i).at("/parameters/mttf").asDouble()).isEqualTo(mttf);
            assertThat(points.get(i).at("/parameters/mttr").asDouble()).isEqualTo(mttr);
            assertThat(value(points.get(i), "/measures/u") * (mttf + mttr) / mttr)
                    .isCloseTo(1, within(1e-6));
        }
        assertThat(Files.readString(html)).contains("mttr = 2</li>", ">1e-6</span>", ">0.01</span>", ">1e3</span>");
    }

    /** Independent runs of this length differ by 0.02, fifty times the true step, and would be in order by 1 in 8!. */
    @Test
    void usesCommonRandomNumbers() {
        String options = "--json --sweep mttf=100:101:8 --replications 1000 --measure reliability";
        List<Double> values = new ArrayList<>();
        json(bench.analyze(UNIT, options))
                .get("points")
                .forEach(point -> values.add(value(point, "/measures/reliability")));

        assertThat(values).hasSize(8).isSorted();
        assertThat(values.get(7)).isGreaterThanOrEqualTo(values.get(0)).isCloseTo(Math.exp(-0.5), within(0.08));
    }

    @Test
    void marksAFailedPointAndKeepsTheOthers() throws IOException {
        Path csv = folder.resolve("a.csv");
        Path html = folder.resolve("a.html");
        Run run = bench.analyze(UNIT, "--json --sweep mttf=-1,75 --measure availability", "-o", csv, "--report", html);
        JsonNode points = json(run).get("points");

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err()).contains("error: [mttf = -1]", "at least 0");
        assertThat(points.at("/0/converged").asBoolean(true)).isFalse();
        assertThat(points.at("/0/errors/0").asText()).contains("at least 0");
        assertThat(value(points, "/1/measures/availability")).isCloseTo(0.75, within(1e-6));
        assertThat(Files.readAllLines(csv))
                .hasSize(3)
                .element(1)
                .asString()
                .startsWith("unit,-1,measure,availability,,,,,false");
        assertThat(Files.readString(html)).contains("1 of 2", ">failed<");
    }

    /** No point can reach this error. */
    @Test
    void saysWhichPointsTheTimeLimitHasKeptItFrom() {
        Run run = bench.analyze(
                UNIT, "--json --sweep mttf=1:2:1000 --method simulation --error 1e-7 --max-time 0.2 --threads 1");
        JsonNode points = json(run).get("points");

        assertThat(run.exitCode()).isEqualTo(3);
        assertThat(points.size()).isEqualTo(1000);
        assertThat(points.at("/0/warnings/0").asText()).contains("time limit of 0.2 s");
        assertThat(points.at("/617/errors/0").asText()).contains("the time was up");
        assertThat(run.err()).containsPattern("Of 1000 points, 0 converged and 9\\d\\d were not reached");
    }
}
