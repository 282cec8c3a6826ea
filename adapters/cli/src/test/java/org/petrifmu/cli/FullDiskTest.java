package org.petrifmu.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A limit on the size of files fails a write in the middle, as a full disk does, and needs no privileges. */
@DisabledOnOs(OS.WINDOWS)
class FullDiskTest {
    private static final List<String> COMMANDS = List.of(
            "export net.yaml --platform=source -o old.fmu",
            "convert net.yaml -o old.json",
            "convert system.yaml -o old.ssp",
            "cosim system.yaml -o old.csv",
            "cosim system.yaml --report old-run.html",
            "analyze net.yaml --report old-study.html",
            "fit lives.csv --distribution=weibull --report old-fit.html",
            "view net.yaml -o old-view.html");

    @Tag("slow")
    @Test
    void everyResultIsRefusedWholeAndTheEarlierFileStays(@TempDir Path folder, @TempDir Path temporary)
            throws IOException, InterruptedException {
        Files.writeString(folder.resolve("net.yaml"), """
                description: %s
                time_unit: s
                places: {Ok: {tokens: 1, at: [0, 0]}}
                transitions: {fail: {in: Ok, rate: 1, at: [90, 0]}}
                measures: {m: "at(1, Ok)"}
                """.formatted("long ".repeat(1000)));
        Files.writeString(folder.resolve("system.yaml"), "{step: 1, stop: 1000, components: {n: {net: net.yaml}}}");
        Files.writeString(folder.resolve("lives.csv"), "time\n10\n25\n31\n47\n");
        for (String command : COMMANDS) {
            Files.writeString(folder.resolve(target(command)), "earlier");
        }
        String[] before = folder.toFile().list();
        Process process = new ProcessBuilder(
                        "sh",
                        "-c",
                        "ulimit -f 2 && exec \"$0\" \"$@\"",
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-XX:-UsePerfData",
                        "-Djava.io.tmpdir=" + temporary,
                        "-cp",
                        System.getProperty("java.class.path"),
                        FullDiskTest.class.getName())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(said).isZero();
        assertThat(said.lines().filter(line -> line.startsWith("exit ")))
                .as(said)
                .hasSameSizeAs(COMMANDS)
                .allMatch(line -> line.startsWith("exit 2: ") && line.contains(": cannot be "));
        for (String command : COMMANDS) {
            assertThat(folder.resolve(target(command))).hasContent("earlier");
        }
        assertThat(folder.toFile().list()).containsOnly(before);
        assertThat(temporary).isEmptyDirectory();
    }

    private static String target(String command) {
        return command.substring(command.lastIndexOf(' ') + 1);
    }

    public static void main(String[] args) {
        for (String command : COMMANDS) {
            Run run = Run.of((Object[]) command.split(" "));
            System.out.println("exit " + run.exitCode() + ": " + run.err().replace('\n', ' '));
        }
    }
}
