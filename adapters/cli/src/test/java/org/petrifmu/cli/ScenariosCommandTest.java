package org.petrifmu.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.petrifmu.formats.scenario.Scenario;
import org.petrifmu.formats.scenario.Scenarios;

class ScenariosCommandTest {
    @TempDir
    Path folder;

    static List<String> names() {
        return Scenarios.all().stream().map(Scenario::name).toList();
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("names")
    void everyScenarioChecksWithoutWarningsAndExports(String name) {
        Run check = Run.of("check", name);
        assertThat(check.err()).isEmpty();
        assertThat(check.out()).contains("no errors, no warnings");

        Path fmu = folder.resolve(name + ".fmu");
        Run export = Run.of("export", name, "-o", fmu.toString(), "--platform", "source");
        assertThat(export.err()).isEmpty();
        assertThat(fmu).isNotEmptyFile();
    }

    @Test
    void theListHoldsEveryFolder() throws IOException {
        try (Stream<Path> entries = Files.list(Path.of(System.getProperty("petrifmu.root"), "scenarios"))) {
            List<String> folders = entries.filter(Files::isDirectory)
                    .map(entry -> entry.getFileName().toString())
                    .filter(name -> !name.equals("target"))
                    .toList();
            assertThat(new ObjectMapper()
                            .readTree(Run.of("scenarios", "--json").out())
                            .findValuesAsText("name"))
                    .containsExactlyInAnyOrderElementsOf(folders);
            assertThat(Run.of("scenarios", "list").out()).contains(folders);
        }
    }

    @Test
    void anUnknownNameSuggestsTheNearest() {
        Run run = Run.of("check", "robotcab");
        assertThat(run.exitCode()).isEqualTo(ExitCode.BAD_INPUT);
        assertThat(run.err()).contains("no such file or scenario; did you mean 'robot_cab'?");
        assertThat(Run.of("scenarios", "copy", "phsm").err()).contains("did you mean 'phms'?");
        assertThat(Run.of("cosim", "phms").err()).contains("is a net, not a system");
    }

    @Test
    void aFileWithinAScenarioCanBeNamed() {
        assertThat(Run.of("check", "hybrid/health.yaml").exitCode()).isZero();
        assertThat(Run.of("check", "hybrid/none.yaml").err()).startsWith("error: " + Path.of("hybrid/none.yaml"));
    }

    @Test
    void aMessageNamesTheScenarioAndNotItsTemporaryFolder() throws IOException {
        String file = Path.of("two_of_three", "two_of_three.yaml").toString();
        assertThat(Run.of("check", "two_of_three", "--set", "mttf=-1").err()).startsWith("error: " + file + ":");
        String json =
                Run.of("check", "two_of_three", "--set", "mttf=-1", "--json").out();
        assertThat(new ObjectMapper().readTree(json).findValuesAsText("file")).containsOnly(file);
    }

    @Test
    void aCopyRunsAndOverwritesNothing() throws IOException {
        assertThat(Run.of("scenarios", "copy", "braking", folder.toString()).exitCode())
                .isZero();
        assertThat(Run.of("check", folder.resolve("braking.yaml").toString()).exitCode())
                .isZero();

        Files.delete(folder.resolve("braking.yaml"));
        Files.writeString(folder.resolve("component.yaml"), "mine");
        Run again = Run.of("scenarios", "copy", "braking", folder.toString());
        assertThat(again.exitCode()).isEqualTo(ExitCode.BAD_INPUT);
        assertThat(again.err()).contains("component.yaml: exists already");
        assertThat(folder.resolve("component.yaml")).hasContent("mine");
        assertThat(folder.resolve("braking.yaml")).doesNotExist();
    }
}
