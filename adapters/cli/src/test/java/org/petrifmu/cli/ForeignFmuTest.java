package org.petrifmu.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.petrifmu.cosim.fmu.Tiny;
import org.petrifmu.cosim.fmu.Tiny.Hook;

/** FMUs that would take a process down, run without any option. This test's own process has to live through them. */
@Tag("slow")
@EnabledOnOs(OS.LINUX)
class ForeignFmuTest {
    private static final String NET =
            "time_unit: s\nplaces: {Up: 1}\ntransitions:\n  fail: {in: Up, rate: %s}\noutputs: {down: Up == 0}\n";

    @TempDir
    Path folder;

    /** A system in which the FMU counts up and, from 2 s on, does the deed. It notes its process and its folder. */
    private Path system(int version, String deed) throws IOException {
        new Tiny("a", version)
                .output("y", 0)
                .input("down", 0)
                .type("down", "Boolean")
                .code(
                        Hook.PRELUDE,
                        "#include <unistd.h>\n#include <pthread.h>\nstatic void *fault(void *p) { return *(void **)p; }\nstatic int deep(int n) { return deep(n + 1) + 1; }")
                .code(
                        Hook.INSTANTIATE,
                        "FILE *f = fopen(\"" + folder.resolve("noted")
                                + "\", \"wx\");"
                                + "if (f) { fprintf(f, \"%d %s\", getpid(), m->resources); fclose(f); }")
                .step("x.y += h; if (t >= 2) {" + deed + "}")
                .write(folder);
        return systemOf("0.1", "y: 'at(4, a.y)'");
    }

    private Path systemOf(String rate, String measures) throws IOException {
        Files.writeString(folder.resolve("net.yaml"), NET.formatted(rate));
        return Files.writeString(
                folder.resolve("system.yaml"),
                "{step: 1, stop: 4, components: {a: {fmu: a.fmu}, n: {net: net.yaml}}, connections: [n.down -> a.down], measures: {"
                        + measures + "}}");
    }

    private void assertNoLitter(String... more) throws IOException {
        String[] noted = Files.readString(folder.resolve("noted")).split(" ", -1);
        assertThat(ProcessHandle.of(Long.parseLong(noted[0]))).isEmpty();
        Path temporary = Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath();
        assertThat(temporary.resolve(temporary.relativize(Path.of(noted[1])).getName(0)))
                .doesNotExist();
        assertThat(folder.toFile().list())
                .containsExactlyInAnyOrder(
                        Stream.concat(Stream.of("a.fmu", "net.yaml", "system.yaml", "noted"), Stream.of(more))
                                .toArray(String[]::new));
        assertThat(new File(".").list()).noneMatch(name -> name.matches("hs_err.*|core(\\.\\d+)?"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2 | *(volatile int *)0 = 1; | crashed in a step, with a segmentation fault
            2 | exit(0);                | ended its process in a step, with exit code 0
            2 | abort();                | crashed in a step, with an abort
            2 | for (;;);               | hangs in a step
            """)
    void theComponentAndTheTimeAreNamedAndTheRowsKept(int version, String deed, String message) throws IOException {
        Path system = system(version, deed);
        List<Object> command = new ArrayList<>(
                List.of("cosim", system, "-o", folder.resolve("t.csv"), "--report", folder.resolve("t.html")));
        if (message.contains("hangs")) {
            command.addAll(List.of("--step-timeout", 1));
        }
        Run run = Run.of(command.toArray());
        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err())
                .contains("component 'a' at t = 2 s: the FMU " + message, "t.partial.csv: holds the incomplete trace");
        assertThat(Files.readAllLines(folder.resolve("t.partial.csv")))
                .map(row -> row.split(",", -1)[0])
                .containsExactly("time", "0", "1", "2");
        assertNoLitter("t.partial.csv");
    }

    @Tag("long")
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            3 | *(volatile int *)0 = 1;                                         | crashed in a step, with a segmentation fault
            3 | _exit(0);                                                       | ended its process in a step, with exit code 0
            3 | exit(0);                                                        | ended its process in a step, with exit code 0
            3 | abort();                                                        | crashed in a step, with an abort
            3 | pause();                                                        | hangs in a step
            2 | volatile int zero = 0; x.y = 7 / zero; __builtin_trap();        | crashed in a step
            2 | x.y = deep(0);                                                  | crashed in a step, with a segmentation fault
            2 | pthread_t p; pthread_create(&p, 0, fault, 0); pthread_join(p, 0); | crashed in a step, with a segmentation fault
            2 | char *p = malloc(2000); malloc(1); free(p); free(p);            | crashed in a step, with an abort
            """)
    void soAreOtherDeaths(int version, String deed, String message) throws IOException {
        theComponentAndTheTimeAreNamedAndTheRowsKept(version, deed, message);
    }

    @Tag("slow")
    @Test
    void relativePathsOutlastAnFmuThatChangesTheWorkingDirectory() throws IOException {
        Path system = system(2, "if (chdir(\"" + folder + "\")) return 3;");
        Path trace = Files.createTempFile(Files.createDirectories(Path.of("target")), "trace", ".csv");
        try {
            assertThat(Run.of("cosim", system, "-o", trace).exitCode()).isZero();
            assertThat(Files.readAllLines(trace)).hasSize(6);
        } finally {
            Files.delete(trace);
        }
    }

    @Tag("long")
    @Test
    void aHangEndsWithoutAnyOption() throws IOException {
        Run run = Run.of("analyze", system(2, "pause();"));
        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err()).contains("component 'a' at t = 2 s: the FMU hangs", "30 s");
        assertNoLitter();
    }

    @Tag("long")
    @Test
    void aLongTraceIsKeptToItsLastRowAndWhatTheFmuStartedIsEnded() throws Exception {
        Path started = folder.resolve("started");
        Path system = system(2, "if (t >= 20000) { system(\"sleep 600 & echo $! > " + started + "\"); abort(); }");
        assertThat(Run.of("cosim", system, "--stop", 30000, "-o", folder.resolve("t.csv"))
                        .exitCode())
                .isEqualTo(2);
        assertThat(Files.readAllLines(folder.resolve("t.partial.csv")).stream()
                        .skip(1)
                        .map(row -> Integer.valueOf(row.split(",", -1)[0])))
                .containsExactlyElementsOf(
                        IntStream.rangeClosed(0, 20000).boxed().toList());
        // One that has been killed, and that nobody has waited for, has no command.
        assertThat(ProcessHandle.of(Long.parseLong(Files.readString(started).strip()))
                        .flatMap(process -> process.info().command()))
                .isEmpty();
    }

    @Test
    void anAnalysisNamesTheRunWhoseSeedRepeatsTheCrash() throws IOException {
        Path system = system(3, "if (x.down && t == 3) *(volatile int *)0 = 1;");
        Run run = Run.of("analyze", system, "--threads", 2, "-o", folder.resolve("t.csv"));
        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err()).contains("component 'a' at t = 3 s: the FMU crashed");
        assertNoLitter();
        String seed = run.err().replaceFirst("(?s).*whose seed is (\\d+).*", "$1");
        assertThat(Run.of("cosim", system, "--seed", seed).err()).contains("component 'a' at t = 3 s: the FMU crashed");
    }

