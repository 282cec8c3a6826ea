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
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.petrifmu.engine.Version;

class AnalyzeCommandTest {
    /** The unit ages while a workshop turns out spares. Two general delays overlap, so no solver applies. */
    private static final String WEIBULL = """
            time_unit: h
            places: {Up: 1, Down: 0, Spares: 1}
            transitions:
              fail:   {in: Up, out: Down, delay: "weibull(100, 2)", guard: Spares > 0}
              repair: {out: Spares, delay: "uniform(0, 50)"}
            measures: {reliability: "1 - reach(50, Down > 0)"}
            """;

    @TempDir
    Path folder;

    private Bench bench;

    @BeforeEach
    void setUp() {
        bench = new Bench(folder);
    }

    @Test
    void solvesAMarkovianNetAndSaysWhy() {
        Run run = bench.analyze(UNIT, "--json --set mission=100");
        JsonNode document = json(run);

        assertThat(run.exitCode()).isZero();
        assertThat(document.get("method").asText()).isEqualTo("numerical");
        assertThat(document.get("converged").asBoolean()).isTrue();
        assertThat(document.get("states").asInt()).isEqualTo(2);
        assertThat(document.at("/notes/0").asText()).contains("Solved numerically, since");
        assertThat(value(document, "/measures/reliability")).isCloseTo(Math.exp(-1), within(1e-6));
        assertThat(value(document, "/measures/availability")).isCloseTo(0.8, within(1e-6));
    }

    /** Correct code leaves an interval of this confidence once in a million seeds. */
    @Test
    void simulatesAnyOtherAndSaysWhy() {
        JsonNode document = json(bench.analyze(WEIBULL, "--json --measure reliability --confidence 0.999999 --seed 7"));

        assertThat(document.get("method").asText()).isEqualTo("simulation");
        assertThat(document.get("seed").asInt()).isEqualTo(7);
        assertThat(document.get("states").isNull()).isTrue();
        assertThat(document.get("firings").asLong()).isPositive();
        assertThat(document.at("/notes/0").asText()).contains("Simulated", "fail", "repair");
        assertThat(document.get("measures").size()).isEqualTo(1);
        assertThat(Math.exp(-0.25))
                .isBetween(
                        document.at("/measures/reliability/low").asDouble(),
                        document.at("/measures/reliability/high").asDouble());
    }

    @Test
    void simulatesAChainPastTheLimit() {
        JsonNode document = json(bench.analyze(UNIT, "--json --max-states 1 --measure availability --error 0.2"));

        assertThat(document.get("method").asText()).isEqualTo("simulation");
        assertThat(document.at("/notes/0").asText()).contains("state");
    }

