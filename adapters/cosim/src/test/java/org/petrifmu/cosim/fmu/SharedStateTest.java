package org.petrifmu.cosim.fmu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.petrifmu.cosim.analysis.SystemAnalysis;
import org.petrifmu.cosim.analysis.SystemMeasures;
import org.petrifmu.cosim.analysis.SystemStudy;
import org.petrifmu.cosim.fmu.Tiny.Hook;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.master.JacobiMaster;
import org.petrifmu.cosim.process.Supervision;
import org.petrifmu.cosim.system.SystemFile;
import org.petrifmu.cosim.system.Workbench;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.sampling.SimulationMethod;
import org.petrifmu.formats.system.Overrides;
import org.petrifmu.io.file.Unpacker;

/** FMUs that keep state where another instance, or the next run, would meet it. */
@Tag("slow")
@EnabledOnOs(OS.LINUX)
class SharedStateTest {
    private static final String ALONE = "{step: 1, stop: 4, components: {a: {fmu: a.fmu}}}";
    private static final String TWO =
            "{step: 1, stop: 4, components: {a: {fmu: a.fmu}, b: {fmu: a.fmu, set: {k: 100}}}}";
    private static final List<Double> COUNTING = List.of(0.0, 1.0, 2.0, 3.0, 4.0);

    /** With a constructor, a library's variables cannot be put back. */
    private static final String CONSTRUCTOR = "__attribute__((constructor)) static void made(void) {}";

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();
    private boolean singleRun;

    private static Tiny tiny(String name, int version) {
        return new Tiny(name, version).output("y", 0).parameter("k", 1);
    }

    private CoupledSystem load(String system) throws IOException {
        Workbench bench = new Workbench(folder);
        bench.write("system.yaml", system);
        return new Supervision(
                        Supervision.Mode.IN_PROCESS, Double.NaN, singleRun, warning -> warnings.add(warning.message()))
                .during(() -> SystemFile.load(folder.resolve("system.yaml"), Overrides.NONE, new Diagnostics()));
    }

