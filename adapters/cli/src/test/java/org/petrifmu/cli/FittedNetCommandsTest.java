package org.petrifmu.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How the commands state a delay that is fitted to data, and keep from writing over the data. */
class FittedNetCommandsTest {
    private static final String NET = """
            time_unit: h
            places: {Ok: 1}
            transitions:
              fail:
                in: Ok
                delay: {data: lives.csv, %s}
            measures: {reliability: "at(24, Ok)"}
            """;

    @TempDir
    Path folder;

    private Path net(String rows, String settings) throws IOException {
        Files.writeString(folder.resolve("lives.csv"), rows.replace('/', '\n'));
        return Files.writeString(folder.resolve("net.yaml"), NET.formatted(settings));
    }

    private static JsonNode json(Object... arguments) throws IOException {
        Run run = Run.of(arguments);
        assertThat(run.exitCode()).as(run.err()).isZero();
        return run.json();
    }

    @Test
    void resultsStateTheFittedValuesAndThoseThatWereSet() throws IOException {
        Path net = net("days/1/3", "distribution: exponential");
        JsonNode result = json("analyze", net, "--json", "--method", "numerical");
        assertThat(result.at("/fitted/fail_mean").asDouble()).isEqualTo(48);
        assertThat(result.at("/measures/reliability/value").asDouble()).isCloseTo(Math.exp(-0.5), within(1e-6));
        assertThat(Run.of("analyze", net, "--method", "numerical", "--set", "fail_mean=24")
                        .out())
                .contains("fail_mean = 24 h. Fitted to lives.csv as 48 (95 % interval ", "0.36787");
        assertThat(Run.of("analyze", net, "--report", folder.resolve("lives.csv"))
                        .err())
                .contains("is an input");
    }

    @Test
    void aSystemStatesItsNetsFitAndDoesNotWriteOverTheData() throws IOException {
        net("days/1/3", "distribution: exponential");
        Path system = Files.writeString(folder.resolve("system.yaml"), """
                step: 1
                stop: 1
                components: {part: {net: net.yaml}}
                measures: {alive: "at(1, part.marking.Ok)"}
                """);
        assertThat(Run.of("analyze", system, "--replications", "10").out())
                .contains("part.fail_mean = 48 h. Fitted to lives.csv", "uncertainty of the fit");
        assertThat(Run.of("cosim", system).out()).contains(" 1 step of ");
        Path data = folder.resolve("lives.csv");
        assertThat(Run.of("cosim", system, "-o", data).err()).contains("is an input");
        assertThat(Run.of("cosim", system, "--report", data).err()).contains("is an input");
        assertThat(Run.of("analyze", system, "--report", data).err()).contains("is an input");
        assertThat(data).hasContent("days\n1\n3");
    }

    @Test
    @Tag("slow")
    void anExportedFmuStillStatesItsFitInASystem() throws IOException {
        Path net = net("days/1/3", "distribution: exponential");
        Path system = Files.writeString(
                folder.resolve("system.yaml"),
                "{step: 1, stop: 1, components: {part: {fmu: net.fmu}}, measures: {ok: 'at(1, part.marking.Ok)'}}");
        for (String version : new String[] {"2", "3"}) {
            Run.of("export", net, "--fmi", version, "-o", folder.resolve("net.fmu"));
            assertThat(Run.of("analyze", system, "--replications", "10").out())
                    .contains("part.fail_mean = 48 h. Fitted to lives.csv", "uncertainty of the fit");
        }
    }

    @Test
    void aDescriptionDoesNotMakeAParameterAFittedOne() throws IOException {
        Path net = Files.writeString(folder.resolve("plain.yaml"), """
                time_unit: h
                parameters: {mttf: {value: 48, description: Fitted to the bench tests.}}
                places: {Ok: 1}
                transitions: {fail: {in: Ok, rate: 1 / mttf}}
                measures: {alive: "at(1, Ok)"}
                """);
        assertThat(json("analyze", net, "--json").has("fitted")).isFalse();
    }

    /** Mean 24 and sd 20 leave half alive at 24; cut at 0 it would be 0.565. The tolerance is six standard errors. */
    @Test
    void aNormalHasTheSameReliabilityInTheNetAsInTheFit() throws IOException {
        Path net = net("hours/4/44", "distribution: normal");
        String delay = json("fit", folder.resolve("lives.csv"), "--json", "--distribution", "normal")
                .at("/fits/0/delay")
                .asText();
        Path pasted = Files.writeString(
                folder.resolve("pasted.yaml"), Files.readString(net).replaceFirst("\\{data.*}", '"' + delay + '"'));
        for (Path file : new Path[] {net, pasted}) {
            JsonNode result = json("analyze", file, "--json", "--method", "simulation", "--error", "0.02");
            assertThat(result.at("/measures/reliability/value").asDouble()).isCloseTo(0.5, within(0.03));
        }
        assertThat(Run.of("check", net("hours/100/101", "distribution: normal")).out())
                .contains("no warnings");
    }
}
