package org.petrifmu.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.petrifmu.export.Platform;

class ExportCommandTest {
    @TempDir
    Path folder;

    private Path net;
    private Path fmu;

    @BeforeEach
    void writeNet() throws IOException {
        fmu = folder.resolve("my pump.fmu");
        net = Files.writeString(folder.resolve("pump.yaml"), """
                time_unit: h
                parameters: {lambda: 0.001}
                places: {Ok: 1}
                transitions:
                  fail: {in: Ok, rate: lambda, injectable: true}
                """);
    }

    @Test
    void writesBinarySourcesAndDocumentation() throws IOException {
        Run run = Run.of("export", net, "-o", fmu);
        assertThat(run.err()).isEmpty();
        assertThat(run.exitCode()).isZero();
        assertThat(run.out()).contains(fmu.toString(), "1 input, 2 outputs, 3 parameters");
        Platform host = Platform.host();
        assertThat(entries())
                .contains(
                        "binaries/" + host.fmi2Folder() + "/" + host.libraryName("pump"),
                        "documentation/index.html",
                        "sources/buildDescription.xml",
                        "sources/pump.c")
                .doesNotContain("sources/fmi2Functions.h");
    }

    @Test
    void writesSourcesOnlyWithAnotherStartValueAndReportsInJson() throws IOException {
        Run run = Run.of("export", net, "-o", fmu, "--platform", "source", "--fmi", 2, "--set", "lambda=1/8", "--json");
        JsonNode result = run.json();
        assertThat(result.get("model_identifier").asText()).isEqualTo("pump");
        assertThat(result.get("platforms")).isEmpty();
        assertThat(entries()).noneMatch(name -> name.startsWith("binaries"));
        try (ZipFile zip = new ZipFile(fmu.toFile())) {
            byte[] description =
                    zip.getInputStream(zip.getEntry("modelDescription.xml")).readAllBytes();
            assertThat(new String(description, StandardCharsets.UTF_8))
                    .contains("start=\"0.125\"", result.get("guid").asText());
        }
    }

    @Test
    void writesAnExpectationFmuAndCountsItsStates() throws IOException {
        Run run = Run.of("export", net, "-o", fmu, "--platform", "source", "--mode", "expectation", "--json");
        assertThat(run.json().get("states").asInt()).isEqualTo(2);
        assertThat(entries()).contains("sources/pump_chain_model.h").doesNotContain("sources/pump_net_random.h");
    }

    @ParameterizedTest
    @CsvSource({
        "--fmi, 1, use 2",
        "--platform, 'host,amiga', amiga",
        "--set, lamda=1, lambda",
        "--mode, mean, expectation"
    })
    void badInputLeavesAnEarlierFmuAlone(String option, String value, String hint) throws IOException {
        Files.writeString(fmu, "earlier");
        Run run = Run.of("export", net, "-o", fmu, option, value);
        assertThat(run.exitCode()).isEqualTo(ExitCode.BAD_INPUT);
        assertThat(run.err()).contains(option, hint);
        assertThat(fmu).hasContent("earlier");
        assertThat(folder.toFile().list()).hasSize(2);
    }

    @Test
    void writesFmi3() throws IOException {
        assertThat(Run.of("export", net, "-o", fmu, "--platform", "source", "--fmi", 3)
                        .out())
                .contains("FMI 3.0");
        assertThat(entries())
                .contains("sources/pump_fmi3_layer.h", "sources/buildDescription.xml")
                .noneMatch(name -> name.contains("fmi2"));
    }

    @Test
    void doesNotWriteOverTheNet() {
        Run run = Run.of("export", net, "-o", net);
        assertThat(run.exitCode()).isEqualTo(ExitCode.BAD_INPUT);
        assertThat(run.err()).contains("must end in .fmu");
        assertThat(net).content().startsWith("time_unit");
    }

    private List<String> entries() throws IOException {
        try (ZipFile zip = new ZipFile(fmu.toFile())) {
            return zip.stream().map(ZipEntry::getName).toList();
        }
    }
}
