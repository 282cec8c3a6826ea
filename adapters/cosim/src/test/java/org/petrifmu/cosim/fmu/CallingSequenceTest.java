package org.petrifmu.cosim.fmu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.sun.jna.NativeLibrary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.petrifmu.cosim.analysis.SystemAnalysis;
import org.petrifmu.cosim.fmu.Tiny.Hook;
import org.petrifmu.cosim.fmu.Tiny.Kind;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.master.JacobiMaster;
import org.petrifmu.cosim.system.Workbench;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.formats.system.Overrides;

/** What other people's FMUs rely on in the order and the arguments of the calls. */
class CallingSequenceTest {
    @TempDir
    Path folder;

    /** One FMU with all these habits, so that it is compiled once. */
    private static Tiny particular(int version, String timeUnit) {
        return new Tiny("a", version)
                .input("u", 0)
                .input("on", 0)
                .type("on", "Boolean")
                .parameter("k", 1)
                .parameter("spoil", 9e9)
                .output("y", 0)
                .output("seen", 0)
                .output("flags", 0)
                .output("begun", 0)
                .variable("clock", Kind.INDEPENDENT, 0, timeUnit)
                .code(Hook.SETUP, "defaults(m);")
                .code(Hook.SET, "if (r[n] < 2 && !m->initialising) return 3;")
                .code(Hook.INIT, "x.begun = m->time;")
                .code(Hook.RESET, "m->initialising = 0;")
                .step("x.y += x.k * h; x.seen = t < x.spoil ? x.u : NAN; x.flags = m->logging + 10 * x.on;");
    }

