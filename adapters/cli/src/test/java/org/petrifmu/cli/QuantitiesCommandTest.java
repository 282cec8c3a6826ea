package org.petrifmu.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuantitiesCommandTest {
    /** (1 - exp(-lam t)) / t for 500 FIT and 8000 h, in FIT. */
    private static final double PMHF = -Math.expm1(-500e-9 * 8000) / 8000 * 1e9;

    @TempDir
    Path folder;

    private Path net;
    private Path system;

    @BeforeEach
    void setUp() throws IOException {
        Files.writeString(folder.resolve("part.yaml"), """
                parameters: {lam: 1 FIT}
                places: {Ok: 1, Failed: 0}
                transitions: {fail: {in: Ok, out: Failed, rate: lam}}
                """);
        net = Files.writeString(folder.resolve("net.yaml"), """
                time_unit: min
                parameters: {lam: 500 FIT}
                subnets: {part: {net: part.yaml, parameters: {lam: lam}}}
                measures:
                  s: {value: mean_time_to(part.Failed > 0), as: years}
                  pmhf: {value: "reach(8000 h, part.Failed > 0) / 8000 h", as: FIT}
                  early: reach(3.6e6 s, part.Failed > 0)
                """);
        Files.writeString(folder.resolve("timer.yaml"), """
                time_unit: h
                parameters: {life: 1}
                inputs: {pace: 0}
                places: {Ok: 1, Failed: 0}
                transitions: {fail: {in: Ok, out: Failed, delay: deterministic(life)}}
                rewards: {down: Failed, cost: 2 * Failed}
                outputs: {failed: Failed > 0, echo: {value: pace, unit: 1/h}}
                """);
        system = Files.writeString(folder.resolve("system.yaml"), """
                step: 30 min
                stop: 1 d
                components: {a: {net: timer.yaml, set: {life: 0.25 d, pace: 0}}}
                events: [{at: 12 h, set: {a.pace: 2 per min}}]
                measures:
                  rate: {value: "reach(1 d, a.failed) / 1 d", as: 1/h}
                  down: {value: "total(24 h, a.down) * 1 h", as: min}
                  echo: {value: "at(24 h, a.echo)", unit: 1/h}
                """);
    }

    @Test
    void theManualsExampleGivesWhatItSays() throws IOException {
        String manual = Files.readString(Path.of(System.getProperty("petrifmu.root"), "docs", "net-format.md"));
        Files.writeString(
                net,
                manual.substring(manual.indexOf("## Quantities"))
                        .split("```(yaml)?")[1]
                        .replaceAll("  restart.*\\n", ""));
        assertMeasure(json("analyze", net), "pmhf", PMHF, "FIT");
    }

    @Test
    void labelsThatContradictTheirUseAreBothNamed() throws IOException {
        Files.writeString(net, """
                time_unit: h
                parameters: {lam: {value: 500, unit: FIT}}
                places: {Ok: 1}
                transitions: {fail: {in: Ok, rate: lam}}
                measures: {pmhf: {value: "reach(8000, Ok == 0) / 8000", unit: FIT}}
                """);
        Run run = Run.of("analyze", net);
        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err()).contains("net.yaml:4", "'500 FIT'", "net.yaml:5", "'as: FIT'");
    }

    @Test
    void quantitiesSurviveConversion() throws IOException {
        Path copy = folder.resolve("copy.json");
        Path drawn = folder.resolve("copy.pnpro");
        Run.of("convert", net, "-o", copy);
        Run.of("convert", net, "-o", drawn);
        assertMeasure(json("analyze", copy), "pmhf", PMHF, "FIT");
        assertMeasure(json("analyze", copy), "s", 2e6 / 8766, "years");
        assertMeasure(
                json(
                        "analyze",
                        drawn,
                        "--set",
                        "time_unit=min",
                        "--measure",
                        "p=reach(8000 h, part_Failed > 0) / 8000 h / 1 FIT"),
                "p",
                PMHF,
                "");
    }

    @Test
    void sweepsAndCurvesTakeQuantities() throws IOException {
        Path table = folder.resolve("out.csv");
        JsonNode points = json(
                        "analyze",
                        net,
                        "--measure",
                        "pmhf",
                        "--sweep",
                        "lam=0:1e-6/h:3",
                        "-o",
                        table,
                        "--curve",
                        "early",
                        "--times",
                        "1 d,1h")
                .get("points");
        JsonNode middle = points.get(1);
        assertThat(middle.at("/parameters/lam").asDouble()).isCloseTo(5e-7 / 60, withinPercentage(1e-9));
        assertMeasure(middle, "pmhf", PMHF, "FIT");
        assertMeasure(middle, "early", -Math.expm1(-5e-4), "");
        assertThat(middle.at("/curves/early").findValuesAsText("time")).containsExactly("60.0", "1440.0");
        assertThat(Files.readAllLines(table))
                .filteredOn(row -> row.contains("pmhf"))
                .hasSize(3)
                .allMatch(row -> row.endsWith(",FIT"));
    }

    @Test
    void aSystemIsInSecondsAndItsNetInItsOwnUnit() throws IOException {
        // Every run is the same, so two give the exact values.
        JsonNode result = Run.of("analyze", system, "--replications", 2, "--threads", 1, "--step", "1h", "--json")
                .json();
        assertMeasure(result, "rate", 1.0 / 24, "1/h");
        assertMeasure(result, "down", 18 * 60, "min");
        assertMeasure(result, "echo", 120, "1/h");
        assertThat(json("cosim", system, "--stop", "13 h").get("steps").asInt()).isEqualTo(26);
    }

    @Test
    void aCaseMayExpectAQuantity() throws IOException {
        Path cases = Files.writeString(folder.resolve("cases.yaml"), """
                model: net.yaml
                max_time: 2 min
                cases:
                  - {measure: pmhf, expected: 4.990013e-7/h}
                  - {measure: s, set: {lam: 1000 FIT}, expected: 1e6 h}
                  - {measure: mean_time_to(part.Failed > 0), expected: 2e6 h, absolute_tolerance: 1 d}
                """);
        assertThat(json("validate", cases).at("/verdicts/pass").asInt()).isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            stop: 1 d        | stop: 1 FIT         | stop: '1 FIT' is a rate, but a time is needed
            at: 12 h         | at: 12 m            | 'm' is no unit of time or rate
            life: 0.25 d     | life: 4 per d       | is a rate, but a time is needed
            a.down) * 1 h    | a.down)             | the signal 'a.reward.down' is labelled h
            a.down) * 1 h    | a.cost)             | the signal 'a.reward.cost' has no unit
            a.failed) / 1 d  | a.failed)           | the measure is a pure number
            "1 d, a.failed"  | "1 d, a.echo > 1 Hz"| the signal 'a.echo' is labelled 1/h
            """)
    void aSystemsUnitsAreChecked(String sound, String bad, String message) throws IOException {
        Files.writeString(system, Files.readString(system).replace(sound, bad));
        Run run = Run.of("analyze", system, "--replications", 2);
        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            --sweep         | lam=100:900 FIT:3 | both ends
            --sweep         | lam=1 h:9 FIT:3   | both ends
            --sweep         | lam=1 FTI:9 FIT:3 | 'FTI' is no unit
            --set           | lam=10 ms         | a time and a rate
            --figures-until | 5 FIT             | is a rate, but a time is needed
            --curve         | pmhf              | it is not clear which times
            """)
    void aBadOptionIsRefused(String option, String value, String message) {
        Run run = Run.of("analyze", net, option, value);
        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }

    private static JsonNode json(Object... args) throws IOException {
        Run run = Run.of(Stream.concat(Stream.of(args), Stream.of("--json")).toArray());
        assertThat(run.exitCode()).as(run.err() + run.out()).isZero();
        return run.json();
    }

    private static void assertMeasure(JsonNode result, String name, double value, String unit) {
        assertThat(result.at("/measures/" + name + "/value").asDouble()).isCloseTo(value, withinPercentage(1e-6));
        assertThat(result.at("/measures/" + name + "/unit").asText()).isEqualTo(unit);
    }
}