    @Test
    void aValidationDoesNotPassByExiting() throws IOException {
        system(2, "exit(0);");
        Run run = Run.of(
                "validate",
                Files.writeString(
                        folder.resolve("cases.yaml"),
                        "{model: system.yaml, source: none, cases: [{measure: y, expected: 4}]}"));
        assertThat(run.exitCode()).as(run.err()).isEqualTo(2);
        assertThat(run.err()).contains("component 'a' at t = 2 s: the FMU ended its process");
        assertNoLitter("cases.yaml");
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void anFmuHasMoreStackThanAJavaThread(int version) throws IOException {
        Path system = system(
                version,
                "volatile double work[500000]; for (int i = 499999; i >= 0; i--) work[i] = h; x.y += work[0];");
        assertThat(Run.of("cosim", system, "--json").json().at("/final/a.y").asDouble())
                .isEqualTo(6);
        assertThat(Run.of("analyze", system, "--replications", 4, "--no-step-check", "--json")
                        .json()
                        .findValue("value")
                        .asDouble())
                .isEqualTo(6);
    }

    @Test
    void everyKindOfResultComesBackFromTheChild() throws IOException {
        Path system = system(2, "");
        Path cases = Files.writeString(
                folder.resolve("cases.yaml"),
                "{model: system.yaml, source: 1 - exp(-0.4), cases: [{measure: 'at(4, n.down)', expected: 0.32968, error: 0.2}]}");
        assertThat(Run.of("validate", cases).out()).contains("1 pass");
        assertThat(Run.of("view", system, "-o", folder.resolve("v.html")).out()).contains("Wrote");
        Run sweep = Run.of(
                "analyze",
                system,
                "--measure",
                "d=at(4, n.down)",
                "--curve",
                "d",
                "--sweep",
                "a.y=0,1",
                "--error",
                0.2,
                "--report",
                folder.resolve("r.html"));
        assertThat(sweep.exitCode()).as(sweep.err()).isZero();
        assertThat(folder.resolve("r.html")).isNotEmptyFile();
    }

    @Tag("long")
    @Test
    void anAnalysisDoesWithoutStatesThatForget() throws IOException {
        new Tiny("a", 2)
                .output("y", 0)
                .input("down", 0)
                .type("down", "Boolean")
                .step("x.y += h * (1 + x.down);")
                .code(Hook.RESTORE, "")
                .write(folder);
        Path system = systemOf("1e-5", "late: 'reach(4, a.y > 4.5)'");
        Run split = Run.of("analyze", system, "--method", "restart", "--no-step-check");
        assertThat(split.exitCode()).isEqualTo(2);
        assertThat(split.out() + split.err()).contains("saved state is incomplete");
        Run auto = Run.of("analyze", system, "--error", 0.9, "--confidence", 0.9999, "--no-step-check", "--json");
        assertThat(auto.out()).contains("began again without saved states");
        // The net has to fail within the first three steps. Correct code misses this once in 10,000 seeds.
        assertThat(-Math.expm1(-3e-5))
                .isBetween(
                        auto.json().findValue("low").asDouble(),
                        auto.json().findValue("high").asDouble());
    }
}
