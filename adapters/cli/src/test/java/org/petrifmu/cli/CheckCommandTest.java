package org.petrifmu.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckCommandTest {
    private static final Path NET = Path.of(
            System.getProperty("petrifmu.root"),
            "adapters/formats/src/test/resources/org/petrifmu/formats/netfile/every-key.yaml");

    @TempDir
    Path folder;

    @Test
    void summarisesSizesAndInterface() {
        Run run = Run.of("check", NET);
        assertThat(run.err()).isEmpty();
        assertThat(run.exitCode()).isZero();
        assertThat(run.out().lines().map(line -> line.strip().replaceAll(" +", " ")))
                .contains(
                        "axle: no errors, no warnings",
                        "places 6",
                        "transitions 6 (4 exponential, 1 general, 1 immediate)",
                        "arcs 11",
                        "measures reliability, bill",
                        "constant wheels real = 2",
                        "parameter base real = 1e-6 [1/h]",
                        "parameter wheel[2].rate real = 4e-6",
                        "calculated usage real",
                        "input phase integer = On (Off, On)",
                        "input service boolean = false",
                        "input inject.age boolean = false",
                        "output reward.cost real [EUR]");
    }

    @Test
    void setChangesTheNetAndJsonShowsIt() throws IOException {
        JsonNode result = Run.of("check", NET, "--json", "--set", "wheels=2*2", "--set", "base = 0.5")
                .json();
        assertThat(result.get("valid").asBoolean()).isTrue();
        assertThat(result.get("places").asInt()).isEqualTo(8);
        assertThat(result.get("variables"))
                .filteredOn(variable -> variable.get("name").asText().equals("base"))
                .singleElement()
                .hasToString("{\"name\":\"base\",\"role\":\"parameter\",\"type\":\"real\",\"start\":0.5,\"min\":0.0,"
                        + "\"max\":1.0,\"values\":[],\"unit\":\"1/h\",\"description\":\"Base rate\"}");
    }

    @Test
    void jsonListsErrorsToo() throws IOException {
        Path file = Files.writeString(folder.resolve("bad.yaml"), "time_unit: h\nplaces: {A: -1}");
        Run run = Run.of("check", file, "--json");
        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.json().get("valid").asBoolean()).isFalse();
        assertThat(run.json().at("/errors/0/file").asText()).isEqualTo(file.toString());
        assertThat(run.json().at("/errors/0/line").asInt()).isEqualTo(2);
    }

    @Test
    void refusesABadSet() {
        assertThat(Run.of("check", NET, "--set", "base").err()).contains("--set: expected NAME=VALUE");
        assertThat(Run.of("check", NET, "--set", "bas=1").err()).contains("--set: ", "did you mean 'base'?");
        assertThat(Run.of("check", NET, "--set", "base=2").err()).contains("--set: ", "must be at most 1");
        assertThat(Run.of("check", NET, "--set", "base=0", "--set", "base=1").err())
                .contains("'base' is set twice");
    }

    @Test
    void aNameCannotSteerTheTerminalOrForgeAMessage() throws IOException {
        Path file = Files.writeString(folder.resolve("odd.yaml"), "\"\\e[2J\\nerror: x\": 1");
        Run run = Run.of("check", file);
        assertThat(run.err()).doesNotContain("\033");
        assertThat(run.err().lines().filter(line -> line.startsWith("error:"))).hasSize(1);
    }

    @Test
    void warningsLeaveTheNetValid() throws IOException {
        Run run = Run.of(
                "check",
                Files.writeString(
                        folder.resolve("idle.yaml"), "time_unit: h\nparameters: {k: 1}\ntransitions: {t: {rate: 1}}"));
        assertThat(run.exitCode()).isZero();
        assertThat(run.err()).startsWith("warning: ").contains("idle.yaml:2: parameter 'k': is never used");
        assertThat(run.out()).contains("no errors, 1 warning");
    }

    @Test
    void startsTheNetOnce() throws IOException {
        Run run = Run.of(
                "check",
                Files.writeString(
                        folder.resolve("bad.yaml"),
                        "time_unit: h\nplaces: {A: 1}\ntransitions: {t: {in: A, rate: A - 2}}"));
        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err()).startsWith("error: ").contains("bad.yaml:3: transition 't': at time 0 h: its rate is -1");
        assertThat(run.out()).isEmpty();
    }
}
