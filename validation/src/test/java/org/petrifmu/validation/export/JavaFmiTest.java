package org.petrifmu.validation.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.petrifmu.cli.Main;
import org.petrifmu.validation.install.Manual;

/** Our FMUs in JavaFMI: in the manual's program, and behind {@code validate}. */
class JavaFmiTest {
    private static final String PAGE = "docs/platforms.md";
    private static final String CLASS_PATH = System.getProperty("java.class.path");

    @TempDir
    Path folder;

    @TempDir
    Path temporary;

    @Test
    @Tag("slow")
    void theManualsProgramCompilesAndPrintsWhatThePageSays() throws IOException, InterruptedException {
        Path net = Files.writeString(folder.resolve("pump.yaml"), Manual.first(PAGE, "yaml"));
        Files.writeString(folder.resolve("RunPump.java"), Manual.first(PAGE, "java"));
        PrintWriter ignored = new PrintWriter(new StringWriter());
        String[] export = {
            "export", net.toString(), "-o", folder.resolve("pump.fmu").toString()
        };
        assertThat(Main.run(export, ignored, ignored)).isZero();

        String libraries = Stream.of(CLASS_PATH.split(File.pathSeparator))
                .filter(jar -> jar.matches(".*(fmu-wrapper|jna|simple-xml)-[\\d.]+jar"))
                .collect(Collectors.joining(File.pathSeparator));
        String[] arguments = Manual.blocks(PAGE).stream()
                .flatMap(block -> block.text().lines())
                .filter(line -> line.startsWith("java "))
                .flatMap(line -> Stream.of(line.split(" ")).skip(1))
                .map(word -> word.equals("'lib/*'") ? libraries : word)
                .toArray(String[]::new);
        assertThat(java(arguments)).isEqualToNormalizingNewlines(Manual.first(PAGE, "text"));
    }

    /** The delay is fixed, so the first hundred paths settle the case, whatever the seed. */
    @Test
    @Tag("slow")
    void validateNeedsNoJvmOptionAndPrintsAndLeavesNothingOfJavaFmis() throws IOException, InterruptedException {
        Files.writeString(
                folder.resolve("net.yaml"),
                "{time_unit: h, places: {Up: 1}, transitions: {fail: {in: Up, delay: deterministic(2)}}}");
        Files.writeString(
                folder.resolve("cases.yaml"),
                "{model: net.yaml, methods: fmu, error: 0.1, cases: [{measure: 'reach(3, Up == 0)', expected: 1}]}");
        String printed = java("-cp", CLASS_PATH, Main.class.getName(), "validate", "cases.yaml", "--json");
        assertThat(printed.strip()).startsWith("{").endsWith("}").contains("\"pass\"");
        assertThat(temporary).isEmptyDirectory();
        assertThat(folder.toFile().list()).containsOnly("net.yaml", "cases.yaml");
    }

    /** Returns standard output and standard error together. */
    private String java(String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Djava.io.tmpdir=" + temporary));
        command.addAll(List.of(arguments));
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(printed).isZero();
        return printed;
    }
}
