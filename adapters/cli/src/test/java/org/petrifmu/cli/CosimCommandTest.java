package org.petrifmu.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.petrifmu.cosim.fmu.Probe;
import org.petrifmu.cosim.system.Workbench;

class CosimCommandTest {
    @TempDir
    Path folder;

    private Path system;
    private Path table;
    private Path trace;

    @BeforeEach
    void setUp() throws IOException {
        Workbench bench = new Workbench(folder);
        table = bench.write("a.csv", "time,v [m/s],\"a,b\"\n0,2,0.25\n9,2,0.25\n");
        trace = bench.write("trace.csv", "earlier");
        system = bench.write("bench.yaml", """
                step: 0.1
                stop: 0.4
                components:
                  t: {table: a.csv, after: hold}
                  car: {fmu: probe.fmu, set: {gear: high, on: true, label: Kühler}}
                connections: [t.v -> car.u]
                """);
    }

    @Test
    void theManualsExampleRunsOnTheHybridScenario(@TempDir Path scratch) throws IOException {
        Path docs = Path.of(System.getProperty("petrifmu.root"), "docs");
        Path hybrid = docs.resolveSibling("scenarios/hybrid").toAbsolutePath();
        String example = Files.readString(docs.resolve("cosimulation.md")).split("```(yaml)?")[1];
        String place = Matcher.quoteReplacement(hybrid.toString());
        Path system = Files.writeString(
                scratch.resolve("bench.yaml"),
                example.replaceAll("\\{(table|fmu|net): ([\\w.]+)", "{$1: '" + place + "/$2'"));
        Run run = Run.of("cosim", system, "--stop", "1");
        assertThat(run.exitCode()).as(run.err()).isZero();
    }

    @Test
    void writesTheTraceAndASummary() throws IOException {
        Run run = Run.of("cosim", system, "-o", trace, "--step", 0.5, "--stop", 1, "--set", "car.gain=3");
        assertThat(run.err()).isEmpty();
        assertThat(run.out()).contains("bench: 2 steps of 0.5 s to 1 s", "car.x = 6 m", "car.last_gear = high");
        assertThat(Files.readAllLines(trace))
                .containsExactly(
                        "time,t.v,\"t.a,b\",car.u,car.gear,car.on,car.x,car.y,car.last_gear,car.was_on",
                        "0,2,0.25,2,4,1,0,6,1,0",
                        "0.5,2,0.25,2,4,1,3,6,4,1",
                        "1,2,0.25,2,4,1,6,6,4,1");
    }

    @Test
    void timesArePrintedAsTheDecimalsThatTheyStandFor() throws IOException {
        Run run = Run.of("cosim", system, "-o", trace, "--json", "--seed", 7);
        assertThat(Files.readAllLines(trace))
                .map(line -> line.substring(0, line.indexOf(',')))
                .containsExactly("time", "0", "0.1", "0.2", "0.3", "0.4");
        JsonNode summary = run.json();
        assertThat(summary.get("seed").asInt()).isEqualTo(7);
        assertThat(summary.get("steps").asInt()).isEqualTo(4);
        assertThat(summary.at("/final/car.x").asDouble()).isEqualTo(0.8);
    }

    @Test
    void badInputLeavesTheFolderAsItWas() {
        Run run = Run.of("cosim", system, "-o", trace, "--set", "cars.gain=1", "--step", "NaN");
        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err()).contains("did you mean 'car'?", "--step: step: must be finite");
        assertThat(Run.of("cosim", system, "-o", table).err()).contains("is an input of this run");
        assertThat(trace).hasContent("earlier");
        assertThat(folder.toFile().list()).containsOnly("a.csv", "bench.yaml", "probe.fmu", "trace.csv");
    }

    @Tag("slow")
    @Test
    void aFailureInMidRunKeepsBothTheEarlierFileAndTheRowsSoFar() throws IOException {
        Run run = Run.of("cosim", system, "-o", trace, "--set", "car.fail_at=0.15");
        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err())
                .contains(
                        "bench.yaml:5: component 'car' at t = 0.2 s: Kühler broke at 0.2 s, code -7, 100% sure",
                        "trace.partial.csv: holds the incomplete trace");
        assertThat(trace).hasContent("earlier");
        assertThat(Files.readAllLines(folder.resolve("trace.partial.csv"))).hasSize(4);
    }

    @Test
    void noTemporaryFolderOutlivesARunOrAFailure() throws IOException {
        Path temporary = Path.of(System.getProperty("java.io.tmpdir"));
        String marker = "resources/" + folder.getFileName();
        var entries = Probe.entries();
        entries.put(marker, new byte[1]);
        Probe.zip(folder.resolve("probe.fmu"), entries);
        assertThat(Run.of("cosim", system).exitCode()).isZero();
        assertThat(Run.of("cosim", system, "--set", "car.fail_at=0").exitCode()).isEqualTo(2);
        assertThat(Run.of("cosim", system, "--set", "car.nothing=0").exitCode()).isEqualTo(2);
        entries.remove("modelDescription.xml");
        Probe.zip(folder.resolve("probe.fmu"), entries);
        assertThat(Run.of("cosim", system).exitCode()).isEqualTo(2);
        assertThat(temporary.toFile().listFiles((parent, name) -> name.startsWith("petrifmu-")))
                .noneMatch(left -> Files.exists(left.toPath().resolve("fmu").resolve(marker)));
    }

    @Tag("slow")
    @Test
    @Timeout(60)
    void anInterruptedRunLeavesNothingBehind(@TempDir Path temporary) throws Exception {
        assumeFalse(OS.WINDOWS.isCurrentOs(), "Process.destroy runs no shutdown hooks on Windows");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-Djava.io.tmpdir=" + temporary,
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "cosim",
                        system.toString(),
                        "--output=" + trace,
                        "--stop=1e6",
                        "--set=car.warn_at=1")
                .directory(folder.toFile())
                .start();
        try (BufferedReader err = process.errorReader()) {
            assertThat(err.lines().anyMatch(line -> line.contains("running hot")))
                    .isTrue();
            assertThat(temporary).isNotEmptyDirectory();
            process.toHandle().destroy();
            assertThat(process.waitFor(30, TimeUnit.SECONDS)).isTrue();
        } finally {
            process.destroyForcibly();
        }
        assertThat(temporary).isEmptyDirectory();
        assertThat(trace).hasContent("earlier");
        assertThat(folder.toFile().list()).containsOnly("a.csv", "bench.yaml", "probe.fmu", "trace.csv");
    }
}