    @Test
    void listsEveryReasonWhyAMethodDoesNotApply() {
        Run run = bench.analyze(WEIBULL, "--method numerical --json");

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err()).contains("does not apply", "'fail'", "'repair'");
        assertThat(run.out()).isEmpty();
    }

    @Test
    void printsTheBestEstimateWhenItIsNotAccurateEnough() {
        Run run = bench.analyze(UNIT, "--replications 100 --error 0.01 --measure reliability");

        assertThat(bench.analyze(UNIT, "--replications 100 --measure reliability")
                        .exitCode())
                .isZero();
        assertThat(run.exitCode()).isEqualTo(3);
        assertThat(run.out()).containsPattern("reliability +0\\.\\d+ +0\\.\\d+ to 0\\.\\d+ +\\d+ % +not converged");
        assertThat(run.err()).contains("was not reached").doesNotContain("\r");
    }

    @Test
    @Tag("slow")
    void keepsJsonValidWithoutFiniteNumbers() {
        JsonNode document =
                json(bench.analyze(UNIT, "--json --measure never=mean_time_to(Up>1) --measure n=never-never"));

        assertThat(document.at("/measures/never/value").textValue()).isEqualTo("Infinity");
        assertThat(document.at("/measures/n/value").isNull()).isTrue();
    }

    @Test
    void givesCurvesOfMeasuresAndOfFormulas() {
        JsonNode document =
                json(bench.analyze(UNIT, "--json --curve reliability --curve down=average(t,Down) --times 0:40:3"));

        for (int i = 0; i < 3; i++) {
            double t = 20 * i;
            double mean = i == 0 ? 0 : 0.2 * (1 + Math.expm1(-0.05 * t) / (0.05 * t));
            assertThat(document.at("/curves/down/" + i + "/time").asDouble()).isEqualTo(t);
            assertThat(value(document, "/curves/down/" + i)).isCloseTo(mean, within(1e-6));
            assertThat(value(document, "/curves/reliability/" + i)).isCloseTo(Math.exp(-t / 100), within(1e-6));
        }
        assertThat(value(document, "/measures/down")).isEqualTo(value(document, "/curves/down/2"));
    }

    @Test
    void runsACurveUpToItsMeasuresTime() {
        JsonNode curve = json(bench.analyze(UNIT, "--json --curve reliability --set mission=200"))
                .at("/curves/reliability");

        assertThat(curve.size()).isEqualTo(51);
        assertThat(value(curve, "/50")).isCloseTo(Math.exp(-2), within(1e-6));
    }

    @Test
    void givesTheStandardFiguresEvenOfANetWithoutMeasures() {
        JsonNode steady = json(bench.analyze(UNIT.substring(0, UNIT.indexOf("measures")), "--json --figures"));
        JsonNode early = json(bench.analyze(UNIT, "--json --figures-until 20"));
        double down = 0.2 * Math.exp(-1);

        assertThat(value(steady, "/places/Down/tokens")).isCloseTo(0.2, within(1e-6));
        assertThat(value(steady, "/places/Up/marked")).isCloseTo(0.8, within(1e-6));
        assertThat(value(steady, "/transitions/fail/throughput")).isCloseTo(0.008, within(1e-8));
        assertThat(value(early, "/places/Down/marked")).isCloseTo(down, within(1e-6));
        assertThat(value(early, "/transitions/repair/throughput")).isCloseTo(down / 25, within(1e-8));
    }

    @Test
    void comparesModelsEachWithItsOwnValues() {
        Path other = bench.write("other.yaml", UNIT.replace("name: unit", "name: other"));
        String options = "--measure availability --set 2:mttr=100 --set mttr=25";
        JsonNode document = json(bench.analyze(UNIT, options + " --json", other));

        assertThat(value(document, "/models/0/measures/availability")).isCloseTo(0.8, within(1e-6));
        assertThat(value(document, "/models/1/measures/availability")).isCloseTo(0.5, within(1e-6));
        assertThat(bench.analyze(UNIT, options, other).out()).containsPattern("other +0\\.5.* -0\\.3\\R");
    }

    @Test
    void keepsNamesFromBecomingMarkupOrFormulas() throws IOException {
        Path csv = folder.resolve("a.csv");
        Path html = folder.resolve("a.html");
        String net = UNIT.replace("name: unit", "name: '=1+1,<script>'");
        bench.analyze(net, "--measure @<img>x=at(5,Up) --curve @<img>x --figures", "-o", csv, "--report", html);

        assertThat(Files.readAllLines(csv).get(1)).startsWith("\"'=1+1,<script>\",measure,'@<img>x,,0.95");
        assertThat(Files.readString(html))
                .contains(
                        "&lt;img&gt;x",
                        "<svg",
                        "class=\"range",
                        "petrifmu " + Version.NUMBER,
                        "Solved numerically",
                        "mttr")
                .doesNotContain("<script", "<img");
    }

    @Test
    void writesOverNoInputAndLeavesNoDraft() throws IOException {
        Run over = bench.analyze(UNIT, "-o", folder.resolve("net.yaml"));
        Run failed = bench.analyze(UNIT, "--set mtf=1 --report", folder.resolve("a.html"));

        assertThat(over.err()).contains("is an input of this run");
        assertThat(failed.err()).contains("did you mean 'mttf'?");
        assertThat(folder.toFile().list()).containsExactly("net.yaml");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    --method numeric                      | did you mean 'numerical'
                    --confidence 95                       | as in 0.95
                    --error 0                             | --error: is 0
                    --replications 1.5                    | a whole number
                    --max-time NaN                        | must be positive
                    --measure steady(Up==1)               | expected NAME=FORMULA
                    --measure reliabilty                  | did you mean 'reliability'
                    --measure x=steady(Dwn)               | --measure: measure 'x'
                    --curve availability                  | does not depend on a time
                    --curve x=at(5,Up)                    | does not use the time t
                    --measure x=at(5,Up)/5 --curve x      | not clear which times
                    --curve x=at(t,Dwn)                   | did you mean 'Down'
                    --times 0:5:6                         | needs a --curve
                    --repeat                              | needs --inputs
                    --sweep mttf=1:2:0.1                  | not a step
                    --sweep mttf=0:2:5:log                | must be positive
                    --sweep mtf=1,2                       | did you mean 'mttf'
                    --sweep mttf=1,2 --set mttf=3         | both swept and set
                    --sweep mttf=1:9:200 --sweep mttr=1:9:200 | more than 10000 points
                    --set 2:mttf=3                        | for model 2
                    """)
    void refusesBadOptionsInOneLine(String options, String message) {
        Run run = bench.analyze(UNIT, options);

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err()).contains(message).hasLineCount(1);
    }
}