    private Map<String, List<Double>> run(String times, String set) throws IOException {
        return new Workbench(folder)
                .run("{%s, components: {a: {fmu: a.fmu, inputs: start, set: {%s}}}}".formatted(times, set));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void parametersOutlastLateDefaultsAndInputsWaitForInitialization(int version) throws IOException {
        particular(version, "s").write(folder);
        Map<String, List<Double>> trace = run("step: 1, stop: 4", "k: 3, u: 5, on: true");
        assertThat(trace.get("a.y")).endsWith(12.0);
        assertThat(trace.get("a.seen")).endsWith(5.0);
        assertThat(trace.get("a.flags")).as("both true values are 1").endsWith(11.0);
    }

    @ParameterizedTest
    @CsvSource({"2, h, 3600", "3, h, 3600", "2, ms, 0.001", "3, shift, 28800"})
    void timesAreInTheUnitOfTheIndependentVariable(int version, String unit, double seconds) throws IOException {
        particular(version, unit)
                .units("<Unit name='shift'><BaseUnit s='1' factor='28800'/></Unit>")
                .write(folder);
        Map<String, List<Double>> trace = run("start: 900, step: 1800, stop: 4500", "");
        assertThat(trace.get("time")).containsExactly(900.0, 2700.0, 4500.0);
        assertThat(trace.get("a.y").get(2)).isCloseTo(3600 / seconds, withinPercentage(1e-10));
        assertThat(trace.get("a.begun").get(0)).isCloseTo(900 / seconds, withinPercentage(1e-10));
    }

    @Test
    void theDefaultExperimentIsInThatUnitToo() throws IOException {
        Path file = particular(2, "min")
                .replace(
                        "<ModelVariables>",
                        "<DefaultExperiment startTime='1' stopTime='3' stepSize='0.5'/><ModelVariables>")
                .write(folder);
        try (FmuModel model = FmuModel.load(file)) {
            assertThat(model.defaultExperiment()).isEqualTo(new DefaultExperiment(60, 180, 30, Double.NaN));
        }
    }

    @Test
    void anIndependentVariableThatIsNoTimeIsRefused() throws IOException {
        Path file = particular(2, "deg").write(folder);
        assertThatThrownBy(() -> FmuModel.load(file))
                .hasMessageContaining("'clock' is in deg", "no known unit of time");
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void aResetThatForgetsAStateDoesNoHarm(int version) throws IOException {
        particular(version, "s").write(folder);
        try (CoupledSystem system = new Workbench(folder)
                        .load("{step: 1, stop: 4, components: {a: {fmu: a.fmu, inputs: start}}}", Overrides.NONE);
                JacobiMaster run = new JacobiMaster(system, warning -> {})) {
            for (int again = 0; again < 3; again++) {
                assertThat(Workbench.trace(system, run).get("a.y")).containsExactly(0.0, 1.0, 2.0, 3.0, 4.0);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void anOutputThatTurnsNanEndsTheRunUnlessThatIsAllowed(int version) throws IOException {
        particular(version, "s").write(folder);
        Workbench bench = new Workbench(folder);
        String text =
                "{step: 1, stop: 4, components: {a: {fmu: a.fmu, inputs: start, allow_nan: true, set: {spoil: 2}}}, measures: {hot: 'reach(4, a.seen > 1)'}}";
        assertThatThrownBy(() -> bench.run(text.replace("allow_nan: true,", "")))
                .hasMessageContainingAll("component 'a' at t = 3 s: output 'seen' is NaN", "allow_nan");
        assertThat(bench.run(text).get("a.seen")).endsWith(0.0, Double.NaN, Double.NaN);
        assertThat(bench.warnings())
                .singleElement()
                .asString()
                .contains("component 'a' at t = 3 s: output 'seen' is NaN");
        try (CoupledSystem system = bench.load(text, Overrides.NONE)) {
            assertThatThrownBy(() ->
                            SystemAnalysis.run(system, null, Settings.defaults().withThreads(1), Monitor.NONE))
                    .hasMessageContaining(
                            "component 'a' at t = 3 s: output 'seen' gives NaN, which a measure cannot use");
        }
    }

    @Test
    void anOutputThatTurnsInfiniteIsNamed() throws IOException {
        new Tiny("a", 2).output("y", 0).step("x.y = t < 1 ? 1 : INFINITY;").write(folder);
        Workbench bench = new Workbench(folder);
        bench.run("{step: 1, stop: 3, components: {a: {fmu: a.fmu}}}");
        assertThat(bench.warnings())
                .singleElement()
                .asString()
                .contains("component 'a' at t = 2 s: output 'y' is Infinity");
    }

    @Test
    void anOutputThatIsNanFromTheStartIsOnlyNamed() throws IOException {
        new Tiny("a", 2)
                .output("y", 0)
                .code(Hook.INIT, "x.y = NAN;")
                .step("x.y = t == 1 ? 1 : NAN;")
                .write(folder);
        Workbench bench = new Workbench(folder);
        assertThat(bench.run("{step: 1, stop: 3, components: {a: {fmu: a.fmu}}}")
                        .get("a.y"))
                .containsExactly(Double.NaN, Double.NaN, 1.0, Double.NaN);
        assertThat(bench.warnings()).singleElement().asString().contains("component 'a' at t = 0 s: output 'y' is NaN");
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void theStopTimeIsGivenAndRoundingDoesNotPassIt(int version) throws IOException {
        new Tiny("a", version)
                .output("y", 0)
                .output("finish", 5)
                .code(Hook.SETUP, "if (m->stop) x.finish = m->stop;")
                .step("x.y += h; if (x.y > x.finish || t + h > x.finish) return 3;")
                .write(folder);
        assertThat(run("step: 0.001, stop: 7.3", "").get("a.finish").get(0)).isCloseTo(7.3, within(1e-8));
    }

    @Tag("slow")
    @Test
    void anFmuThatTakesParametersOnlyBeforeInitializationKeepsThem() throws IOException {
        new Tiny("a", 2)
                .parameter("k", 1)
                .output("y", 0)
                .code(Hook.SET, "if (m->initialising) return 3;")
                .step("x.y = x.k;")
                .write(folder);
        assertThat(run("step: 1, stop: 1", "k: 7").get("a.y")).endsWith(7.0);
    }

    @Tag("slow")
    @EnabledOnOs(OS.LINUX)
    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void numbersAreReadInTheCLocale(int version) throws IOException {
        // The one other locale that every machine has; it reads numbers alike, so the FMU is asked for its name.
        int numeric = 1;
        assertThat(NativeLibrary.getInstance("c")
                        .getFunction("setlocale")
                        .invokeString(new Object[] {numeric, "C.UTF-8"}, false))
                .isNotNull();
        new Tiny("a", version)
                .output("y", 0)
                .output("plain", 0)
                .file("resources/gain.txt", "0.75\n")
                .code(Hook.INIT, """
                        char p[1100]; sprintf(p, "%s/gain.txt", m->resources); FILE *f = fopen(p, "r"); fscanf(f, "%lf", &x.y); fclose(f);
                        x.plain = !strcmp(setlocale(LC_NUMERIC, 0), "C");""")
                .write(folder);
        Map<String, List<Double>> trace = run("step: 1, stop: 1", "");
        assertThat(trace.get("a.y")).endsWith(0.75);
        assertThat(trace.get("a.plain")).endsWith(1.0);
    }
}