    /** The output of so many runs, one after the other. */
    private static List<List<Double>> runs(CoupledSystem system, int count) {
        try (JacobiMaster run = new JacobiMaster(system, warning -> {})) {
            return Stream.generate(() -> Workbench.trace(system, run).get("a.y"))
                    .limit(count)
                    .toList();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void instancesOfAnFmuForOneAProcessAreKeptApart(int version) throws IOException {
        tiny("a", version)
                .output("process", 0)
                .flags("canBeInstantiatedOnlyOncePerProcess='true'")
                .helper("static double s; void begin(void) { s = 0; } double add(double d) { return s += d; }")
                .code(Hook.PRELUDE, "void begin(void); double add(double); int getpid(void);")
                .code(Hook.INIT, "begin(); x.process = getpid();")
                .step("x.y = add(x.k * h);")
                .write(folder);
        Map<String, List<Double>> trace = new Workbench(folder).run(TWO);
        assertThat(trace.get("a.y")).endsWith(4.0);
        assertThat(trace.get("b.y")).endsWith(400.0);
        assertThat(trace.get("a.process"))
                .containsOnly((double) ProcessHandle.current().pid());
        assertThat(ProcessHandle.of(trace.get("b.process").get(0).longValue()))
                .as("the second's process, afterwards")
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void twoLibrariesOfOneNameEachServeTheirOwnFmu(int version) throws IOException {
        for (int gain : new int[] {1, 100}) {
            tiny("g" + gain, version)
                    .helper("double gain(void) { return " + gain + "; }")
                    .code(Hook.PRELUDE, "double gain(void);")
                    .step("x.y = gain();")
                    .write(folder);
        }
        Map<String, List<Double>> trace =
                new Workbench(folder).run("{step: 1, stop: 1, components: {a: {fmu: g1.fmu}, b: {fmu: g100.fmu}}}");
        assertThat(trace.get("a.y")).endsWith(1.0);
        assertThat(trace.get("b.y")).endsWith(100.0);
    }

    @Test
    void theCheckOfTheStepNeedsNoFurtherProcess() throws IOException {
        tiny("a", 2)
                .helper("double gain(void) { return 1; }")
                .code(Hook.PRELUDE, "double gain(void); int getpid(void);")
                .step("if (getpid() != " + ProcessHandle.current().pid() + ") return 3; x.y += gain() * h * h;")
                .write(folder);
        try (CoupledSystem system =
                load("{step: 1, stop: 4, components: {a: {fmu: a.fmu}}, measures: {y: 'at(4, a.y)'}}")) {
            Result result = new SystemStudy(
                            SystemMeasures.resolve(system, system.measures()), 1, SimulationMethod.NAME, null)
                    .checked(Settings.defaults().withThreads(1), 0.1, Monitor.NONE);
            assertThat(result.measures().get("y").remark()).contains("halving it changes this measure by -2");
        }
    }

    @Test
    void norDoesTheSearchForRareContributions() throws IOException {
        tiny("a", 2)
                .input("up", 1)
                .helper("double gain(void) { return 1; }")
                .code(Hook.PRELUDE, "double gain(void); int getpid(void);")
                .step("if (getpid() != " + ProcessHandle.current().pid() + ") fclose(fopen(\""
                        + folder.resolve("elsewhere") + "\", \"w\")); x.y += gain() * x.up * h;")
                .write(folder);
        new Workbench(folder)
                .write("n.yaml", "{time_unit: s, places: {Up: 1}, transitions: {fail: {in: Up, rate: 0.2}}}");
        try (CoupledSystem system = load(
                "{step: 1, stop: 4, components: {a: {fmu: a.fmu}, n: {net: n.yaml}}, connections: [n.marking.Up -> a.up], measures: {y: 'at(4, a.y)'}}")) {
            Result result = SystemAnalysis.run(
                    system, null, Settings.defaults().withThreads(1).withReplications(100), Monitor.NONE);
            assertThat(result.replications()).isEqualTo(100);
        }
        assertThat(folder.resolve("elsewhere")).doesNotExist();
    }

    /** As the runs of two threads do, but in a fixed order. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2 | static double sum; | sum += h; x.y = sum;
            3 | static double sum; | sum += h; x.y = sum;
            2 | ''                 | x.y = rand() % 1000;
            """)
    void runsSideBySideGiveWhatOneGivesAlone(int version, String global, String step) throws IOException {
        tiny("a", version).code(Hook.PRELUDE, global).step(step).write(folder);
        try (CoupledSystem system = load(ALONE)) {
            List<Double> alone = runs(system, 1).get(0);
            assertThat(alone).doesNotHaveDuplicates();
            try (JacobiMaster one = new JacobiMaster(system, warning -> {});
                    JacobiMaster other = new JacobiMaster(system, warning -> {})) {
                for (int run = 0; run < 2; run++) {
                    one.start();
                    other.start();
                    while (one.step() && other.step()) {
                        assertThat(List.of(one.value(0), other.value(0))).containsOnly(alone.get((int) one.time()));
                    }
                }
            }
        }
        assertThat(warnings)
                .hasSize(step.contains("rand") ? 1 : 0)
                .allMatch(warning -> warning.contains("the same in all runs"));
    }

    @ParameterizedTest
    @CsvSource({"'', false", "srand(7);, true"})
    void inASingleRunOnlyAnFmuThatSeedsTheCLibraryHasItToItself(String seeding, boolean alike) throws IOException {
        tiny("a", 2).code(Hook.INIT, seeding).step("x.y = rand();").write(folder);
        singleRun = true;
        try (CoupledSystem system = load(TWO);
                JacobiMaster run = new JacobiMaster(system, warning -> {})) {
            Map<String, List<Double>> trace = Workbench.trace(system, run);
            assertThat(trace.get("a.y").equals(trace.get("b.y"))).isEqualTo(alike);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        static double sum; | sum += h; x.y = sum;                                                       | 0
        ''                 | char *s = getenv("SUM"), b[9]; x.y = t ? atoi(s) + 1 : 1; sprintf(b, "%g", x.y); setenv("SUM", b, 1); | 1
        """)
    void theThreadsOfAnFmuForOneInstanceGetProcessesWhereCopiesMayNotDo(String global, String step, int processes)
            throws IOException {
        tiny("a", 2)
                .flags("canBeInstantiatedOnlyOncePerProcess='true'")
                .code(Hook.PRELUDE, global)
                .step(step)
                .write(folder);
        long before = ProcessHandle.current().children().count();
        try (CoupledSystem system = load(ALONE);
                JacobiMaster one = new JacobiMaster(system, warning -> {});
                JacobiMaster other = new JacobiMaster(system, warning -> {})) {
            one.start();
            other.start();
            while (one.step() && other.step()) {
                assertThat(List.of(one.value(0), other.value(0))).containsOnly(one.time());
            }
            assertThat(ProcessHandle.current().children().count() - before).isEqualTo(processes);
        }
    }

    @Test
    void twoComponentsFromOneFolderShareNoVariable() throws IOException {
        Unpacker.unpack(
                tiny("a", 2)
                        .code(Hook.PRELUDE, "static double sum;")
                        .step("sum += x.k * h; x.y = sum;")
                        .write(folder),
                Location.NONE,
                folder.resolve("a"));
        Map<String, List<Double>> trace = new Workbench(folder).run(TWO.replace("a.fmu", "a"));
        assertThat(trace.get("a.y")).endsWith(4.0);
        assertThat(trace.get("b.y")).endsWith(400.0);
    }

    @Test
    void whatOnlyALaterRunSetsIsGoneInTheNext() throws IOException {
        tiny("a", 2)
                .code(Hook.PRELUDE, "static int broken;")
                .step("broken |= x.k > 1; x.y += broken ? 0 : h;")
                .write(folder);
        try (CoupledSystem system = load(ALONE);
                JacobiMaster run = new JacobiMaster(system, warning -> {})) {
            Workbench.trace(system, run);
            run.start(List.of(system.components().get(0).withValues(Map.of(1, 2.0))), system.connections());
            run.step();
            assertThat(run.value(0)).isZero();
            assertThat(Workbench.trace(system, run).get("a.y")).isEqualTo(COUNTING);
        }
    }

    @Test
    void aPointerThatOutlivesItsInstanceIsNotFreedTwice() throws IOException {
        tiny("a", 2)
                .flags("canBeInstantiatedOnlyOncePerProcess='true'")
                .code(Hook.PRELUDE, "static void *kept;")
                .code(Hook.INSTANTIATE, "if (kept) return 0; kept = malloc(8);")
                .code(Hook.TERMINATE, "free(kept);")
                .step("x.y += h;")
                .write(folder);
        try (CoupledSystem system = load(ALONE)) {
            assertThat(runs(system, 3)).containsOnly(COUNTING);
        }
        assertThat(warnings).isEmpty();
    }

    @Test
    void anFmuForOneInstanceWithASoundResetStaysInThisProcess() throws IOException {
        tiny("a", 3)
                .flags("canBeInstantiatedOnlyOncePerProcess='true'")
                .code(Hook.PRELUDE, CONSTRUCTOR + "static int count;")
                .code(Hook.INSTANTIATE, "if (count++) return 0;")
                .step("x.y += h;")
                .write(folder);
        try (CoupledSystem system = load(ALONE)) {
            assertThat(runs(system, 3)).containsOnly(COUNTING);
            assertThat(runs(system, 2)).containsOnly(COUNTING);
        }
        assertThat(warnings).isEmpty();
    }

    @Tag("long")
    @Test
    void whatCannotBeClearedGetsANewProcessForEachRun() throws IOException {
        tiny("a", 2)
                .code(Hook.PRELUDE, CONSTRUCTOR + "static double sum;")
                .step("sum += h; x.y = sum;")
                .write(folder);
        try (CoupledSystem system = load(ALONE)) {
            assertThat(runs(system, 3)).containsOnly(COUNTING);
        }
        assertThat(warnings).singleElement().asString().contains("'y' was 1 and is now 5", "a new process");
    }

    @Tag("long")
    @Test
    void anFmuThatNeverRepeatsItselfIsNamed() throws IOException {
        tiny("a", 2)
                .code(Hook.PRELUDE, "#include <time.h>")
                .step("struct timespec now; clock_gettime(CLOCK_MONOTONIC, &now); x.y = now.tv_nsec;")
                .write(folder);
        try (CoupledSystem system = load(ALONE)) {
            runs(system, 3);
        }
        assertThat(warnings).singleElement().asString().contains("the same run gives other results each time");
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void aSavedStateThatLacksAHiddenVariableIsRefused(int version) throws IOException {
        tiny("a", version)
                .variable("speed", Tiny.Kind.LOCAL, 0, "")
                .step("x.y += x.speed * h; x.speed += h;")
                .code(Hook.RESTORE, "double kept = x.speed; *m = *s; x.speed = kept;")
                .write(folder);
        try (CoupledSystem system = load(ALONE);
                JacobiMaster run = new JacobiMaster(system, warning -> {})) {
            run.start();
            JacobiMaster.Snapshot saved = run.save();
            run.step();
            run.step();
            assertThatThrownBy(() -> run.restore(saved))
                    .hasMessageContaining("component 'a'", "saved state is incomplete", "'y' was 0 and is now 2");
            assertThat(system.components().get(0).model().canSaveState()).isFalse();
        }
    }

    @Test
    void anIsolatedInstanceDoesAllThatOneInThisProcessDoes() throws IOException {
        String text =
                "{step: 1, stop: 3, components: {a: {fmu: probe.fmu, isolate: %s, set: {u: 3, gear: low, on: no, label: uneasy}}}}";
        Workbench here = new Workbench(folder);
        Map<String, List<Double>> expected = here.run(text.formatted(false));
        List<String> heard = new ArrayList<>();
        try (CoupledSystem system = load(text.formatted(true));
                JacobiMaster run = new JacobiMaster(system, warning -> heard.add(warning.toString()))) {
            assertThat(ProcessHandle.current().children()).isNotEmpty();
            assertThat(Workbench.trace(system, run)).isEqualTo(expected);
            assertThat(heard).isNotEmpty().isEqualTo(here.warnings());
            run.start();
            run.step();
            try (JacobiMaster.Snapshot saved = run.save()) {
                run.step();
                run.restore(saved);
            }
            run.step();
            assertThat(run.value(3)).isEqualTo(6);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            *(volatile int *)0 = 1; | crashed in a step, with a segmentation fault
            for (;;);               | hangs in a step
            """)
    void anIsolatedInstanceFailsLikeAnyComponent(String deed, String message) throws IOException {
        tiny("a", 3).step("if (t >= 2) {" + deed + "}").write(folder);

        String timeout = message.contains("hangs") ? ", step_timeout: 1" : "";
        assertThatThrownBy(() -> new Workbench(folder).run(ALONE.replace("a.fmu", "a.fmu, isolate: true" + timeout)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("component 'a' at t = 2 s: the FMU " + message);
    }
}
